import { z } from "zod";
import type { Result } from "../../../bot/command-info.js";
import { asTyped } from "../../../language/text/tokens.js";
import type { PersonReason } from "../../../planning/advice.js";
import { headline, list, numeric, paragraph, table } from "../../../reply/blocks.js";
import {
  amountOf,
  capitalised,
  chance,
  figure,
  listed,
  moreOf,
  outputChange,
  outputFigure,
  outputName,
  outputOf,
  outputRange,
  resourceName,
} from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";
import type { Person } from "../../../team/team.js";
import { SEARCH_SECONDS } from "../../../workers/limits.js";
import { standsOutAsNew } from "../../ask/subject.js";
import type { Planned } from "../make-plan.js";
import { asPosed, hasPlaces } from "../problem/intakes.js";
import { notPlannedFor } from "../set-up.js";
import { byChange, firstChanges, planAmount, rounded } from "./amounts.js";
import { cautionsOn } from "./cautions.js";
import { basisWords, floorWords, GOAL_MEASURES, isLevel, leadWords, stayWords, totalWords } from "./outlook.js";
import { privateReasons } from "./reasons.js";

type Sentences = (string | false)[];

/** Where the history shows no gain, or no other amounts, a figure for the gain would be one of noise. */
function howSure(planned: Planned): Sentences {
  const { certainty, plan, people, periods, basis, request, query } = planned;
  const { team } = planned.context;
  if (!certainty.helps || basis === "unknown") return [];
  const [call] = certainty.closeCalls;
  return [
    `The plan adds about ${outputOf(plan.gain, team)}${periods.length > 1 ? " in all" : ""}${query.intake ? stayWords(planned) : " over giving none"}, likely ${outputRange(certainty.gainLow, certainty.gainHigh, team)}.`,
    certainty.beatsUniform !== null &&
      `${request.goal === "total" ? "This split" : "On the team's total, this split"} beats an even split in ${chance(certainty.beatsUniform)}.`,
    certainty.tellsApart &&
      call !== undefined &&
      `It is a close call between ${people[call.from].name} and ${people[call.to].name}.`,
  ];
}

/** The paper's Table 3 in words, with the plan as the one baseline. */
export function schemeWords(planned: Planned): Sentences {
  const { plan, schemes, basis, query, context } = planned;
  const lead = leadWords(plan.total, schemes.performance.total, "serving the highest output first", context.team);
  const isKnown = basis !== "unknown" && !query.intake;
  return [totalWords([planned]), isKnown && `It gives ${lead}.`, bolderWords(planned), basisWords([planned])];
}

function bolderWords({ nearest, basis, schemes, plan, context }: Planned): string | false {
  return (
    nearest !== null &&
    basis === "history" &&
    !isLevel(schemes.optimal.total, plan.total) &&
    `A bolder split might give ${leadWords(schemes.optimal.total, plan.total, "this", context.team)}, but the history is too thin to count on it.`
  );
}

export function unprovenWords({ plan, request, context: { team } }: Planned): string | false {
  const measure = request.cautious ? "at its low end" : GOAL_MEASURES[request.goal];
  const bound = `none is expected to give over ${outputOf(plan.bound, team)} ${measure}`;
  return !plan.proven && `This is the best plan found within ${SEARCH_SECONDS} seconds, not a proven best; ${bound}.`;
}

function costWords({ limitsCost, goalCost, request, query, context: { team } }: Planned): Sentences {
  const { personal, groups = [] } = query.terms.limits;
  // An intake's room under the cap is given to the solver as limits, though nobody asked for any.
  const isPlainIntake = query.intake && personal.length + groups.length === query.people.length;
  const cost = (what: string, value: number | null): string | false =>
    value !== null && `${what} ${figure(value) === "0" ? "nothing" : `about ${outputOf(value, team)}`}.`;
  return [
    !isPlainIntake && cost(request.more ? "What is kept, with any limits, costs" : "The limits cost", limitsCost),
    cost(request.cautious ? "On average, caution costs" : "This goal costs", goalCost),
  ];
}

function oneMoreWords(planned: Planned): string | false {
  const { oneMore, step, request, people, resource, nearest, unspentBecause, certainty, query, context } = planned;
  // The figure is the maximiser's, and would contradict the steps of a plan that was moved away from it.
  if (unspentBecause || nearest || request.cautious || !certainty.helps || oneMore.person === null) return false;
  const each = request.budget.kind === "each" && query.periods > 1 ? ` a ${context.overview.span}` : "";
  const gain = `${outputOf(oneMore.gain, context.team)}${stayWords(planned)}`;
  return `With ${moreOf(step, resource)}${each}, ${people[oneMore.person].name} would add about ${gain}.`;
}

function floorReached(planned: Planned): string | false {
  const { floor, plan, query } = planned;
  const isReached = plan.amounts.some(([amount], person) => amount === floor && query.terms.current[person] > floor);
  return floor > 0 && isReached && plan.amounts.every(([amount]) => amount >= floor) && floorWords(floor, planned);
}

/** How sure the plan is, and what its limits cost. Among several resources, each has its `name` and names nobody. */
function tradeOffs(planned: Planned, name?: string): Block[] {
  const limits = [floorReached(planned), ...costWords(planned)];
  if (!name) return paragraph(...howSure(planned), bolderWords(planned), oneMoreWords(planned), ...limits);
  const said = [howSure(planned)[1], ...limits].filter(Boolean);
  return said.length > 0 ? paragraph(`${capitalised(name)}:`, ...said) : [];
}

const PEOPLE_EXPLAINED = 25;

const LIMITS = {
  cap: "the cap",
  pin: "the amount that you fixed",
  exclude: "being left out",
  minimum: "the minimum",
  maxChanges: "the limit on changes",
  commitments: "places already promised",
};

const stepLineSchema = z.object({
  person: z.string(),
  amount: z.number(),
  lastAdds: z.number().nullable(),
  nextAdds: z.number(),
  heldBy: z.string().nullable(),
});
const personSchema = stepLineSchema.extend({
  period: z.string(),
  step: z.number(),
  keptBy: z.string().nullable(),
  rival: z.object({ person: z.string(), adds: z.number(), margin: z.number() }).nullable(),
  reason: z.string(),
});
export const explanationSchema = z.union([
  personSchema.extend({ versus: personSchema.optional() }),
  z.object({ period: z.string(), step: z.number(), reasons: z.array(stepLineSchema) }),
]);

/** Follows "adds" or "would add", or "costs" and "would cost" for a loss. */
function effectWords(value: number, [gain, loss]: [string, string], planned: Planned): string {
  if (figure(value) === "0") return `${gain} nothing that the history shows`;
  return `${value > 0 ? gain : loss} about ${outputOf(Math.abs(value), planned.context.team)}${stayWords(planned)}`;
}

function rivalWords({ rival, nextAdds, heldBy }: PersonReason, planned: Planned): string | false {
  if (heldBy !== null || rival === null || rival.adds <= 0) return false;
  const { people, request, nearest, context } = planned;
  const went = `It goes to ${people[rival.person].name} instead, where it adds ${outputFigure(rival.adds, context.team)}`;
  if (rival.adds >= nextAdds) return `${went}.`;
  if (request.goal !== "total" || request.cautious || !nearest) return `${went} but serves this plan's goal.`;
  return `${went}: too close to call, so the plan stays nearer ${nearest === "even" ? "an even split" : "today's"}.`;
}

function noviceWords(position: number, { people, resembles, context }: Planned): string | false {
  if (!standsOutAsNew(people[position], context)) return false;
  const alike = new Set(resembles[position].map((colleague) => context.nameOf(context.team.people[colleague])));
  return `They are new, so this leans on ${alike.size > 0 ? listed([...alike]) : "colleagues"}; to see how, type: similar ${asTyped(people[position].name)}`;
}

function shareHeadline(position: number, planned: Planned): Block {
  const { people, plan, periods, resource, current } = planned;
  const [[amount], change] = [plan.amounts[position], firstChanges(planned)[position]];
  const fresh = `${change > 0 ? planAmount(change, planned) : "none"} of them new`;
  const today = change === 0 ? "as today" : `against ${planAmount(current[position], planned)} today`;
  const share = `${amountOf(rounded(amount), resource)} for ${periods[0]}`;
  return headline(`The plan gives ${people[position].name} ${share}, ${hasPlaces(planned) ? fresh : today}`);
}

function reasonsFor(people: number[], planned: Planned): Promise<PersonReason[]> {
  return planned.context.ask("why", { query: planned.query, amounts: asPosed(planned, planned.plan.amounts), people });
}

async function explainPerson(person: Person, planned: Planned): Promise<Result<z.infer<typeof personSchema>>> {
  const { plan, people, periods, resource, request, step, basis, context } = planned;
  const position = people.findIndex(({ id }) => id === person.id);
  if (position < 0) throw notPlannedFor(person, request.unit, context);
  const [found] = await reasonsFor([position], planned);
  const { nextAdds, lastAdds, heldBy, keptBy } = found;
  const rival = found.rival && {
    ...found.rival,
    person: people[found.rival.person].name,
    margin: found.rival.adds - nextAdds,
  };
  const [[amount], reason] = [plan.amounts[position], privateReasons(planned)[position]];
  const last = step === 1 && !resource.currency ? "one" : planAmount(step, planned);
  const effects = [
    lastAdds !== null && `Their last ${last} ${effectWords(lastAdds, ["adds", "costs"], planned)}.`,
    `${capitalised(moreOf(step, resource))} ${effectWords(nextAdds, ["would add", "would cost"], planned)}.`,
    rivalWords(found, planned),
  ];
  const floor = request.more && keptBy === "minimum" && !request.minimum ? "what they keep" : keptBy && LIMITS[keptBy];
  return {
    data: { ...found, person: person.name, period: periods[0], amount, rival, reason },
    blocks: [
      shareHeadline(position, planned),
      ...paragraph(
        ...(basis === "unknown" ? [] : effects),
        heldBy !== null && `They get no more because of ${LIMITS[heldBy]}.`,
        keptBy !== null && keptBy !== heldBy && `They get no less because of ${floor}.`,
        noviceWords(position, planned),
      ),
    ],
  };
}

/** With one `data` for each of the plans. */
interface Explanation {
  data: z.infer<typeof explanationSchema>[];
  blocks: Block[];
}

/** One person's share, or two people's. */
export async function explainPeople(named: Person[], plans: Planned[]): Promise<Explanation> {
  const answers = await Promise.all(
    plans.map((planned) => Promise.all(named.map((person) => explainPerson(person, planned)))),
  );
  return {
    data: answers.map(([first, second]) => ({ ...first.data, ...(second && { versus: second.data }) })),
    blocks: [...answers.flat().flatMap(({ blocks }) => blocks), ...paragraph(basisWords(plans))],
  };
}

/** With one resource, a step either way. With several, a phone has room only for the step up of each. */
function stepsBlocks(plans: Planned[], shown: number[], reasons: PersonReason[][]): Block[] {
  const [first] = plans;
  const { team } = first.context;
  const isNil = ({ lastAdds, nextAdds }: PersonReason): boolean =>
    figure(nextAdds) === "0" && figure(lastAdds ?? 0) === "0";
  if (plans.every(({ basis }) => basis === "unknown") || reasons.flat().every(isNil)) return [];
  const ups = plans.map(({ step, resource }, at) => ({
    title: `+${planAmount(step, { resource })}${plans.length > 1 ? ` ${resourceName(resource)}${stayWords(plans[at])}` : ""}`,
    cells: reasons[at].map(({ nextAdds, heldBy }) => `${outputChange(nextAdds, team)}${heldBy ? "*" : ""}`),
  }));
  const amounts = { title: "Plan", cells: shown.map((person) => planAmount(first.plan.amounts[person][0], first)) };
  const down = {
    title: `−${planAmount(first.step, first)}`,
    cells: reasons[0].map(({ lastAdds }) => (lastAdds === null ? "–" : outputChange(-lastAdds, team))),
  };
  const columns = plans.length > 1 ? ups : [amounts, down, ...ups];
  const rows = shown.map((person, row) => [first.people[person].name, ...columns.map(({ cells }) => cells[row])]);
  const limits = [...new Set(reasons.flat().flatMap(({ heldBy }) => (heldBy ? [LIMITS[heldBy]] : [])))];
  return [
    ...paragraph(
      `The change in ${outputName(team)}${plans.length > 1 ? "" : stayWords(first)} if someone's amount changed by a step:`,
    ),
    table(["Person", ...columns.map(({ title }) => numeric(title))], rows),
    ...paragraph(limits.length > 0 && `* Ruled out by ${listed(limits, "or")}.`),
  ];
}

export async function explainPlans(plans: Planned[]): Promise<Explanation> {
  const [{ periods, people }] = plans;
  const shown = byChange(plans, PEOPLE_EXPLAINED);
  const reasons = await Promise.all(plans.map((planned) => reasonsFor(shown, planned)));
  const names = plans.map(({ resource }) => resourceName(resource));
  return {
    data: plans.map(({ step, plan }, at) => ({
      period: periods[0],
      step,
      reasons: shown.map((person, row) => {
        const { lastAdds, nextAdds, heldBy } = reasons[at][row];
        return { person: people[person].name, amount: plan.amounts[person][0], lastAdds, nextAdds, heldBy };
      }),
    })),
    blocks: [
      headline(
        `Why these shares of ${listed(names)} for ${periods[0]}${periods.length > 1 ? ", where the plan starts" : ""}`,
      ),
      ...paragraph(basisWords(plans)),
      ...stepsBlocks(plans, shown, reasons),
      ...plans.flatMap((planned, at) => tradeOffs(planned, plans.length > 1 ? names[at] : undefined)),
      ...list(cautionsOn(plans).doubts),
    ],
  };
}
