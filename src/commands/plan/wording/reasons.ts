import type { Context } from "../../../bot/context.js";
import { exact, figure, listed, outputOf, resourceName, signed } from "../../../reply/figures.js";
import type { Planned } from "../make-plan.js";

/** What decided a person's amount in the first period. */
type Cause =
  "excluded" | "pinned" | "promised" | "floor" | "even" | "goal" | "gains" | "later" | "unchanged" | "flat" | "others";

// Below this share of the best person's gain, a unit is as good as wasted.
const NEGLIGIBLE = 0.05;

function causes(planned: Planned): Cause[] {
  const { plan, firstStep, certainty, query } = planned;
  const { limits, current, goal } = query.terms;
  const best = Math.max(0, ...firstStep);
  const changed = plan.amounts.filter((amounts, person) => amounts.some((amount) => amount !== current[person])).length;
  return plan.amounts.map(([amount, ...later], person): Cause => {
    const personal = limits.personal.filter((limit) => limit.person === person);
    const floor = Math.max(limits.minimum, ...personal.map((limit) => (limit.kind === "minimum" ? limit.amount : 0)));
    if (personal.some(({ kind }) => kind === "exclude")) return "excluded";
    if (personal.some(({ kind }) => kind === "pin")) return "pinned";
    if (amount > 0 && amount <= limits.committed[person][0]) return "promised";
    if (amount > 0 && amount <= floor) return "floor";
    if (changed === limits.maxChanges && amount === current[person]) return "unchanged";
    if (firstStep.every((gain) => Math.abs(gain - firstStep[0]) <= 1e-9 * best) && !certainty.tellsApart) return "even";
    if (amount > 0) return goal === "total" ? "gains" : "goal";
    if (later.some((planned) => planned > 0)) return "later";
    return firstStep[person] <= NEGLIGIBLE * best ? "flat" : "others";
  });
}

/** Reasons that say nothing of anyone's performance, and so can be read by the whole team. */
const OPEN_REASONS: Record<Cause, string> = {
  excluded: "not part of this round",
  pinned: "set by the manager",
  promised: "places already promised",
  floor: "the agreed minimum",
  even: "shared out evenly",
  goal: "serves this plan's goal",
  gains: "expected to add most here this round",
  later: "planned for a later period",
  unchanged: "kept as today, to limit changes",
  flat: "other places come first this round",
  others: "other places come first this round",
};

export function openReasons(planned: Planned): string[] {
  return causes(planned).map((cause) => OPEN_REASONS[cause]);
}

function reason(cause: Cause, person: number, planned: Planned, { team }: Context): string {
  const { plan, step, firstStep, without, resource } = planned;
  const [amount] = plan.amounts[person];
  const each = step === 1 ? "each" : `every ${exact(step)}`;
  const first = step === 1 ? "one" : exact(step);
  switch (cause) {
    case "excluded":
      return "left out, as asked";
    case "pinned":
      return `kept at ${exact(amount)}, as asked`;
    case "floor":
      return "the minimum; no more is planned";
    case "even":
      return "no sign that anyone gains more than others";
    case "gains":
      return `${each} adds about ${outputOf((plan.gains[person][0] / amount) * step, team)}${amount >= planned.query.terms.limits.cap ? "; at the cap" : ""}`;
    case "flat":
      if (firstStep[person] < 0) return `no gain seen: ${first} would add ${signed(firstStep[person])}`;
      return `about ${figure(without[person])} with or without ${resourceName(resource)}`;
    case "others":
      return `${first} would add ${figure(firstStep[person])}; ${planned.request.goal === "total" && !planned.request.cautious ? "others gain more" : "the goal favours others"}`;
    default:
      return OPEN_REASONS[cause];
  }
}

/** One plain reason a person. With `named` false, they are fit for that person to read. */
export function privateReasons(planned: Planned, context: Context, named: boolean): string[] {
  return causes(planned).map((cause, person) => {
    const because = reason(cause, person, planned, context);
    if (!context.overview.isNovice(planned.people[person]) || cause === "excluded" || cause === "pinned")
      return because;
    const alike = named
      ? planned.resembles[person].map((position) => context.nameOf(context.team.people[position]))
      : [];
    return `new${alike.length > 0 ? `, so far most like ${listed([...new Set(alike)])}` : ""}; ${because}`;
  });
}
