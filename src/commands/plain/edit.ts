import { AllotError } from "../../errors.js";
import type { Slot, Slots } from "../../language/plain/slots.js";
import { is } from "../../language/plain/terms/term.js";
import { rangeAt, stepsTo, takePeriod } from "../../language/plain/when.js";
import type { Binder, Wording } from "../../language/plain/wording.js";
import { examplePeriod } from "../../language/text/periods.js";
import type { Request } from "../../request.js";
import { tidyName } from "../../team/names.js";
import { duePeriod } from "../check-ins/due.js";
import type { PersonEdit } from "../edit/team/read-person-edit.js";
import type { RowEntry } from "../edit/team/read-row.js";
import { amountFrom, ownersOf } from "./amounts.js";

function editPerson(edit: Omit<PersonEdit, "traits">): Request {
  return { command: "person", args: { ...edit, traits: [] } satisfies PersonEdit };
}

function whom(slots: Slots): number {
  return (slots.person() ?? slots.askPerson("Who do you mean? Give their name.")).id;
}

/** Names as typed. A word of the dictionary is one only with a capital: "a new doctor" names nobody. */
function takeNames(slots: Slots): string[] {
  const isName = (slot: Slot): boolean =>
    is(slot, "NAME", "P") || /^\p{Lu}/u.test(slot.typed) || (is(slot, "X") && !is(slot, "WORD", "CODE"));
  const isSound = slots.all.every((slot) => slot.role !== "name" || (isName(slot) && !is(slot, "PRONOUN")));
  const names = slots.texts("name");
  const capitalise = (name: string): string =>
    /\p{Lu}/u.test(name) ? name : name.replace(/(?<=^| )\p{Ll}/gu, (letter) => letter.toUpperCase());
  return isSound ? names.map((name) => capitalise(tidyName(name))) : [];
}

function takeMoment(slots: Slots, direction: "coming" | "nearer", end: "first" | "last"): string | undefined {
  const [slot] = slots.find("time");
  // "Last week" is within the period that is ending anyway.
  if (slot?.fault && /^(?:last|this) /.test(slot.text)) return void slots.use(slot);
  return slot && rangeAt(slot, direction, slots)[end];
}

function hire(slots: Slots): Request | undefined {
  // So many new students are to be shared out, and are no colleagues.
  if (slots.find("number", "_").some((slot) => is(slots.near(slot, 1), "R") || is(slots.near(slot, 2), "R")))
    return undefined;
  const [name = slots.ask("name", "What is the new person's name?"), ...others] = takeNames(slots);
  if (slots.gap && (slots.find("number", "_")[0]?.figure?.value ?? 1) > 1)
    throw new AllotError("not_understood", "What are their names? For example: add Ana Ruiz and Ben Cole");
  const start = takeMoment(slots, slots.has("PAST", "joined", "started") ? "nearer" : "coming", "first");
  return editPerson({
    person: name,
    others: others.length > 0 ? others.map((person) => ({ person })) : undefined,
    start,
    unit: slots.unit(),
  });
}

function takeRowPeriod(slots: Slots, spoken?: string): string {
  const { overview, situation } = slots;
  const [slot] = slots.find("time");
  const isList = slots.find("person", ">", "<").length > 1 || slots.find("person", "away").length > 0;
  // A report of results is about a period that has ended, which may be the next to be recorded.
  const isNext = slot?.time?.coming && stepsTo(slot.time.coming.first, slots) === 1;
  const named =
    takePeriod(slots, isNext ? "coming" : "gone") ??
    (slots.flag("now") ? overview.latest : (spoken ?? (isList ? duePeriod(overview, situation.now) : undefined)));
  const options = [overview.next, overview.latest].flatMap((value) => (value ? { label: value, value } : []));
  const question = `For which ${overview.span}? For example: ${examplePeriod(overview, situation.now)}`;
  return named ?? slots.ask("period", question, options);
}

/** A name that is like nobody's is someone new, whom the confirmation names. */
function withNewcomers(slots: Slots): Map<number, string> {
  const strangers = slots
    .find("person", ">", "<", "away")
    .filter((slot) => is(slot, "NAME") && slots.directory.near(slot.typed).length === 0);
  const isList = slots.overview.latest === undefined || slots.find("person", ">", "<").length > 1;
  const newcomers = new Map<number, string>();
  for (const slot of isList ? strangers : []) {
    slot.person = { id: -2 - newcomers.size, name: slot.typed, accounts: [], traits: [] };
    newcomers.set(slot.person.id, tidyName(slot.typed));
  }
  return newcomers;
}

function record(slots: Slots, earlier?: Partial<RowEntry>): Request | undefined {
  const { overview } = slots;
  const newcomers = withNewcomers(slots);
  const period = takeRowPeriod(slots, earlier?.period);
  const entries = new Map<RowEntry["person"], RowEntry>();
  function entryOf(id: RowEntry["person"]): RowEntry {
    const person = newcomers.get(Number(id)) ?? id;
    const entry = entries.get(person) ?? {
      ...(earlier?.person === id && earlier),
      person,
      period,
      amounts: earlier?.person === id ? [...(earlier.amounts ?? [])] : [],
    };
    entries.set(person, entry);
    return entry;
  }
  const [outputName] = slots.texts("measure");
  const given = new Set<string>();
  for (const [slot, owners] of ownersOf(slots.find("number", "", "held", "up"), slots)) {
    const people =
      owners.length > 0 ? owners.map(({ id }) => id) : [[...entries.keys()].at(-1) ?? earlier?.person ?? whom(slots)];
    const resource = slot.role === "held" ? (slots.resourceAt(slot) ?? slots.resource()) : undefined;
    for (const id of people) {
      const entry = entryOf(id);
      // A second figure for the same thing stays unaccounted for.
      if (given.size === given.add(`${entry.person} ${resource?.id}`).size) continue;
      const row = overview.team.rows.find((one) => one.person === id && one.period === period);
      const value = amountFrom(slot, (resource ? row?.amounts[resource.id] : row?.output) ?? 0, false, slots);
      if (resource)
        entry.amounts = [...entry.amounts.filter(([name]) => name !== resource.name), [resource.name, value]];
      else entry.output = value;
    }
  }
  for (const { id } of slots.people("zero")) entryOf(id).output = 0;
  for (const { id } of slots.people("away")) entryOf(id).away = true;
  const [first] = entries.values();
  if (!first) entryOf(whom(slots)).output = slots.ask("number", "What is the right figure?");
  if (outputName && overview.latest !== undefined) return undefined;
  if (first) first.outputName = outputName ?? (overview.latest ? undefined : slots.find("output")[0]?.typed);
  const list = [...entries.values()];
  return { command: "record", args: { entries: list, asList: list.length > 1 } };
}

/** Corrects the row that was just recorded, or the one just shown. */
function recordAgain(slots: Slots, { args }: Request): Request | undefined {
  const { entries = [] }: { entries?: RowEntry[] } = Object(args);
  const [{ period } = { period: undefined }] = entries;
  return slots.has("N") ? record(slots, entries.length === 1 ? entries[0] : { period }) : undefined;
}

function correct(slots: Slots): Request | undefined {
  const { last } = slots.situation;
  if (last?.command === "record" && !slots.has("P", "NAME"))
    return recordAgain(slots, { command: "record", args: last.args });
  const { person, during }: { person?: number; during?: { first: string; last: string } } = Object(last?.args);
  const isOneRow = last?.command === "history" && during !== undefined && during.first === during.last;
  return record(slots, isOneRow ? { person, period: during.first } : undefined);
}

const undo: Binder = ({ situation: { last } }) => {
  if (!last || last.stored) return { command: "undo", args: {} };
  throw new AllotError(
    "not_understood",
    "That stored nothing, so there is nothing to take back. To reverse the last stored change, type: undo",
  );
};

export const EDIT_WORDING: Wording = {
  examples: "edit",
  intents: {
    hire,
    leave: (slots) =>
      editPerson({
        person: whom(slots),
        left: takeMoment(slots, slots.has("left", "quit") ? "nearer" : "coming", "last") ?? "now",
      }),
    comeBack: (slots) => editPerson({ person: whom(slots), left: null }),
    rename: (slots) =>
      editPerson({ person: whom(slots), name: takeNames(slots)[0] ?? slots.ask("name", "What is the new name?") }),
    moveToUnit: (slots) => (slots.has("U") ? editPerson({ person: whom(slots), unit: slots.unit() }) : undefined),
    record: correct,
    bare: (slots) => {
      const [person, amount] = [whom(slots), slots.number()];
      const period = duePeriod(slots.overview, slots.situation.now) ?? slots.overview.next;
      const result = {
        command: "record",
        args: { entries: [{ person, period, output: amount, amounts: [] }], asList: false },
      };
      const split = { command: "whatif", args: { shares: [{ person, amount }], othersNone: false, ask: {} } };
      if (amount === undefined || period === undefined) return undefined;
      return slots.choose<Request>(`Is that their result for ${period}, or an amount to try?`, [
        { label: "Record the result", value: result },
        ...(slots.overview.team.resources.length === 1 ? [{ label: "Try the amount", value: split }] : []),
      ]);
    },
    deleteRow: (slots) => ({ command: "delete", args: { person: whom(slots), period: takeRowPeriod(slots) } }),
    trust: (slots) => ({ command: "trust", args: { person: slots.person()?.id, period: takeRowPeriod(slots) } }),
    erase: (slots) =>
      slots.has("P") ? { command: "forget", args: { person: whom(slots), confirmed: false } } : undefined,
    remove: (slots) => {
      const person = whom(slots);
      return slots.choose("Have they left, or should all that I hold on them be erased?", [
        { label: "They have left", value: editPerson({ person, left: "now" }) },
        { label: "Erase them", value: { command: "forget", args: { person, confirmed: false } } },
      ]);
    },
    nameOutput: (slots) => {
      const [output] = slots.texts("measure");
      return output ? { command: "set", args: { changes: { output } } } : undefined;
    },
    undo,
  },
  again: { after: ["record"], bind: recordAgain },
};
