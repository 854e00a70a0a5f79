import { z } from "zod";
import type { Result } from "../../../bot/command-info.js";
import { asTyped } from "../../../language/text/tokens.js";
import type { PersonReason } from "../../../planning/advice.js";
import { headline, list, numeric, paragraph, table } from "../../../reply/blocks.js";
import {
  amountOf,
  capitalised,
  figure,
  listed,
  moreOf,
  outputChange,
  outputFigure,
  outputName,
  outputOf,
  resourceName,
} from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";
import type { Person } from "../../../team/team.js";
import { standsOutAsNew } from "../../ask/subject.js";
import type { Planned } from "../make-plan.js";
import { asPosed, hasPlaces } from "../problem/intakes.js";
import { notPlannedFor } from "../set-up.js";
import { byChange, firstChanges, planAmount, rounded } from "./amounts.js";
import { cautionsOn } from "./cautions.js";
import { basisWords, floorWords, stayWords } from "./outlook.js";
import { privateReasons } from "./reasons.js";
import { bolderWords, costWords, howSure, oneMoreWords } from "./trade-offs.js";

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

function stepWords(planned: Planned): string {
  return planned.step === 1 && !planned.resource.currency ? "one" : planAmount(planned.step, planned);
}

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
  if (request.goal !== "total" || request.cautious) return `${went} but serves this plan's goal.`;
  return nearest === null
    ? `${went}.`
    : `${went}: too close to call, so the plan stays nearer ${nearest === "even" ? "an even split" : "today's"}.`;
}

function noviceWords(position: number, { people, resembles, context }: Planned): string | false {
  if (!standsOutAsNew(people[position], context)) return false;
  const alike = new Set(resembles[position].map((colleague) => context.nameOf(context.team.people[colleague])));
  return `They are new, so this leans on ${alike.size > 0 ? listed([...alike]) : "colleagues"}; to see how, type: similar ${asTyped(people[position].name)}`;
}

async function explainPerson(person: Person, planned: Planned): Promise<Result<z.infer<typeof personSchema>>> {
  const { query, plan, people, periods, resource, request, context } = planned;
  const position = people.findIndex(({ id }) => id === person.id);
  if (position < 0) throw notPlannedFor(person, request.unit, context);
  const [reason] = await context.ask("why", { query, amounts: asPosed(planned, plan.amounts), people: [position] });
  const { nextAdds, lastAdds, heldBy, keptBy } = reason;
  const [amount] = plan.amounts[position];
  const rival = reason.rival && {
    person: people[reason.rival.person].name,
    adds: reason.rival.adds,
    margin: reason.rival.adds - nextAdds,
  };
  const share = amount === 0 ? `no ${resourceName(resource)}` : amountOf(rounded(amount), resource);
  const change = firstChanges(planned)[position];
  const [fresh, now] = [change, planned.current[position]].map((held) => planAmount(held, planned));
  const against = hasPlaces(planned)
    ? `${change > 0 ? fresh : "none"} of them new`
    : change === 0
      ? "as today"
      : `against ${now} today`;
  const isKnown = planned.basis !== "unknown";
  const more = capitalised(moreOf(planned.step, resource));
  return {
    data: {
      ...reason,
      person: person.name,
      period: periods[0],
      amount,
      rival,
      reason: privateReasons(planned)[position],
    },
    blocks: [
      headline(
        `The plan gives ${person.name} ${share} for ${periods[0]}${amount === 0 && hasPlaces(planned) ? "" : `, ${against}`}`,
      ),
      ...paragraph(
        isKnown &&
          lastAdds !== null &&
          `Their last ${stepWords(planned)} ${effectWords(lastAdds, ["adds", "costs"], planned)}.`,
        isKnown && `${more} ${effectWords(nextAdds, ["would add", "would cost"], planned)}.`,
        heldBy !== null && `They get no more because of ${LIMITS[heldBy]}.`,
        isKnown && rivalWords(reason, planned),
        keptBy !== null &&
          keptBy !== heldBy &&
          (request.more && keptBy === "minimum" && change === 0
            ? "They keep today's amount."
            : `They get no less because of ${LIMITS[keptBy]}.`),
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

type StepLine = z.infer<typeof stepLineSchema> & Pick<PersonReason, "heldBy">;

async function stepLines(planned: Planned, shown: number[]): Promise<StepLine[]> {
  const { query, plan, people, context } = planned;
  const reasons = await context.ask("why", { query, amounts: asPosed(planned, plan.amounts), people: shown });
  return reasons.map(({ lastAdds, nextAdds, heldBy }, line) => ({
    person: people[shown[line]].name,
    amount: plan.amounts[shown[line]][0],
    lastAdds,
    nextAdds,
    heldBy,
  }));
}

/** With one resource, a step either way. With several, a phone has room only for the step up of each. */
function stepsBlocks(plans: Planned[], lines: StepLine[][]): Block[] {
  const [first] = plans;
  const { team } = first.context;
  const isNil = ({ lastAdds, nextAdds }: StepLine): boolean =>
    figure(nextAdds) === "0" && figure(lastAdds ?? 0) === "0";
  if (lines.flat().every(isNil)) return [];
  const up = ({ nextAdds, heldBy }: StepLine): string => `${outputChange(nextAdds, team)}${heldBy ? "*" : ""}`;
  const unit = planAmount(first.step, first);
  const [fewer, more] = [first.resource.currency || !first.query.terms.whole ? "less" : "fewer", "more"].map(
    (way) => `${unit} ${way}`,
  );
  const steps = plans.map(({ step, resource }) => moreOf(step, resource));
  const isJoint = plans.length > 1;
  const columns = isJoint ? plans.map(({ resource }) => capitalised(resourceName(resource))) : ["Plan", fewer, more];
  const rows = lines[0].map((line, at) => [
    line.person,
    ...(isJoint
      ? []
      : [planAmount(line.amount, first), line.lastAdds === null ? "–" : outputChange(-line.lastAdds, team)]),
    ...lines.map((ofPlan) => up(ofPlan[at])),
  ]);
  const limits = [...new Set(lines.flat().flatMap(({ heldBy }) => (heldBy ? [LIMITS[heldBy]] : [])))];
  return [
    ...paragraph(
      `The change in ${outputName(team)}${stayWords(first)} with ${isJoint ? listed(steps, "or") : `${fewer} or ${more}`}:`,
    ),
    table(["Person", ...columns.map(numeric)], rows),
    ...paragraph(limits.length > 0 && `* Ruled out by ${listed(limits, "or")}.`),
  ];
}

function floorReached(planned: Planned): string | false {
  const { floor, plan, query } = planned;
  const isReached = plan.amounts.some(([amount], person) => amount === floor && query.terms.current[person] > floor);
  return floor > 0 && isReached && plan.amounts.every(([amount]) => amount >= floor) && floorWords(floor, planned);
}

export async function explainPlans(plans: Planned[]): Promise<Explanation> {
  const [first] = plans;
  const { periods } = first;
  const shown = byChange(plans, PEOPLE_EXPLAINED);
  const lines = await Promise.all(plans.map((planned) => stepLines(planned, shown)));
  const names = plans.map(({ resource }) => resourceName(resource));
  return {
    data: plans.map(({ step }, at) => ({ period: periods[0], step, reasons: lines[at] })),
    blocks: [
      headline(
        `Why these shares of ${listed(names)} for ${periods[0]}${periods.length > 1 ? ", where the plan starts" : ""}`,
      ),
      ...paragraph(basisWords(plans)),
      // Where amounts never varied, the steps are the model's prior and nothing that the team has shown.
      ...(plans.every(({ basis }) => basis === "unknown") ? [] : stepsBlocks(plans, lines)),
      ...plans.flatMap((planned, at) => {
        const [gain, ...doubts] = howSure(planned);
        const limits = [floorReached(planned), ...costWords(planned)];
        if (plans.length === 1)
          return paragraph(gain, ...doubts, bolderWords(planned), oneMoreWords(planned), ...limits);
        const said = [doubts[0], ...limits].filter(Boolean);
        return said.length > 0
          ? paragraph(`For ${names[at]}, ${said.join(" ").replace(/^./, (letter) => letter.toLowerCase())}`)
          : [];
      }),
      ...list(cautionsOn(plans).doubts),
    ],
  };
}
