import { z } from "zod";
import { managesUnit, maySee } from "../../access/roles.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { mean, sum } from "../../numbers.js";
import { headline, list, note, numeric, paragraph, table } from "../../reply/blocks.js";
import {
  amountFigure,
  amountOf,
  counted,
  listed,
  outputFigure,
  outputOf,
  recorded,
  spanOf,
} from "../../reply/figures.js";
import type { AcceptedPlan } from "../../store/schema/plans.js";
import { totalBudget } from "../../team/plan-request.js";
import { authorName } from "../author-name.js";
import { rounded } from "./wording/moves.js";

const PLANS_SHOWN = 20;
/** Amounts within this share of each other differ only by rounding. */
const SAME_AMOUNT = 0.01;

const reviewSchema = z.object({
  id: z.number(),
  what: z.string(),
  acceptedBy: z.string(),
  acceptedAt: z.string(),
  promised: z.number(),
  promisedSoFar: z.number().nullable(),
  actual: z.number().nullable(),
  overrides: z.number(),
  lines: z.array(
    z.object({
      person: z.string(),
      period: z.string(),
      amount: z.number(),
      recommended: z.number(),
      held: z.number().nullable(),
      promised: z.number(),
      actual: z.number().nullable(),
    }),
  ),
});
type Review = z.infer<typeof reviewSchema>;
type ReviewedShare = Review["lines"][number];

/** Resources that were accepted together share a ticket. */
function partnersOf(plan: AcceptedPlan, { state }: Context): AcceptedPlan[] {
  return state.plans.filter((other) => other !== plan && plan.ticket && other.ticket === plan.ticket);
}

function offerOf(group: AcceptedPlan[]): string {
  const amounts = group.map(
    ({ request, basis }) => `${amountOf(totalBudget(request), basis.resource)}${request.more ? " extra" : ""}`,
  );
  return `${listed(amounts)} for ${spanOf([...new Set(group[0].lines.map(({ period }) => period))])}`;
}

function review(plan: AcceptedPlan, context: Context): Review {
  const lines = plan.lines.flatMap(
    ({ person: id, period, arrives, amount, recommended, expected }): ReviewedShare[] => {
      const person = context.overview.person(id);
      if (!person || !maySee(context.role, person)) return [];
      const rows = context.overview.rowsOf(person);
      const held = rows.find((row) => row.period === period)?.amounts[plan.request.resource] ?? null;
      const actual = rows.find((row) => row.period === arrives)?.output ?? null;
      return [{ person: person.name, period, amount, recommended, held, promised: expected, actual }];
    },
  );
  const known = lines.filter(({ actual }) => actual !== null);
  const partners = partnersOf(plan, context);
  const together = partners.length > 0 ? `, together with plan ${listed(partners.map(({ id }) => String(id)))}` : "";
  return {
    id: plan.id,
    what: `${offerOf([plan])}${together}`,
    acceptedBy: authorName(plan.acceptedBy, context),
    acceptedAt: plan.acceptedAt,
    promised: sum(lines.map(({ promised }) => promised)),
    promisedSoFar: known.length > 0 ? sum(known.map(({ promised }) => promised)) : null,
    actual: known.length > 0 ? sum(known.map(({ actual }) => actual ?? 0)) : null,
    overrides: lines.filter(({ amount, recommended }) => amount !== recommended).length,
    lines,
  };
}

function jointTitle(plan: AcceptedPlan, context: Context): string {
  const group = [plan, ...partnersOf(plan, context)];
  return `${group.length > 1 ? "Plans" : "Plan"} ${listed(group.map(({ id }) => String(id)))}, ${offerOf(group)}`;
}

function summary(title: string, { promised, lines, actual, promisedSoFar }: Review, { team }: Context): string {
  const promise = `${title}: promised ${outputOf(promised, team)}`;
  const result = recorded(actual, team.settings.currency);
  if (actual === null || promisedSoFar === null) return `${promise}, no results yet`;
  const known = lines.filter((line) => line.actual !== null).length;
  if (known === lines.length) return `${promise}, actual ${result}`;
  return `${promise}; with ${known} of ${lines.length} rows in, actual ${result} against ${outputFigure(promisedSoFar, team)}`;
}

/** Each person's lines. Once some have a result, only those, so that promised and actual cover the same periods. */
function byPerson(lines: ReviewedShare[]): ReviewedShare[][] {
  const groups = new Map<string, ReviewedShare[]>(lines.map(({ person }) => [person, []]));
  for (const line of lines) groups.get(line.person)?.push(line);
  const begun = new Set(lines.flatMap(({ period, actual }) => (actual === null ? [] : [period])));
  return [...groups.values()].map((own) => {
    const known = own.filter(({ actual }) => actual !== null);
    const due = own.filter(({ period }) => begun.has(period));
    return [known, due].find(({ length }) => length > 0) ?? own;
  });
}

function detail(plan: AcceptedPlan, context: Context): Result {
  const found = review(plan, context);
  const { rows, latest, settings } = plan.basis;
  const { team } = context;
  const planned = (amount: number): string => amountFigure(rounded(amount), plan.basis.resource);
  const several = new Set(found.lines.map(({ period }) => period)).size > 1;
  const average = (amounts: number[]): string => (amounts.length > 0 ? planned(mean(amounts)) : "–");
  const cells = byPerson(found.lines).map((lines) => {
    const [amount, advised] = [lines.map((line) => line.amount), lines.map((line) => line.recommended)].map(average);
    const actuals = lines.flatMap(({ actual }) => actual ?? []);
    return [
      lines[0].person,
      amount === advised ? amount : `${amount} (advised ${advised})`,
      average(lines.flatMap(({ held }) => held ?? [])),
      outputFigure(sum(lines.map(({ promised }) => promised)), team),
      actuals.length === 0 ? "–" : recorded(sum(actuals), team.settings.currency),
    ];
  });
  const columns = ["Person", numeric("Planned"), numeric("Held"), numeric("Promised"), numeric("Actual")];
  const isFilled = columns.map((_, at) => cells.some((row) => row[at] !== "–"));
  const filled = <Cell>(row: Cell[]): Cell[] => row.filter((_, at) => isFilled[at]);
  const strayed = found.lines.some(
    ({ held, amount }) => held !== null && Math.abs(held - amount) > SAME_AMOUNT * Math.max(held, amount),
  );
  return {
    data: { ...found, basis: { rows, latest, settings } },
    blocks: [
      headline(summary(`Plan ${found.id}, ${found.what}`, found, context)),
      table(filled(columns), cells.map(filled)),
      ...paragraph(strayed && "What was held differs from the plan, so this is not a clean test of it."),
      ...note(
        several &&
          `Amounts are averages a ${context.overview.span}, and outputs are sums${found.actual === null ? "" : ", over the periods that have a result"}.`,
        `Accepted by ${found.acceptedBy} on ${plan.acceptedAt.slice(0, 10)}, on ${counted(rows, "row")} up to ${latest}${settings.method === "paper" ? ", with the paper's method" : ""}.`,
      ),
    ],
  };
}

function run({ id }: { id?: number }, context: Context): Result {
  const visible = context.state.plans.filter(({ request }) => managesUnit(context.role, request.unit));
  const chosen = visible.find((plan) => plan.id === id);
  if (chosen) return detail(chosen, context);
  if (id !== undefined)
    throw new AllotError("not_found", `I have no plan ${id} to show you. To list them, type: plans`);
  const reviews = visible.map((plan) => review(plan, context));
  if (reviews.length === 0) {
    return {
      data: { plans: [] },
      blocks: [headline("No plan has been accepted yet"), ...paragraph("Ask for one with allocate, then accept it.")],
    };
  }
  // Resources that were accepted together share one promise, which listed twice would read as two.
  const firsts = visible.filter((plan, at) => !plan.ticket || plan.ticket !== visible[at - 1]?.ticket);
  const rows = firsts
    .slice(-PLANS_SHOWN)
    .toReversed()
    .map((plan) => {
      const found = reviews[visible.indexOf(plan)];
      return `${summary(jointTitle(plan, context), found, context)}. Accepted by ${found.acceptedBy}.`;
    });
  return {
    data: { plans: reviews },
    blocks: [
      headline(counted(firsts.length, "accepted plan")),
      ...list(rows),
      ...note(`For each person's part, type: plans ${reviews[reviews.length - 1].id}`),
    ],
  };
}

export const plans = defineCommand<{ id?: number }>({
  name: "plans",
  aliases: ["accepted_plans", "past_plans"],
  access: "manager",
  help: {
    summary: "Accepted plans: promised against actual",
    examples: () => [["plans", "add a plan's number for each person's part"]],
  },
  schema: z.object({ id: z.number().optional() }),
  read: (sentence) => ({ id: sentence.take("#? <number>")?.numbers[0].value }),
  output: z.union([z.object({ plans: z.array(reviewSchema) }), reviewSchema.loose()]),
  format: ({ id }) => (id === undefined ? "plans" : `plans ${id}`),
  run,
});
