import { z } from "zod";
import { managedTeam } from "../../access/view.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readUnit, requireNextPerson } from "../../language/exact/clauses.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { headline, list, note } from "../../reply/blocks.js";
import { counted } from "../../reply/figures.js";
import { unitKey } from "../../team/names.js";
import type { Scope } from "../../team/overview.js";
import { type Spillover, spilloverSchema, type Team } from "../../team/team.js";
import { isTooLargeForSpillover, SPILLOVER_UNIT_LIMIT } from "../../workers/jobs/panel-of.js";
import { personIn } from "./team/team-edits.js";

const schema = z.object({ remove: z.boolean(), spillovers: z.array(spilloverSchema) });
type Args = z.infer<typeof schema>;

const namedSchema = z.union([z.object({ from: z.string(), to: z.string() }), z.object({ unit: z.string() })]);
type Named = z.infer<typeof namedSchema>;
const output = z.object({ spillovers: z.array(namedSchema) });

function withNames(spillover: Spillover, team: Team): Named {
  if ("unit" in spillover) return spillover;
  return { from: personIn(team, spillover.from).name, to: personIn(team, spillover.to).name };
}

function inWords(named: Named): string {
  return "unit" in named ? `Between everyone in ${named.unit}` : `What ${named.from} holds may affect ${named.to}`;
}

function format({ remove, spillovers }: Args, { team }: Context): string {
  if (spillovers.length === 0) return "spillover";
  const named = withNames(spillovers[0], team);
  const verb = remove ? "spillover remove" : "spillover";
  if ("unit" in named) return `${verb} unit ${asTyped(named.unit)}`;
  const [from, to] = [named.from, named.to].map(asTyped);
  return spillovers.length > 1 ? `${verb} between ${from} and ${to}` : `${verb} ${from} to ${to}`;
}

function read(sentence: Sentence): Args {
  const remove = sentence.take("^add|remove|list")?.words[0] === "remove";
  const unit = readUnit(sentence);
  if (unit !== undefined) return { remove, spillovers: [{ unit }] };
  if (sentence.isEmpty() && !remove) return { remove, spillovers: [] };
  sentence.take("^between|from");
  const from = requireNextPerson(sentence, ["to", "and"]).id;
  const way = sentence.take("^to|on|->|-_>|→|affects|and")?.words[0];
  if (!way)
    throw new AllotError(
      "not_understood",
      "Name two people, as in: spillover NAME to NAME, or spillover between NAME and NAME",
    );
  const to = requireNextPerson(sentence, []).id;
  return { remove, spillovers: [{ from, to }, ...(way === "and" ? [{ from: to, to: from }] : [])] };
}

function keyOf(spillover: Spillover): string {
  return "unit" in spillover ? `unit ${unitKey(spillover.unit)}` : `${spillover.from} ${spillover.to}`;
}

function peopleIn(spillovers: Spillover[]): number[] {
  return [...new Set(spillovers.flatMap((spillover) => ("unit" in spillover ? [] : [spillover.from, spillover.to])))];
}

function apply(team: Team, { remove, spillovers }: Args): Team {
  const others = team.spillovers.filter((known) => !spillovers.some((named) => keyOf(named) === keyOf(known)));
  if (remove && others.length === team.spillovers.length)
    throw new AllotError("not_found", "No such spillover is declared. To list them, type: spillover");
  if (remove) return { ...team, spillovers: others };
  if (spillovers.some((named) => "from" in named && named.from === named.to))
    throw new AllotError("bad_value", "A spillover runs between two different people.");
  for (const id of peopleIn(spillovers)) personIn(team, id);
  if (spillovers.some((named) => "unit" in named && isTooLargeForSpillover(team, named.unit))) {
    throw new AllotError(
      "too_large",
      `That unit has over ${SPILLOVER_UNIT_LIMIT} people, too many to join every pair. Declare the pairs that work together, or try: set pride on`,
    );
  }
  return { ...team, spillovers: [...others, ...spillovers] };
}

/** Says so if a unit has outgrown its declared spillover. */
export function restingSpillover(team: Team, unit: string | undefined): string | undefined {
  const isDeclared = unit !== undefined && team.spillovers.some((known) => keyOf(known) === keyOf({ unit }));
  return isDeclared && isTooLargeForSpillover(team, unit)
    ? `${unit} now has over ${SPILLOVER_UNIT_LIMIT} people, so its spillover is not fitted. Declare the pairs that work together instead.`
    : undefined;
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const action = `${args.remove ? "removed" : "declared"} a spillover`;
  const team = managedTeam(
    args.spillovers.length === 0
      ? context.state.team
      : await context.changeTeam(action, peopleIn(args.spillovers), (current) => apply(current, args)),
    context.role,
  );
  const named = team.spillovers.map((known) => withNames(known, team));
  return {
    data: { spillovers: named },
    blocks: [
      headline(`${counted(named.length, "spillover")} declared`),
      ...list(named.map(inWords)),
      ...note(
        ...named.map((known) => "unit" in known && restingSpillover(team, known.unit)),
        "A declared spillover counts only as far as the history shows it. To see what was found, type model and a name.",
      ),
    ],
  };
}

function scope({ spillovers }: Args, context: Context): Scope {
  return {
    people: peopleIn(spillovers).map((id) => context.person(id)),
    units: spillovers.flatMap((named) => ("unit" in named ? [named.unit] : [])),
  };
}

export const spillover = defineCommand({
  name: "spillover",
  aliases: ["spillovers"],
  access: "manager",
  writes: true,
  help: {
    summary: "Declare whose resources may affect whose output",
    examples: ({ person, colleague }) => [
      [`spillover ${person} to ${colleague}`, "one way"],
      [`spillover between ${person} and ${colleague}`, "both ways"],
      [`spillover remove ${person} to ${colleague}`, "take one back"],
    ],
    notes: ["For everyone in a unit: spillover unit NAME"],
  },
  schema,
  output,
  read,
  format,
  changes: ({ spillovers }) => spillovers.length > 0,
  confirm: ({ remove, spillovers }, { team }) => ({
    question: remove ? "Take this spillover back?" : "Declare this spillover?",
    blocks: list(spillovers.map((spillover) => inWords(withNames(spillover, team)))),
  }),
  scope,
  run,
});
