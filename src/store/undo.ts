import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { differingStretch } from "../team/stretch.js";
import { holderKey } from "../team/targets.js";
import { isBookkeeping, PART_SCHEMAS, partsOf, withParts } from "./parts.js";
import { type AuditEntry, type State, stateSchema } from "./state.js";

/** Takes a list back: drop the items with these keys, then put these back where they stood. */
type Patch<Item> = { drop: string[]; put: { at: number; item: Item }[] };

type Flat = Omit<State, "team"> & State["team"];
type Lists = { [Name in keyof Flat as Flat[Name] extends unknown[] ? Name : never]: Flat[Name] };
type ItemOf<Name extends keyof Lists> = Lists[Name][number];

/** A list is patched, so that a step leaves other units' later changes alone. Any other part is put back whole. */
export type UndoStep = { entry: AuditEntry; values?: Record<string, { was: unknown } | undefined> } & {
  [Name in keyof Lists]?: Patch<ItemOf<Name>>;
};

const UNDOABLE = Object.keys(PART_SCHEMAS).filter((name) => !isBookkeeping(name));
const ITEM_SCHEMAS = new Map(
  UNDOABLE.flatMap((name) => {
    const schema = PART_SCHEMAS[name];
    const list = schema instanceof z.ZodDefault ? schema.unwrap() : schema;
    return list instanceof z.ZodArray ? [[name, list.element] as const] : [];
  }),
);
const VALUE_NAMES = UNDOABLE.filter((name) => !ITEM_SCHEMAS.has(name));

function patchSchema(item: z.core.$ZodType): z.ZodType {
  return z.object({ drop: z.array(z.string()), put: z.array(z.object({ at: z.number().int().min(0), item })) });
}

export const undoStepSchema = z.object({
  entry: stateSchema.shape.audit.element,
  values: z
    .object(Object.fromEntries(VALUE_NAMES.map((name) => [name, z.object({ was: PART_SCHEMAS[name] }).optional()])))
    .optional(),
  ...Object.fromEntries([...ITEM_SCHEMAS].map(([name, item]) => [name, patchSchema(item).optional()])),
}) as z.ZodType<UndoStep>;

// Keys rather than positions, so that a step still fits after bookkeeping has touched the same list.
// They are stored, so their spelling is part of the format.
const KEYS: { [Name in keyof Lists]?: (item: ItemOf<Name>) => string } = {
  rows: ({ person, period }) => `${person} ${period}`,
  managers: ({ who, unit }) => JSON.stringify([who, unit ?? null]),
  importChoices: ({ header }) => header,
  spillovers: (link) => ("unit" in link ? `unit ${link.unit}` : `${link.from} ${link.to}`),
  targets: (target) => `${target.period} ${holderKey(target)}`,
};

/** For any other list: an item's id, or else all that it holds. */
function plainKey(item: object): string {
  const inOrder = (_: string, part: unknown): unknown =>
    part?.constructor === Object ? Object.fromEntries(Object.entries(part).sort()) : part;
  return "id" in item ? String(item.id) : JSON.stringify(item, inOrder);
}

type Key = (item: object) => string;

function keyFor(name: string): Key {
  return (KEYS[name as keyof Lists] as Key | undefined) ?? plainKey;
}

function patchBetween(before: object[], after: object[], key: Key): Patch<object> | undefined {
  if (before === after) return undefined;
  const { from, was, is } = differingStretch(before, after);
  if (was.length === 0 && is.length > 0) return { drop: is.map(key), put: [] };
  const fresh = new Map(is.map((item) => [key(item), item]));
  const put: Patch<object>["put"] = [];
  was.forEach((item, index) => {
    const name = key(item);
    if (isDeepStrictEqual(fresh.get(name), item)) fresh.delete(name);
    else put.push({ at: from + index, item });
  });
  return fresh.size + put.length > 0 ? { drop: [...fresh.keys()], put } : undefined;
}

function patchIn(step: UndoStep, name: string): Patch<object> | undefined {
  return step[name as keyof Lists] as Patch<object> | undefined;
}

function touchedKeys(patch: Patch<object> | undefined, key: Key): Set<string> {
  return new Set(patch && [...patch.drop, ...patch.put.map(({ item }) => key(item))]);
}

function patched(list: object[], patch: Patch<object> | undefined, key: Key): object[] {
  if (!patch) return list;
  const gone = touchedKeys(patch, key);
  const kept = list.filter((item) => !gone.has(key(item)));
  const result: object[] = [];
  let next = 0;
  for (const { at, item } of patch.put) {
    while (result.length < at && next < kept.length) result.push(kept[next++]);
    result.push(item);
  }
  return result.concat(kept.slice(next));
}

/** The step that leads from `after` back to `before`, unless they agree in all that can be undone. */
export function stepBack(before: State, after: State, entry: AuditEntry): UndoStep | undefined {
  const [was, is] = [partsOf(before), partsOf(after)];
  const values = VALUE_NAMES.flatMap((name) =>
    isDeepStrictEqual(was[name], is[name]) ? [] : [[name, { was: was[name] }]],
  );
  const patches = [...ITEM_SCHEMAS.keys()].flatMap((name) => {
    const patch = patchBetween(was[name] as object[], is[name] as object[], keyFor(name));
    return patch ? [[name, patch]] : [];
  });
  if (values.length + patches.length === 0) return undefined;
  return { entry, ...(values.length > 0 && { values: Object.fromEntries(values) }), ...Object.fromEntries(patches) };
}

export function takeStep(state: State, step: UndoStep): State {
  const parts = partsOf(state);
  const lists = [...ITEM_SCHEMAS.keys()].map((name) => [
    name,
    patched(parts[name] as object[], patchIn(step, name), keyFor(name)),
  ]);
  const values = Object.entries(step.values ?? {}).map(([name, value]) => [name, value?.was]);
  return withParts(state, Object.fromEntries([...values, ...lists]));
}

/** Whether two steps change the same item of a list. */
export function touchSame(one: UndoStep, other: UndoStep): boolean {
  return [...ITEM_SCHEMAS.keys()].some((name) => {
    const [first, second] = [one, other].map((step) => touchedKeys(patchIn(step, name), keyFor(name)));
    return [...first].some((key) => second.has(key));
  });
}
