import { z } from "zod";
import { type Entry, type Filed, OUTPUT, packLedger } from "../../team/ledger.js";
import { factDigests, fileOrigin, UNKNOWN_ORIGIN } from "../../team/origin.js";

const DAY_MS = 86_400_000;

const figuresSchema = z.looseObject({ output: z.number().nullable(), amounts: z.record(z.string(), z.number()) });
const rowSchema = figuresSchema.extend({
  person: z.number(),
  period: z.string(),
  partial: z.boolean().optional(),
  byDay: z
    .object({ from: z.string(), to: z.string(), days: z.array(figuresSchema.extend({ day: z.string() })) })
    .optional(),
  events: z.object({ list: z.string(), joined: z.boolean().optional() }).optional(),
});
type OldRow = z.infer<typeof rowSchema>;

const personSchema = z.looseObject({
  id: z.number(),
  start: z.string().optional(),
  left: z.string().optional(),
  unit: z.string().optional(),
  traits: z.array(z.object({ name: z.string(), value: z.union([z.string(), z.number()]) })),
  commitments: z
    .array(z.looseObject({ resource: z.string(), amount: z.number(), from: z.string(), until: z.string() }))
    .optional(),
});
type OldPerson = z.infer<typeof personSchema>;

const auditSchema = z.array(z.looseObject({ action: z.string(), people: z.array(z.number()) }));

/** Only what the migration reads. */
const format2Schema = z.looseObject({
  state: z.looseObject({
    team: z.looseObject({ people: z.array(personSchema), rows: z.array(rowSchema) }),
    audit: auditSchema,
    sources: z.array(z.looseObject({ location: z.string(), erased: z.array(z.string()) })).default([]),
  }),
  undo: z.array(
    z.looseObject({
      people: z.looseObject({ put: z.array(z.looseObject({ item: personSchema })) }).optional(),
      rows: z.looseObject({ put: z.array(z.looseObject({ item: rowSchema })) }).optional(),
    }),
  ),
});

/** Format 2 did not mark what a manager did by hand, but its audit log names it. By person, what `deed` captures, unless it was undone. */
function doneByHand(audit: z.infer<typeof auditSchema>, deed: RegExp): Map<number, string[]> {
  const done = new Map<number, string[]>();
  for (const { action, people } of audit) {
    const detail = deed.exec(action.replace(/^undid: /, ""))?.[1];
    if (detail === undefined) continue;
    for (const person of people) {
      const details = done.get(person) ?? [];
      if (!action.startsWith("undid: ")) details.push(detail);
      else if (details.includes(detail)) details.splice(details.lastIndexOf(detail), 1);
      done.set(person, details);
    }
  }
  return done;
}

function dayOf(date: string): number {
  return Date.parse(date) / DAY_MS;
}

function figuresOf({ output, amounts }: z.infer<typeof figuresSchema>): Map<string, number> {
  return new Map([...(output === null ? [] : [[OUTPUT, output] as const]), ...Object.entries(amounts)]);
}

function entriesOf({ events, byDay }: OldRow, name: string): Entry[] {
  if (!events || name !== OUTPUT) {
    return (byDay?.days ?? []).flatMap((figures) => {
      const [value, first] = [figuresOf(figures).get(name), dayOf(figures.day)];
      return value ? { key: "", origin: UNKNOWN_ORIGIN, first, last: first, value } : [];
    });
  }
  // Events that were joined from several lists are no one source's to drop.
  const origin = events.joined ? fileOrigin("") : UNKNOWN_ORIGIN;
  return events.list.split(" ").map((entry) => {
    const [key, day, value = 1] = entry.split(":");
    return { key, origin, first: Number(day), last: Number(day), value: Number(value) };
  });
}

function withLedger(old: OldRow, isTyped: boolean): object {
  const { events: _, byDay, ...row } = old;
  const figures = new Map<string, Filed>();
  for (const [name, value] of figuresOf(old)) {
    const entries = entriesOf(old, name).filter(({ first }) => Number.isInteger(first));
    const sum = entries.reduce((total, entry) => total + entry.value, 0);
    const addsUp = sum.toPrecision(12) === value.toPrecision(12);
    if (entries.length > 0 && (addsUp || isTyped)) figures.set(name, { value: addsUp ? value : sum, entries });
    else if (!isTyped) figures.set(name, value === 0 && byDay ? { value, entries } : { value, origin: UNKNOWN_ORIGIN });
  }
  const covered = row.partial && byDay ? [{ first: dayOf(byDay.from), last: dayOf(byDay.to) }] : [];
  const ledger = packLedger({ figures, covered });
  return ledger === undefined ? row : { ...row, ledger };
}

/** How the audit log called a change to each fact. */
const FACT_WORDS: Partial<Record<string, string>> = {
  start: "start",
  left: "last period",
  unit: "unit",
  trait: "traits",
};

function filedFacts(person: OldPerson, edits: string[] = []): Record<string, string> {
  const isTyped = (word: string | undefined): boolean =>
    word !== undefined && edits.some((edit) => edit.startsWith("added") || edit.includes(word));
  const facts = [...factDigests(person)].filter(([name]) => !isTyped(FACT_WORDS[name.split(" ")[0]]));
  return Object.fromEntries(facts.map(([name, digest]) => [name, `${UNKNOWN_ORIGIN} ${digest}`]));
}

/** All else that format 3 adds is optional or has a default. A store that does not fit is left for the check. */
export function fromFormat2(older: unknown): unknown {
  const found = format2Schema.safeParse(older).data;
  if (!found) return older;
  const { state, undo } = found;
  const typed = doneByHand(state.audit, /^recorded .* for (\S+)$/);
  const deleted = doneByHand(state.audit, /^deleted a row for (\S+)$/);
  const edited = doneByHand(state.audit, /^((?:changed|added) a person.*)/);

  const migrateRow = (row: OldRow): object => withLedger(row, typed.get(row.person)?.includes(row.period) === true);
  function migratePerson(person: OldPerson): object {
    const filed = filedFacts(person, edited.get(person.id));
    const periods = [...new Set(deleted.get(person.id))];
    return {
      ...person,
      ...(Object.keys(filed).length > 0 && { filed }),
      ...(periods.length > 0 && { deleted: periods.map((period) => ({ period, output: null })) }),
    };
  }
  const team = { ...state.team, people: state.team.people.map(migratePerson), rows: state.team.rows.map(migrateRow) };
  // Each source had its own digests of erased people, salted with its location.
  const erased = state.sources.flatMap(({ location, erased: digests }) =>
    digests.length > 0 ? { salt: location, digests } : [],
  );
  return {
    ...found,
    state: { ...state, team, erased },
    undo: undo.map(({ people, rows, ...step }) => ({
      ...step,
      ...(people && {
        people: { ...people, put: people.put.map((put) => ({ ...put, item: migratePerson(put.item) })) },
      }),
      ...(rows && { rows: { ...rows, put: rows.put.map((put) => ({ ...put, item: migrateRow(put.item) })) } }),
    })),
  };
}
