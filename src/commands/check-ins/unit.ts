import { z } from "zod";
import { type Confirmation, defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { groupBy } from "../../group-by.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { examples, headline, list, note } from "../../reply/blocks.js";
import { counted, listed, someOf } from "../../reply/figures.js";
import type { Manager, State } from "../../store/state.js";
import { isInUnit, nameSchema, unitKey } from "../../team/names.js";
import { withPeople } from "../edit/person.js";
import { editTeam } from "../edit/team/edit-team.js";
import { freeText } from "../edit/team/free-text.js";
import { formatNamed, namedSchema, nextWord, readNames } from "../edit/team/read-names.js";
import { readAccount } from "../edit/team/read-person-edit.js";
import { findUser, userName } from "./reach.js";

const unitSchema = z.object({
  name: nameSchema,
  /** Account ids or emails. */
  leads: z.array(z.string().min(1).max(320)),
  people: z.array(namedSchema),
});
type Unit = z.infer<typeof unitSchema>;
const schema = z.object({ units: z.array(unitSchema) });
type Args = z.infer<typeof schema>;

const summarySchema = z.object({ unit: z.string(), leads: z.array(z.string()), people: z.array(z.string()) });
type Summary = z.infer<typeof summarySchema>;

const LEAD = "lead|leads|led_by|manager|managers";
const PEOPLE = "people|members|with";
const STOPS = ["unit", "led", ...`${LEAD}|${PEOPLE}`.split("|"), ":", ";", ","];
const NAMES_SHOWN = 12;
const EXAMPLE = "unit Support lead @Lena people @Ana @Ben";

function readLeads(sentence: Sentence): string[] {
  const leads: string[] = [];
  while (/^me$|@/.test(nextWord(sentence))) {
    const lead = readAccount(sentence);
    if (!lead) break;
    leads.push(lead.account?.id ?? lead.email ?? "");
    sentence.take("^and|&");
  }
  if (leads.length > 0) return leads;
  throw new AllotError(
    "bad_value",
    `Mention the lead, or give their email: anyone can change a display name. For example: ${EXAMPLE}`,
  );
}

function readOne(sentence: Sentence): Unit {
  const typed = sentence.takeText(STOPS);
  if (!typed || typed.includes("<@")) throw new AllotError("not_understood", `Name the unit first, as in: ${EXAMPLE}`);
  const unit: Unit = { name: sentence.vocabulary.directory.unit(typed) ?? typed, leads: [], people: [] };
  for (;;) {
    if (sentence.take(`^:|,|;? ${LEAD} :?`)) unit.leads.push(...readLeads(sentence));
    else if (sentence.take(`^:|,|;? ${PEOPLE} :?`, "^:")) unit.people.push(...readNames(sentence, STOPS, true));
    else break;
  }
  if (unit.leads.length + unit.people.length > 0 || sentence.vocabulary.directory.unit(typed)) return unit;
  throw new AllotError("not_understood", `Give the unit's lead or its people, as in: ${EXAMPLE}`);
}

function read(sentence: Sentence): Args {
  sentence.take("^add|list");
  if (sentence.isEmpty()) return { units: [] };
  const units = [readOne(sentence)];
  while (sentence.take("^;|,|.? unit add?")) units.push(readOne(sentence));
  return { units: units.filter(({ leads, people }) => leads.length + people.length > 0) };
}

function format({ units }: Args, context: Context): string {
  const each = units.map(({ name, leads, people }) => {
    const named = people.map((one) => formatNamed(one, STOPS, (id) => context.person(id).name));
    const led =
      leads.length > 0 ? ` lead ${leads.map((who) => (who.includes("@") ? who : `<@${who}>`)).join(" ")}` : "";
    return `unit ${freeText(name, STOPS)}${led}${named.length > 0 ? ` people ${named.join(" and ")}` : ""}`;
  });
  return each.join("; ") || "units";
}

function withUnits(state: State, units: Unit[], context: Context): { state: State; people: number[]; result: State } {
  const edits = units.flatMap(({ name, people }) => people.map((named) => ({ ...named, unit: name, traits: [] })));
  const keys = edits.map(({ person, account }) => account?.id ?? person);
  if (new Set(keys).size < keys.length)
    throw new AllotError("ambiguous", "One person is listed twice. Each belongs to one unit.");
  const { team, people } = editTeam(state, context, (own) => withPeople(own, edits, context));
  const grants = [...state.managers, ...units.flatMap(({ name, leads }) => leads.map((who) => ({ who, unit: name })))];
  const keyOf = ({ who, unit }: Manager): string => `${who.toLowerCase()} ${unitKey(unit)}`;
  const managers = [...new Map(grants.map((grant) => [keyOf(grant), grant])).values()];
  const result = { ...state, team, managers };
  return { state: result, people, result };
}

async function summaryOf(unit: string, { team, managers }: State, context: Context): Promise<Summary> {
  const leads: string[] = [];
  for (const { who } of managers.filter((grant) => isInUnit(grant, unit))) {
    const user = await findUser(who, context).catch(() => undefined);
    leads.push(user ? userName(user, context) : who);
  }
  const people = team.people.filter((person) => isInUnit(person, unit) && !person.left).map(({ name }) => name);
  return { unit, leads, people };
}

function inWords({ unit, leads, people }: Summary): string {
  const led = leads.length > 0 ? `led by ${listed(leads)}` : "with no lead";
  return `${unit}, ${led}: ${someOf(people, NAMES_SHOWN) || "nobody yet"}`;
}

async function confirm({ units }: Args, context: Context): Promise<Confirmation<Args>> {
  const { state } = withUnits(context.state, units, context);
  const summaries = await Promise.all(units.map(({ name }) => summaryOf(name, state, context)));
  const named = units.flatMap(({ people }) => people);
  const typed = named.flatMap(({ person, account }) => (typeof person === "string" && !account ? person : []));
  const news = typed.length > 0 && `New to the team: ${someOf(typed, NAMES_SHOWN)}.`;
  return {
    question: `Set up ${listed(units.map(({ name }) => name))}?`,
    blocks: [...list(summaries.map(inWords)), ...note(news, "A lead sees and changes their unit's figures.")],
    always: typed.length > 0,
  };
}

function nextSteps({ team, schedules }: State): [command: string, purpose: string][] {
  const steps: [boolean, string, string][] = [
    [team.people.every(({ unit }) => !unit), EXAMPLE, "sets a unit up"],
    [team.settings.output === "output", "set output tickets", "what your people produce"],
    [team.resources.length === 0, "resource add coaching unit hours", "what you hand out"],
    [schedules.every(({ task }) => task.kind !== "checkin"), "schedule checkin every Friday", "a form for each lead"],
  ];
  return steps.filter(([isToDo]) => isToDo).map(([, ...step]) => step);
}

async function run({ units: edits }: Args, context: Context): Promise<Result<{ units: Summary[] }>> {
  const action = `set up ${listed(edits.map(({ name }) => name))}`;
  const state =
    edits.length > 0 ? await context.change(action, (latest) => withUnits(latest, edits, context)) : context.state;
  const names = [...state.team.people, ...state.managers].flatMap(({ unit }) => unit ?? []).sort();
  const distinct = [...groupBy(names, unitKey).values()];
  const units = await Promise.all(distinct.map(([name]) => summaryOf(name, state, context)));
  const steps = nextSteps(state);
  const next = steps.length > 0 ? [...note("Next:"), examples(steps)] : [];
  return { data: { units }, blocks: [headline(counted(units.length, "unit")), ...list(units.map(inWords)), ...next] };
}

export const unit = defineCommand({
  name: "unit",
  aliases: ["units"],
  access: "organisation",
  writes: true,
  help: {
    summary: "Name the units, their leads and their people",
    examples: ({ person, colleague }) => [
      [`unit Support lead lena@example.org people ${person} and ${colleague}`, "or mentions; a line for each unit"],
      ["units", "all units"],
    ],
  },
  schema,
  output: z.object({ units: z.array(summarySchema) }),
  read,
  format,
  changes: ({ units }) => units.length > 0,
  confirm,
  run,
});
