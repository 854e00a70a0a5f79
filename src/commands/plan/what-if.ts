import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { type PlanRequest, periodCount, shareSchema } from "../../history/plan-request.js";
import { impliedResource } from "../../language/resources.js";
import type { Sentence } from "../../language/sentence.js";
import { sum } from "../../numbers.js";
import { headline, list, note, numeric, paragraph, table } from "../../reply/blocks.js";
import { amountOf, chance, outputOf, signed } from "../../reply/figures.js";
import { warningLines } from "../ask/health-wording.js";
import { makePlan } from "./make-plan.js";
import { describeRequest } from "./request/describe-request.js";
import { planClausesSchema, readPlanClauses } from "./request/read-request.js";
import { completeRequest, plannedPeople, planScope } from "./request/request.js";
import { sharesOf, takeShares, withShares } from "./request/shares.js";
import { ASSOCIATION, planChecks } from "./wording/caveats.js";
import { nameLimits } from "./wording/limit-names.js";
import { allocationLines } from "./wording/plan-data.js";
import { leadWords, PEOPLE_SHOWN, planAmount, priceOf, spanOf } from "./wording/plan-view.js";

const schema = z.object({ shares: z.array(shareSchema).min(1), othersNone: z.boolean(), ask: planClausesSchema });
type Args = z.infer<typeof schema>;

function read(sentence: Sentence): Args {
  const matches = takeShares(sentence);
  if (matches.length === 0) {
    const stray = sentence.leftOver()?.replace(/\s*[\d.]+$/, "");
    if (stray && !stray.includes(" ") && !sentence.vocabulary.directory.find(stray))
      throw sentence.vocabulary.directory.unknown(stray);
    throw new AllotError("not_understood", "Give each name with an amount, as in: whatif NAME 3, NAME 1");
  }
  const othersNone = sentence.take("others|the_rest|everyone_else gets|get? 0|none|nothing") !== undefined;
  const ask = readPlanClauses(sentence, matches);
  const { overview } = sentence.vocabulary;
  const named = overview.team.resources.find(({ id }) => id === ask.resource);
  return {
    shares: sharesOf(matches, (person) => overview.latestAmount(person, named ?? impliedResource(overview, false))),
    othersNone,
    ask,
  };
}

/** Unless a budget is given, the split is set against the best use of the same total. */
function rivalRequest({ shares, othersNone, ask }: Args, context: Context): PlanRequest {
  const request = completeRequest(
    { ...ask, resource: ask.resource ?? context.session.draft?.request.resource },
    context,
    true,
  );
  if (ask.budget) return request;
  const resource = context.resource(request.resource);
  const others = plannedPeople(request.unit, context).filter(
    ({ id }) => !othersNone && !shares.some(({ person }) => person === id),
  );
  const used = sum([
    ...shares.map(({ amount }) => amount),
    ...others.map((person) => context.overview.latestAmount(person, resource)),
  ]);
  return {
    ...request,
    budget: { kind: "each", amounts: Array(periodCount(request)).fill(Number(used.toPrecision(12))) },
  };
}

async function run(args: Args, context: Context): Promise<Result> {
  const planned = await makePlan(rivalRequest(args, context), context);
  const { plan, query, people, periods, resource } = planned;
  const today = query.terms.current.map((amount) => periods.map(() => (args.othersNone ? 0 : amount)));
  const amounts = withShares(today, args.shares, planned, context);
  const split = await context.ask("score", { query, amounts, rival: plan.amounts });
  const named = (person: number): boolean => args.shares.some((share) => share.person === people[person].id);
  const rows = people
    .map((_, person) => person)
    .filter((person) => named(person) || amounts[person][0] > 0 || plan.amounts[person][0] > 0)
    .sort((a, b) => Number(named(b)) - Number(named(a)))
    .slice(0, PEOPLE_SHOWN)
    .map((person) => [
      people[person].name,
      planAmount(amounts[person][0]),
      signed(sum(split.gains[person])),
      planAmount(plan.amounts[person][0]),
      signed(sum(plan.gains[person])),
    ]);
  const { total, gain, beatsPlan, broken } = split;
  return {
    data: {
      period: periods[0],
      total,
      gain,
      price: priceOf(split, plan),
      beatsPlan,
      withinLimits: broken.length === 0,
      allocation: allocationLines(planned, split),
      optimal: { total: plan.total, gain: plan.gain, allocation: allocationLines(planned, plan) },
    },
    blocks: [
      headline(
        `Your split: about ${outputOf(total, context.team)} in ${spanOf(planned.arrivals)}, ${leadWords(total - plan.total, "the recommended plan")}`,
      ),
      table(["Person", numeric("Yours"), numeric("Adds"), numeric("Plan"), numeric("Adds")], rows),
      ...paragraph(
        `Yours uses ${amountOf(sum(amounts.map(([first]) => first)), resource)}.`,
        args.shares.length < people.length &&
          (args.othersNone
            ? "Everyone else gets none."
            : "Those you did not name stay as today; add “others 0” to give them none."),
        beatsPlan !== null && `It comes out ahead in ${chance(beatsPlan)}.`,
        broken.length > 0 && `It breaks ${nameLimits(broken, planned)}.`,
      ),
      ...list(warningLines(planChecks(planned, amounts, planned.health, context))),
      ...note(`Compared with: ${describeRequest(planned.request, context)}.`, ASSOCIATION),
    ],
  };
}

export const whatIf = defineCommand({
  name: "whatif",
  aliases: ["what-if", "what_if", "what_happens_if", "suppose"],
  access: "manager",
  help: {
    summary: "Your own split beside the recommended one",
    examples: ({ person, colleague, amount }) => [
      [`whatif ${person} ${amount}, ${colleague} 0`, "everyone else stays as today"],
    ],
  },
  schema,
  read,
  scope: (args, context) => {
    const { units, people = [] } = planScope(rivalRequest(args, context), context);
    return { units, people: [...people, ...args.shares.map(({ person }) => context.person(person))] };
  },
  run,
});
