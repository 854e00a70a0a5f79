import { z } from "zod";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { checked } from "../../../language/text/numbers.js";
import { sum } from "../../../numbers.js";
import { headline, note, numeric, paragraph, table, warning } from "../../../reply/blocks.js";
import { amountOf, chance, during, outputOf } from "../../../reply/figures.js";
import { type PlanRequest, periodCount, requestsOf, type Share, sumOfAmounts } from "../../../team/plan-request.js";
import { makePlan } from "../make-plan.js";
import { scored } from "../problem/intakes.js";
import type { PlanClauses } from "../request/clauses.js";
import { describeRequest } from "../request/describe-request.js";
import { freshRequests, plannedPeople } from "../request/request.js";
import { type SaidShare, withShares } from "../request/shares.js";
import { amountsCell, planAmount, rounded } from "../wording/amounts.js";
import { planChecks, sortChecks } from "../wording/cautions.js";
import { nameLimits } from "../wording/limit-names.js";
import { doubtWords, leadWords, NOT_PROOF } from "../wording/outlook.js";
import { allocationLines, allocationSchema, priceOf } from "../wording/plan-data.js";

const PEOPLE_SHOWN = 12;

const rivalSchema = z.object({ total: z.number(), gain: z.number(), allocation: allocationSchema });
export const ownSplitSchema = rivalSchema.extend({
  period: z.string(),
  price: z.number().nullable(),
  beatsPlan: z.number().nullable(),
  withinLimits: z.boolean(),
  current: z.object({ total: z.number() }),
  recommended: rivalSchema,
  optimal: rivalSchema,
});

interface OwnSplit {
  shares: SaidShare[];
  othersNone: boolean;
  ask: PlanClauses;
}

/** The request as said, for the resource under discussion if none is named. */
export function splitRequest({ ask }: OwnSplit, context: Context): PlanRequest {
  const { draft } = context.session;
  const [only, another] = draft ? requestsOf(draft) : [];
  const last = context.team.resources.find(({ id }) => !another && id === only?.resource);
  return freshRequests([{ ...ask, resource: ask.resource ?? last?.id }], context)[0];
}

/** Scores the manager's split. Unless a budget is given, it is set against the plan for the same total. */
export async function scoreSplit(args: OwnSplit, context: Context): Promise<Result<z.infer<typeof ownSplitSchema>>> {
  const said = splitRequest(args, context);
  const resource = context.resource(said.resource);
  const held = (id: number): number => context.overview.latestAmount(context.person(id), resource);
  const shares = args.shares.map(({ person, amount, relative }): Share => {
    const rule = { what: `The amount for ${context.person(person).name}`, example: "NAME 2" };
    return { person, amount: checked(relative ? sumOfAmounts([held(person), amount]) : amount, rule) };
  });
  const isNamed = (id: number): boolean => shares.some(({ person }) => person === id);
  const others = plannedPeople(said.unit, context.overview).filter(({ id }) => !args.othersNone && !isNamed(id));
  const used = sumOfAmounts([...shares.map(({ amount }) => amount), ...others.map(({ id }) => held(id))]);
  const budget = args.ask.budget
    ? said.budget
    : { kind: "each" as const, amounts: Array(periodCount(said)).fill(used) };

  const planned = await makePlan({ ...said, budget }, context);
  const { plan, current, people, periods, schemes } = planned;
  const today = current.map((amount) => periods.map(() => (args.othersNone ? 0 : amount)));
  const amounts = withShares(today, shares, planned);
  const split = await scored(planned, amounts, plan.amounts);
  const { doubts, absences } = sortChecks(planChecks(planned, amounts, planned.health));
  const changed = [...people.keys()].filter((at) => isNamed(people[at].id) || amounts[at][0] !== current[at]);
  const moved = [...people.keys()].filter((at) => plan.amounts[at].some((amount) => amount !== current[at]));
  const rows = [...new Set([...changed, ...moved])]
    .slice(0, PEOPLE_SHOWN)
    .map((person) => [
      people[person].name,
      planAmount(current[person], planned),
      planAmount(amounts[person][0], planned),
      amountsCell(plan.amounts[person], planned),
    ]);
  const { total, gain, beatsPlan, broken } = split;
  const { team } = context;
  const title = `Your split: about ${outputOf(total, team)} ${during(planned.arrivals)}, ${leadWords(total, schemes.current.total, "today's", team)}`;
  return {
    data: {
      period: periods[0],
      total,
      gain,
      price: priceOf(split, plan),
      beatsPlan,
      withinLimits: broken.length === 0,
      allocation: allocationLines(planned, split),
      current: { total: schemes.current.total },
      recommended: { total: plan.total, gain: plan.gain, allocation: allocationLines(planned, plan) },
      optimal: {
        total: schemes.optimal.total,
        gain: schemes.optimal.gain,
        allocation: allocationLines(planned, schemes.optimal),
      },
    },
    blocks: [
      ...warning(doubts[0]),
      headline(title),
      ...paragraph(
        `It uses ${amountOf(rounded(sum(amounts.map(([first]) => first))), resource)}, against today's ${planAmount(planned.today, planned)}.`,
        `The recommended plan gives ${leadWords(plan.total, schemes.current.total, "today's split", team)}${beatsPlan === null ? "" : `; yours beats that plan in ${chance(beatsPlan)}`}.`,
        broken.length > 0 && `Yours breaks ${nameLimits(broken, planned)}.`,
        planned.basis !== "history" && doubtWords(planned),
        ...absences,
      ),
      table(["Person", numeric("Now"), numeric("Yours"), numeric("Plan")], rows),
      ...note(
        shares.length < people.length &&
          !args.othersNone &&
          "Those you did not name stay as today; add “others 0” to give them none.",
        `Compared with: ${describeRequest(planned.request, context)}.`,
        NOT_PROOF,
      ),
    ],
  };
}
