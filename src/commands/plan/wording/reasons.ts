import { greatest, least } from "../../../numbers.js";
import { figure, outputFigure, outputOf, resourceName } from "../../../reply/figures.js";
import { standsOutAsNew } from "../../ask/subject.js";
import type { Planned } from "../make-plan.js";
import { firstChanges, isCautious, movers, planAmount } from "./moves.js";

/** What decided a person's amount in the first period. */
type Cause =
  | "excluded"
  | "pinned"
  | "promised"
  | "kept"
  | "floor"
  | "unchanged"
  | "even"
  | "today"
  | "goal"
  | "caution"
  | "close"
  | "rise"
  | "cut"
  | "holds"
  | "later"
  | "none";

/** Below this share of the best person's gain, a unit is as good as wasted. */
const NEGLIGIBLE = 0.05;

/** By person: what a unit adds in the first period. It is the units moved, else those held, else a first step. */
function ratesOf(planned: Planned): number[] {
  const { plan, schemes, firstStep, step } = planned;
  return firstChanges(planned).map((change, person) => {
    const [[amount], [gain]] = [plan.amounts[person], plan.gains[person]];
    if (change !== 0) return (gain - schemes.current.gains[person][0]) / change;
    return amount > 0 ? gain / amount : firstStep[person] / step;
  });
}

function limitCause({ plan, query, request, people }: Planned, person: number): Cause | undefined {
  const { limits, current } = query.terms;
  const [amount] = plan.amounts[person];
  const kinds = limits.personal.filter((limit) => limit.person === person);
  const isPinned = request.personal.some((limit) => limit.person === people[person].id && limit.kind === "pin");
  const floor = Math.max(limits.minimum, ...kinds.map((limit) => (limit.kind === "minimum" ? limit.amount : 0)));
  if (kinds.some(({ kind }) => kind === "exclude")) return "excluded";
  if (isPinned) return "pinned";
  if (amount === 0) return undefined;
  if (amount <= limits.committed[person][0]) return "promised";
  if (request.more && amount === current[person]) return "kept";
  return amount <= floor ? "floor" : undefined;
}

/** `isEven` says that the plan is explained as an even split, not by what a unit adds. */
function causes(planned: Planned, isEven: boolean): Cause[] {
  const { plan, query, nearest } = planned;
  const [changes, rates] = [firstChanges(planned), ratesOf(planned)];
  const limited = changes.map((_, person) => limitCause(planned, person));
  const weakestRise = least(rates.filter((_, at) => !limited[at] && changes[at] > 0));
  const isFrozen = movers(planned).length === query.terms.limits.maxChanges;
  return changes.map((change, person): Cause => {
    const [amount, ...later] = plan.amounts[person];
    if (limited[person]) return limited[person];
    if (isFrozen && change === 0) return "unchanged";
    if (nearest === "today") return "today";
    if (change !== 0 && query.terms.goal !== "total") return "goal";
    if (change !== 0 && isCautious(planned)) return "caution";
    if (change !== 0 && isEven && changes.length > 1) return "even";
    // A plan that was pulled towards an even split may cut where more is gained than at another's rise.
    if (change < 0 && nearest === "even" && rates[person] > (1 + NEGLIGIBLE) * weakestRise) return "close";
    if (change !== 0) return change > 0 ? "rise" : "cut";
    return amount > 0 ? "holds" : later.some((planned) => planned > 0) ? "later" : "none";
  });
}

/** Reasons that say nothing of anyone's performance, and so can be read by the whole team. */
const OPEN_REASONS: Record<Cause, string> = {
  excluded: "not part of this round",
  pinned: "set by the manager",
  promised: "places already promised",
  kept: "keeps today's amount",
  floor: "the agreed minimum",
  unchanged: "kept as today, to limit changes",
  even: "towards an even split",
  today: "follows today's split",
  goal: "serves this plan's goal",
  caution: "the safer choice",
  close: "a close call, so nearer even",
  rise: "expected to add most here",
  cut: "other places come first this round",
  holds: "kept as today",
  later: "planned for a later period",
  none: "other places come first this round",
};

const GENERAL_CAUSES: Cause[] = ["even", "today", "caution", "goal"];

/** Whether these reasons only repeat what is said once of the whole plan. */
export function areGeneral(reasons: string[]): boolean {
  return reasons.every((reason) => GENERAL_CAUSES.some((cause) => OPEN_REASONS[cause] === reason));
}

export function openReasons(planned: Planned): string[] {
  return causes(planned, !planned.certainty.tellsApart).map((cause) => OPEN_REASONS[cause]);
}

/** One short reason a person. None names a colleague, so each is fit for that person to read. */
export function privateReasons(planned: Planned): string[] {
  const { resource, people, plan, query, step, certainty, context } = planned;
  const { team } = context;
  const rates = ratesOf(planned);
  const best = greatest(rates);
  // A currency sign says what is counted, and "units of output" in every row would say nothing.
  const isNameNeeded = !team.settings.currency && team.settings.output !== "output";
  const isOne = step === 1 && !resource.currency;

  function reason(cause: Cause, person: number): string {
    const worth = rates[person] * step;
    const adds = (isNameNeeded ? outputOf : outputFigure)(worth, team);
    const each = isOne ? "each" : `each ${planAmount(step, planned)}`;
    const gains = `${each} adds ${adds}`;
    const isFlat = figure(worth) === "0" || rates[person] <= NEGLIGIBLE * best;
    switch (cause) {
      case "excluded":
        return "left out, as asked";
      case "pinned":
        return "fixed, as asked";
      case "rise":
        return isFlat ? "little gain; the budget allows it" : gains;
      case "holds":
        if (isFlat) return "little gain seen; kept as today";
        return `${gains}${plan.amounts[person][0] >= query.terms.limits.cap ? "; at the cap" : ""}`;
      case "cut":
        if (plan.amounts[person][0] >= capOf(planned, person)) return "down to the cap";
        if (isFlat) return "does about as well with less";
        return `${each} cut costs ${adds}`;
      case "none":
        if (isFlat)
          return `about ${outputFigure(planned.without[person], team)} with or without ${resourceName(resource)}`;
        return `${isOne ? "one" : planAmount(step, planned)} would add ${adds}`;
      default:
        return OPEN_REASONS[cause];
    }
  }

  return causes(planned, !certainty.tellsApart && !certainty.helps).map((cause, person) => {
    const isNew = standsOutAsNew(people[person], context) && ["rise", "cut", "holds", "none"].includes(cause);
    return `${isNew ? "new; " : ""}${reason(cause, person)}`;
  });
}

function capOf({ query }: Planned, person: number): number {
  const { cap, personal } = query.terms.limits;
  return personal.find((limit) => limit.person === person && limit.kind === "cap")?.amount ?? cap;
}
