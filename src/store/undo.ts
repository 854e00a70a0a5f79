import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { differingStretch } from "../team/stretch.js";
import { teamSchema } from "../team/team.js";
import { isBookkeeping, PART_SCHEMAS, partsOf, withParts } from "./parts.js";
import { type AuditEntry, type State, stateSchema } from "./state.js";

/** Takes a list back: drop the items with these keys, then put these back where they stood. */
type Patch<Item> = { drop: string[]; put: { at: number; item: Item }[] };

function patchSchema<Item>(list: z.ZodArray<z.ZodType<Item>>): z.ZodOptional<z.ZodType<Patch<Item>>> {
  const put = z.array(z.object({ at: z.number().int().min(0), item: list.element }));
  return z.object({ drop: z.array(z.string()), put }).optional();
}

const PATCH_SCHEMAS = {
  people: patchSchema(teamSchema.shape.people),
  resources: patchSchema(teamSchema.shape.resources),
  rows: patchSchema(teamSchema.shape.rows),
  spillovers: patchSchema(teamSchema.shape.spillovers),
  managers: patchSchema(stateSchema.shape.managers),
  plans: patchSchema(stateSchema.shape.plans),
  schedules: patchSchema(stateSchema.shape.schedules),
  importChoices: patchSchema(stateSchema.shape.importChoices.unwrap()),
};

/** Every other part that can be undone is small, and is put back whole. */
const VALUE_NAMES = Object.keys(PART_SCHEMAS).filter((name) => !(name in PATCH_SCHEMAS || isBookkeeping(name)));
const valuesSchema = z.object(
  Object.fromEntries(VALUE_NAMES.map((name) => [name, z.object({ was: PART_SCHEMAS[name] }).optional()])),
);

export const undoStepSchema = z.object({
  entry: stateSchema.shape.audit.element,
  values: valuesSchema.optional(),
  ...PATCH_SCHEMAS,
});
export type UndoStep = z.infer<typeof undoStepSchema>;

// Keys rather than positions, so that a step still fits after bookkeeping has touched the same list.
// They are stored, so their spelling is part of the format.
const idKey = ({ id }: { id: number | string }): string => String(id);
const rowKey = (row: State["team"]["rows"][number]): string => `${row.person} ${row.period}`;
const managerKey = ({ who, unit }: State["managers"][number]): string => JSON.stringify([who, unit ?? null]);
const headerKey = ({ header }: State["importChoices"][number]): string => header;
const spilloverKey = (link: State["team"]["spillovers"][number]): string =>
  "unit" in link ? `unit ${link.unit}` : `${link.from} ${link.to}`;

function patchBetween<Item>(before: Item[], after: Item[], key: (item: Item) => string): Patch<Item> | undefined {
  if (before === after) return undefined;
  const { from, was, is } = differingStretch(before, after);
  if (was.length === 0 && is.length > 0) return { drop: is.map(key), put: [] };
  const fresh = new Map(is.map((item) => [key(item), item]));
  const put: Patch<Item>["put"] = [];
  was.forEach((item, index) => {
    const name = key(item);
    if (isDeepStrictEqual(fresh.get(name), item)) fresh.delete(name);
    else put.push({ at: from + index, item });
  });
  return fresh.size + put.length > 0 ? { drop: [...fresh.keys()], put } : undefined;
}

function patched<Item>(list: Item[], patch: Patch<Item> | undefined, key: (item: Item) => string): Item[] {
  if (!patch) return list;
  const gone = new Set([...patch.drop, ...patch.put.map(({ item }) => key(item))]);
  const kept = list.filter((item) => !gone.has(key(item)));
  const result: Item[] = [];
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
  const changed = VALUE_NAMES.filter((name) => !isDeepStrictEqual(was[name], is[name]));
  const parts = {
    values: changed.length > 0 ? Object.fromEntries(changed.map((name) => [name, { was: was[name] }])) : undefined,
    people: patchBetween(before.team.people, after.team.people, idKey),
    resources: patchBetween(before.team.resources, after.team.resources, idKey),
    rows: patchBetween(before.team.rows, after.team.rows, rowKey),
    spillovers: patchBetween(before.team.spillovers, after.team.spillovers, spilloverKey),
    managers: patchBetween(before.managers, after.managers, managerKey),
    plans: patchBetween(before.plans, after.plans, idKey),
    schedules: patchBetween(before.schedules, after.schedules, idKey),
    importChoices: patchBetween(before.importChoices, after.importChoices, headerKey),
  };
  return Object.values(parts).some(Boolean) ? { entry, ...parts } : undefined;
}

export function takeStep(state: State, step: UndoStep): State {
  const { team } = state;
  return withParts(state, {
    ...Object.fromEntries(Object.entries(step.values ?? {}).map(([name, value]) => [name, value?.was])),
    people: patched(team.people, step.people, idKey),
    resources: patched(team.resources, step.resources, idKey),
    rows: patched(team.rows, step.rows, rowKey),
    spillovers: patched(team.spillovers, step.spillovers, spilloverKey),
    managers: patched(state.managers, step.managers, managerKey),
    plans: patched(state.plans, step.plans, idKey),
    schedules: patched(state.schedules, step.schedules, idKey),
    importChoices: patched(state.importChoices, step.importChoices, headerKey),
  });
}
