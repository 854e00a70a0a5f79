import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import type { Scope } from "../../bot/permissions.js";
import { AllotError } from "../../errors.js";
import { nameKey } from "../../history/names.js";
import { overviewOf } from "../../history/overview.js";
import type { Person, Team } from "../../history/team.js";
import { examplePeriod } from "../../language/periods.js";
import { headline, list, note } from "../../reply/blocks.js";
import { listed } from "../../reply/figures.js";
import { describePerson } from "../ask/about.js";
import { ownUnit } from "../plan/request/request.js";
import { personData, personFacts } from "./team/person-facts.js";
import { type PersonEdit, personEditSchema, readPersonEdit } from "./team/read-person-edit.js";
import { addPerson, checkGrain, nameTaken, personIn, personNamed } from "./team/team-edits.js";

const FIELDS = {
  name: "name",
  start: "start",
  left: "last period",
  unit: "unit",
  email: "email",
  account: "account",
  unlink: "links",
};

function changedFields(edit: PersonEdit): string[] {
  const fields = Object.entries(FIELDS).filter(([field]) => edit[field as keyof typeof FIELDS] !== undefined);
  return [...fields.map(([, words]) => words), ...(edit.traits.length > 0 ? ["traits"] : [])];
}

function keep<Value>(edited: Value | null | undefined, current: Value | undefined): Value | undefined {
  return edited === null ? undefined : (edited ?? current);
}

function edited(person: Person, edit: PersonEdit, lastPeriod: string): Person {
  const { account } = edit;
  const accounts = edit.unlink ? [] : person.accounts.filter(({ platform }) => platform !== account?.platform);
  const untouched = person.traits.filter(
    (trait) => !edit.traits.some(({ name }) => nameKey(name) === nameKey(trait.name)),
  );
  return {
    id: person.id,
    name: edit.name ?? person.name,
    start: edit.start ?? person.start,
    left: keep(edit.left === "now" ? lastPeriod : edit.left, person.left),
    unit: keep(edit.unit, person.unit),
    email: keep(edit.unlink ? null : edit.email, person.email),
    accounts: account ? [...accounts, account] : accounts,
    traits: [...untouched, ...edit.traits.flatMap(({ name, value }) => (value === null ? [] : [{ name, value }]))],
  };
}

function checkDates({ name, start, left, id }: Person, team: Team): void {
  for (const period of [start, left]) if (period !== undefined) checkGrain(team, period);
  const rows = overviewOf(team).rowsOf(personIn(team, id));
  const [first, last] = [rows[0]?.period, rows.at(-1)?.period ?? start];
  if (start && first && start > first)
    throw new AllotError("bad_value", `${name} has a row for ${first}, so they started then or earlier.`);
  if (left && last && left < last)
    throw new AllotError("bad_value", `${name} was still here in ${last}, so they left then or later.`);
}

function checkUnique(person: Person, { accountEmail }: PersonEdit, team: Team): void {
  const namesake = personNamed(team, person.name);
  if (namesake && namesake.id !== person.id) throw nameTaken(person.name);
  const shares = (other: Person): boolean =>
    (other.email !== undefined && [person.email, accountEmail].includes(other.email)) ||
    other.accounts.some((theirs) =>
      person.accounts.some(({ platform, id }) => platform === theirs.platform && id === theirs.id),
    );
  if (team.people.some((other) => other.id !== person.id && shares(other))) {
    throw new AllotError(
      "bad_value",
      "That account or email is linked to someone else. Free it first with: person NAME unlink",
    );
  }
}

function apply(current: Team, edit: PersonEdit, context: Context): { team: Team; person: Person } {
  const { team, person: before } =
    typeof edit.person === "string"
      ? addPerson(current, edit.person, ownUnit(edit.unit ?? undefined, context))
      : { team: current, person: personIn(current, edit.person) };
  const overview = overviewOf(team);
  const lastPeriod =
    overview.rowsOf(before).at(-1)?.period ??
    before.start ??
    overview.latest ??
    examplePeriod(overview, context.services.now());
  const person = edited(before, edit, lastPeriod);
  checkDates(person, team);
  checkUnique(person, edit, team);
  return { team: { ...team, people: team.people.map((other) => (other.id === person.id ? person : other)) }, person };
}

async function run(edit: PersonEdit, context: Context): Promise<Result> {
  const fields = changedFields(edit);
  if (typeof edit.person === "number" && fields.length === 0)
    return describePerson(context.person(edit.person), false, context);
  const hired = typeof edit.person === "string";
  const person = await context.change(hired ? "added a person" : `changed a person's ${listed(fields)}`, (state) => {
    const { team, person: result } = apply(state.team, edit, context);
    return { state: { ...state, team }, people: [result.id], result };
  });
  return {
    data: personData(person),
    blocks: [
      headline(`${hired ? "Added" : "Updated"} ${person.name}`),
      ...list(personFacts(person)),
      ...note(
        hired && "Until they have rows of their own, they are forecast from their colleagues.",
        Boolean(edit.left) &&
          "They are not planned for after that. Their history stays, and still helps to forecast newcomers.",
        "To reverse this, type: undo",
      ),
    ],
  };
}

function scope({ person, unit }: PersonEdit, context: Context): Scope {
  return {
    people: typeof person === "number" ? [context.person(person)] : [],
    units: unit === undefined ? [] : [unit ?? undefined],
  };
}

export const person = defineCommand({
  name: "person",
  aliases: ["hire", "rename"],
  access: "manager",
  writes: true,
  help: {
    summary: "Add a hire, or change someone's details",
    examples: ({ person: name, novice, colleague, period }) => [
      [`person add Newcomer start ${period}`, "a hire with no rows yet"],
      [`person ${name} link name@example.org`, "or a mention, so they can ask about themselves"],
      [`person ${novice} trait experience 4`, "a job-related trait, for similarity"],
      [`person ${colleague} leave`, "no longer planned for"],
    ],
    notes: ["After a name, also: start PERIOD; leave PERIOD; return; rename NEW NAME; unit NAME; unlink."],
  },
  schema: personEditSchema,
  read: readPersonEdit,
  scope,
  run,
});
