import { greatest, least } from "../../../numbers.js";
import { figure, outputFigure, outputOf, resourceName } from "../../../reply/figures.js";
import { standsOutAsNew } from "../../ask/subject.js";
import type { Planned } from "../make-plan.js";
import { hasPlaces } from "../problem/intakes.js";
import { amountsOf, leavesTooSoon, ownLimits } from "../problem/query.js";
import { firstChanges, moversIn, planAmount } from "./amounts.js";
import { areAlike, baselineOf, isCautious, stayWords } from "./outlook.js";

/** What decided a person's amount, in words that say nothing of their results and so can be read by the whole team. */
const OPEN_REASONS = {
  excluded: "not part of this round",
  leaving: "leaves before a new place would end",
  pinned: "set by the manager",
  wished: "a wish that was granted",
  floor: "the agreed minimum",
  full: "at the cap",
  unchanged: "kept as today, to limit changes",
  even: "towards an even split",
  today: "follows today's split",
  goal: "serves this plan's goal",
  caution: "the safer choice",
  close: "a close call, so nearer even",
  rise: "where more should help most",
  cut: "other places come first this round",
  holds: "kept as today",
  later: "planned for a later period",
  none: "other places come first this round",
};
type Cause = keyof typeof OPEN_REASONS;

/** Below this share of the best person's gain, a unit is as good as wasted. */
const NEGLIGIBLE = 0.05;

/** By person: what a unit adds in the first period. It is the units moved, else those held, else a first step. */
function ratesOf(planned: Planned): number[] {
  const { plan, schemes, firstStep, step, query, current } = planned;
  const changes = firstChanges(planned);
  return plan.amounts.map(([amount], person) => {
    const [gain] = plan.gains[person];
    const [held, moved] = query.intake ? [0, changes[person]] : [amount, amount - current[person]];
    if (changes[person] !== 0 && moved !== 0) return (gain - schemes.current.gains[person][0]) / moved;
    return held > 0 ? gain / held : firstStep[person] / step;
  });
}

function limitCause(planned: Planned, person: number, change: number): Cause | undefined {
  const { plan, request, people, wishes, cap, query, context } = planned;
  const [amount] = plan.amounts[person];
  const own = ownLimits(request, people[person]);
  const isAt = (kind: "minimum" | "cap"): boolean =>
    own.some((limit) => limit.kind === kind && limit.amount === (limit.new ? change : amount));
  if (amountsOf(own, "exclude", "pin", "cap").includes(0)) return "excluded";
  if (amountsOf(own, "pin").length > 0) return "pinned";
  if (wishes.some((wish) => wish.person === people[person].id && wish.amount === amount)) return "wished";
  if (hasPlaces(planned) && change === 0) {
    if (query.intake && leavesTooSoon(people[person], planned, context.overview)) return "leaving";
    return amount >= cap || isAt("cap") ? "full" : undefined;
  }
  return amount > 0 && (amount === request.minimum || isAt("minimum")) ? "floor" : undefined;
}

/** `isEven` says that the plan is explained as an even split, not by what a unit adds. */
function causes(planned: Planned, isEven: boolean): Cause[] {
  const { plan, request, nearest, basis } = planned;
  const [changes, rates] = [firstChanges(planned), ratesOf(planned)];
  const limited = changes.map((change, person) => limitCause(planned, person, change));
  const weakestRise = least(rates.filter((_, at) => !limited[at] && changes[at] > 0));
  const isFrozen = moversIn([planned]).length === request.maxChanges;
  return changes.map((change, person): Cause => {
    const [amount, ...later] = plan.amounts[person];
    if (limited[person]) return limited[person];
    if (isFrozen && change === 0) return "unchanged";
    if (basis === "unknown") return baselineOf(planned) ?? "even";
    if (change !== 0 && request.goal !== "total") return "goal";
    if (change !== 0 && isCautious(planned)) return "caution";
    if (change !== 0 && isEven && changes.length > 1) return baselineOf(planned) ?? "even";
    // A plan that was pulled towards an even split may cut where more is gained than at another's rise.
    if (change < 0 && nearest === "even" && rates[person] > (1 + NEGLIGIBLE) * weakestRise) return "close";
    if (change !== 0) return change > 0 ? "rise" : "cut";
    if (amount > 0 && !planned.query.intake) return "holds";
    return later.some((one) => one > amount) ? "later" : "none";
  });
}

export function openReasons(planned: Planned): string[] {
  // What someone asked for is between them and their manager.
  return causes(planned, areAlike(planned)).map((cause) => OPEN_REASONS[cause === "wished" ? "pinned" : cause]);
}

/** One short reason a person. None names a colleague, so each is fit for that person to read. */
export function privateReasons(planned: Planned, stay = stayWords(planned)): string[] {
  const { resource, people, plan, step, certainty, basis, cap, current, query, context } = planned;
  const { team } = context;
  const rates = ratesOf(planned);
  const best = greatest(rates);
  // A currency sign says what is counted, and "units of output" in every row would say nothing.
  const write = !team.settings.currency && team.settings.output !== "output" ? outputOf : outputFigure;
  const size = step === 1 && !resource.currency ? "" : ` ${planAmount(step, planned)}`;

  function reason(cause: Cause, person: number): string {
    const [amount] = plan.amounts[person];
    const worth = `${write(rates[person] * step, team)}${stay}`;
    const isFlat = figure(rates[person] * step) === "0" || rates[person] <= NEGLIGIBLE * best;
    switch (basis === "history" ? cause : undefined) {
      case "rise":
        return isFlat ? "little gain; the budget allows it" : `each${size} adds ${worth}`;
      case "holds":
        return isFlat
          ? "little gain seen; kept as today"
          : `each${size} adds ${worth}${amount >= cap ? "; at the cap" : ""}`;
      case "cut":
        if (amount >= cap && current[person] > cap) return "down to the cap";
        return isFlat ? "does about as well with less" : `each${size} cut costs ${worth}`;
      case "none":
        if (!isFlat) return `${size.trim() || "one"}${amount > 0 ? " more" : ""} would add ${worth}`;
        if (query.intake) return "little gain seen from more";
        return `about ${write(planned.without[person], team)} with or without ${resourceName(resource)}`;
      default:
        return OPEN_REASONS[cause];
    }
  }

  return causes(planned, !certainty.tellsApart && !certainty.helps).map((cause, person) => {
    const isNew = standsOutAsNew(people[person], context) && ["rise", "cut", "holds", "none"].includes(cause);
    return `${isNew ? "new here; " : ""}${reason(cause, person)}`;
  });
}

/** For a manager, who may also hear whom a newcomer resembles and who nearly got the unit instead. */
export function managersReasons(planned: Planned): string[] {
  const { people, resembles, certainty, basis, context } = planned;
  const [call] = certainty.tellsApart && basis === "history" ? certainty.closeCalls : [];
  return privateReasons(planned, "").map((reason, person) => {
    const like = standsOutAsNew(people[person], context) && context.team.people[resembles[person][0]];
    const likeness = like && context.nameOf(like, "");
    return `${reason}${likeness ? `; most like ${likeness}` : ""}${call?.from === person ? `; a close call with ${people[call.to].name}` : ""}`;
  });
}
