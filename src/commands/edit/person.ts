import { z } from "zod";
import type { Role } from "../../access/roles.js";
import { managedTeam, withOwnNames } from "../../access/view.js";
import { type Confirmation, defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { examplePeriod } from "../../language/text/periods.js";
import { headline, list, note } from "../../reply/blocks.js";
import { counted, listed, someOf } from "../../reply/figures.js";
import { contactsOf } from "../../store/traces.js";
import { nameKey, namesOf } from "../../team/names.js";
import { overviewOf, type Scope } from "../../team/overview.js";
import { isBefore } from "../../team/period.js";
import { isProtected } from "../../team/protected.js";
import type { Row } from "../../team/row.js";
import type { Person, Team } from "../../team/team.js";
import { describePerson } from "../ask/about.js";
import { restingSpillover } from "./spillover.js";
import { storeEdit } from "./team/edit-team.js";
import { withAccountEmail } from "./team/links.js";
import { personData, personDataSchema, personFacts } from "./team/person-facts.js";
import { formatPersonEdit, type PersonEdit, personEditSchema, readPersonEdit } from "./team/read-person-edit.js";
import {
  addPerson,
  checkGrain,
  checkName,
  nameTaken,
  personIn,
  personNamed,
  protectedName,
} from "./team/team-edits.js";

/** Asked about with no change, a person comes with all that is held on them. */
const output = z.union([personDataSchema.loose(), z.object({ people: z.array(personDataSchema) })]);

function changedFields({ name, start, left, unit, email, account, unlink, traits }: PersonEdit): string[] {
  const fields = { name, start, "last period": left, unit, email, account, links: unlink, traits: traits[0] };
  return Object.entries(fields).flatMap(([words, value]) => (value === undefined ? [] : words));
}

function keep<Value>(edited: Value | null | undefined, current: Value | undefined): Value | undefined {
  return edited === null ? undefined : (edited ?? current);
}

function renamed(person: Person, name: string | undefined): Person {
  if (name === undefined) return person;
  checkName(name);
  const { nameInUnit: _, ...rest } = person;
  const formerNames = namesOf(person).filter((former) => nameKey(former) !== nameKey(name));
  return { ...rest, name, formerNames };
}

/** A link by the organisation replaces all that a unit's manager chose, so that a grant can rely on it. */
function relinked(person: Person, { account, accountEmail, email, unlink }: PersonEdit, role: Role): Person {
  if (!account && !email && !unlink) return person;
  const { email: _email, setInUnit, ...bare } = person;
  const base: Person = unlink || (role.organisation && setInUnit) ? { ...bare, accounts: [] } : person;
  const others = base.accounts.filter(({ platform }) => platform !== account?.platform);
  const linked = account ? [{ ...account, ...(accountEmail && { email: accountEmail }) }] : [];
  return { ...base, ...(email && !unlink && { email }), accounts: [...others, ...linked] };
}

function edited(person: Person, edit: PersonEdit, lastPeriod: string, role: Role): Person {
  const refused = edit.traits.find(({ name }) => isProtected(name));
  if (refused) throw protectedName(refused.name);
  const untouched = person.traits.filter(
    (trait) => !edit.traits.some(({ name }) => nameKey(name) === nameKey(trait.name)),
  );
  return {
    ...relinked(renamed(person, edit.name), edit, role),
    start: edit.start ?? person.start,
    left: keep(edit.left === "now" ? lastPeriod : edit.left, person.left),
    unit: keep(edit.unit, person.unit),
    traits: [...untouched, ...edit.traits.flatMap(({ name, value }) => (value === null ? [] : [{ name, value }]))],
  };
}

function checkDates({ name, start, left }: Person, rows: readonly Row[], team: Team): void {
  for (const period of [start, left]) if (period !== undefined) checkGrain(team, period);
  const [first, last] = [rows[0]?.period, rows.at(-1)?.period ?? start];
  if (start && first && isBefore(first, start))
    throw new AllotError("bad_value", `${name} has a row for ${first}, so they started then or earlier.`);
  if (left && last && isBefore(left, last))
    throw new AllotError("bad_value", `${name} was still here in ${last}, so they left then or later.`);
}

/** Applies each edit in turn. */
export function withPeople(current: Team, edits: PersonEdit[], context: Context): { team: Team; people: number[] } {
  const { overview, services, role } = context;
  let team = current;
  const people = edits.map((edit) => {
    const { team: joined, person: before } =
      typeof edit.person === "string" ? addPerson(team, edit.person) : { team, person: personIn(team, edit.person) };
    const rows = overviewOf(current).rowsOf(before);
    const lastPeriod =
      rows.at(-1)?.period ?? before.start ?? overview.latest ?? examplePeriod(overview, services.now());
    const person = edited(before, edit, lastPeriod, role);
    checkDates(person, rows, team);
    if ((personNamed(joined, person.name) ?? before) !== before) throw nameTaken(person.name);
    team = { ...joined, people: joined.people.map((other) => (other === before ? person : other)) };
    return person.id;
  });
  return { team, people };
}

function isChange(edit: PersonEdit): boolean {
  return typeof edit.person === "string" || changedFields(edit).length > 0;
}

function oneEach({ others = [], ...edit }: PersonEdit): PersonEdit[] {
  const { start, unit, traits, name, left, email } = edit;
  if (others.length === 0 || (!(name || left || email) && others.every(({ person }) => typeof person === "string")))
    return [edit, ...others.map((named) => ({ ...named, start, unit, traits }))];
  throw new AllotError("bad_value", "Change one person's details at a time.");
}

function confirm(edit: PersonEdit, context: Context): Confirmation<PersonEdit> {
  const { person, others = [] } = edit;
  const { team, people: ids } = withPeople(managedTeam(context.state.team, context.role), oneEach(edit), context);
  const people = ids.map((id) => personIn(team, id));
  const question =
    typeof person === "string"
      ? `Add ${listed(people.map(({ name }) => name))} to the team?`
      : edit.name
        ? `Rename ${context.person(person).name} to ${edit.name}?`
        : `Change ${context.person(person).name}'s ${listed(changedFields(edit))}?`;
  // A word in lower case may be a remark, as in "unit is wrong", and not a part of the name.
  const newUnit = edit.unit && !context.team.people.some((one) => one.unit === edit.unit) ? edit.unit : undefined;
  const isLoose = [person, edit.name, newUnit].some((name) => typeof name === "string" && /(?:^| )\p{Ll}/u.test(name));
  return { question, blocks: list(personFacts(people[0])), always: others.length > 0 || isLoose };
}

async function run(typed: PersonEdit, context: Context): Promise<Result<z.infer<typeof output>>> {
  const before = typeof typed.person === "number" ? context.person(typed.person) : undefined;
  if (before && !isChange(typed)) {
    const described = describePerson(before, false, context);
    return { ...described, data: { ...described.data, ...personData(before) } };
  }
  const edits = await Promise.all(oneEach(typed).map((one) => withAccountEmail(one, context)));
  const [edit] = edits;
  const added = edits.length > 1 ? counted(edits.length, "person", "people") : "a person";
  const action = before ? `changed a person's ${listed(changedFields(edit))}` : `added ${added}`;
  const { team, people: ids } = await storeEdit(action, context, (own) => withPeople(own, edits, context));
  const people = ids.map((id) => personIn(withOwnNames(team, context.role), id));
  const [person] = people;
  const lostLinks = !edit.unlink && before && contactsOf(before).length > 0 && contactsOf(person).length === 0;
  return {
    data: people.length > 1 ? { people: people.map(personData) } : personData(person),
    blocks: [
      headline(`${before ? "Updated" : "Added"} ${someOf(people.map(({ name }) => name))}`),
      ...list(people.length > 1 ? [] : personFacts(person)),
      ...note(
        !before && "Until they have rows of their own, they are forecast from their colleagues.",
        Boolean(edit.left) &&
          "They are not planned for after that. Their history stays, and still helps to forecast newcomers.",
        lostLinks && "Their former unit's manager had linked their account, so it needs linking again.",
        person.unit !== before?.unit && restingSpillover(team, person.unit),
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
  aliases: ["rename"],
  access: "manager",
  writes: true,
  help: {
    summary: "Add a hire, or change someone's details",
    examples: ({ person: name, novice, colleague, period }) => [
      [`person add Newcomer start ${period}`, "a hire with no rows yet, or several with commas"],
      [`person ${name} link name@example.org`, "or a mention, so they can ask about themselves"],
      [`person ${novice} trait experience 4`, "a job-related trait, for similarity"],
      [`person ${colleague} leave`, "no longer planned for"],
    ],
    notes: ["After a name, also: start PERIOD; leave PERIOD; return; rename NEW NAME; unit NAME; unlink."],
  },
  schema: personEditSchema,
  output,
  read: readPersonEdit,
  format: (edit, context) => formatPersonEdit(edit, (id) => context.person(id).name),
  changes: isChange,
  confirm,
  scope,
  run,
});
