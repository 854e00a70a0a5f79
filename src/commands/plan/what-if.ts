import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Sentence } from "../../language/exact/sentence.js";
import type { Match } from "../../language/exact/slots.js";
import { checked } from "../../language/text/numbers.js";
import { asTyped } from "../../language/text/tokens.js";
import { counted } from "../../reply/figures.js";
import type { Scope } from "../../team/overview.js";
import { figureSchema, personIdSchema } from "../../team/values.js";
import { ownUnit } from "../own-unit.js";
import { planClausesSchema } from "./request/clauses.js";
import { present, withPlanWords } from "./request/describe-request.js";
import { readOnePlan } from "./request/read-request.js";
import { askingForResource, planScope } from "./request/request.js";
import { sharesOf, takeShares } from "./request/shares.js";
import { ownSplitSchema, scoreSplit, splitRequest } from "./what-if/own-split.js";
import { changeRequests, forecastChangedTeam, planChangedTeam, teamChangeSchema } from "./what-if/team-change.js";

const MOST_HIRES = 100;

const shareSchema = z.object({ person: personIdSchema, amount: figureSchema, relative: z.boolean().optional() });
const schema = z.union([
  z.object({ shares: z.array(shareSchema).min(1), othersNone: z.boolean(), ask: planClausesSchema }),
  z
    .object({
      leavers: z.array(personIdSchema),
      hires: z.number().int().min(0).max(MOST_HIRES),
      ask: planClausesSchema,
    })
    .refine(({ leavers, hires }) => leavers.length + hires > 0),
]);
type Args = z.infer<typeof schema>;

/** Takes "Alice leaves" or "Alice, Bob and Chen leave". */
function takeLeavers(sentence: Sentence): Match[] {
  const last = sentence.takeAll("<person> leaves|leave|left");
  const earlier: Match[] = [];
  let match = last.length > 0 ? sentence.take("^<person> ,|and|,_and") : undefined;
  for (; match; match = sentence.takeNext(match, "<person> ,|and|,_and")) earlier.push(match);
  return [...earlier, ...last];
}

function read(sentence: Sentence): Args {
  const leavers = [...new Set(takeLeavers(sentence).map(({ people }) => people[0].id))];
  const joining = sentence.take("<number> new? hires|hire join|joins?", "a new hire join|joins?");
  if (joining || leavers.length > 0) {
    const rule = {
      what: "The number of hires",
      example: "whatif 2 new hires",
      least: 1,
      most: MOST_HIRES,
      whole: true,
    };
    return { leavers, hires: joining ? checked(joining.numbers[0]?.value ?? 1, rule) : 0, ask: readOnePlan(sentence) };
  }
  const matches = takeShares(sentence);
  if (matches.length === 0) {
    const stray = sentence.leftOver()?.replace(/\s*(?:[\d.]+|leaves)$/, "");
    if (stray && !stray.includes(" ") && !sentence.vocabulary.directory.find(stray))
      throw sentence.vocabulary.directory.unknown(stray);
    throw new AllotError(
      "not_understood",
      "Give each name with an amount, as in: whatif NAME 3, NAME 1. Or ask: whatif NAME leaves",
    );
  }
  const othersNone = sentence.take("others|the_rest|everyone_else gets|get? 0|none|nothing") !== undefined;
  return {
    shares: sharesOf(matches).map(({ new: isNew, ...share }) => (isNew ? { ...share, relative: true } : share)),
    othersNone,
    ask: readOnePlan(sentence, matches),
  };
}

function format(args: Args, context: Context): string {
  const nameOf = (id: number): string => asTyped(context.person(id).name);
  const changes =
    "shares" in args
      ? [
          ...args.shares.map(({ person, amount, relative }) =>
            relative
              ? `${nameOf(person)} ${Math.abs(amount)} ${amount < 0 ? "fewer" : "more"}`
              : `${nameOf(person)} ${amount}`,
          ),
          args.othersNone && "others 0",
        ]
      : [...args.leavers.map((id) => `${nameOf(id)} leaves`), args.hires > 0 && counted(args.hires, "new hire")];
  return `whatif ${present([...changes, withPlanWords("", [args.ask], context)]).join(", ")}`;
}

function scope(args: Args, context: Context): Scope {
  const isSplit = "shares" in args;
  if (!isSplit && context.team.resources.length === 0)
    return { units: [ownUnit(args.ask.unit, context)], people: args.leavers.map((id) => context.person(id)) };
  const { units, people = [] } = planScope(
    isSplit ? splitRequest(args, context) : changeRequests(args, context),
    context,
  );
  const named = isSplit ? args.shares.map(({ person }) => person) : args.leavers;
  return { units, people: [...people, ...named.map((id) => context.person(id))] };
}

function run(args: Args, context: Context): Promise<Result> {
  if ("shares" in args) return scoreSplit(args, context);
  return (context.team.resources.length > 0 ? planChangedTeam : forecastChangedTeam)(args, context);
}

export const whatIf = defineCommand<Args>({
  name: "whatif",
  aliases: ["what-if", "what_if", "what_happens_if", "suppose"],
  access: "manager",
  help: {
    summary: "Try your own split, or another team",
    examples: ({ person, colleague, amount }) => [
      [`whatif ${person} ${amount}, ${colleague} 0`, "everyone else stays as today"],
      [`whatif ${person} leaves`, "today's total among the rest"],
      ["whatif 2 new hires", "today's total with two more people"],
    ],
  },
  schema,
  read,
  output: z.union([ownSplitSchema, teamChangeSchema]),
  format,
  scope: askingForResource("whatif", scope),
  run,
});
