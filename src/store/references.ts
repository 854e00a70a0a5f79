import { z } from "zod";
import { accountSchema, personIdSchema } from "../team/values.js";
import type { Author } from "./schema/common.js";

/** Stands for a value that cannot do without the person, and so goes with them. */
const GONE = Symbol("gone");

export interface Removal {
  ids: Set<number>;
  /** What takes an account's place. */
  account(author: Author): Author;
}

/** Gives the same value back if nothing in it changes. */
type Remover = (value: unknown, removal: Removal) => unknown;

function fromList(schema: z.ZodArray, remove: Remover): Remover {
  return (value, removal) => {
    const list = value as unknown[];
    const items = list.map((item) => remove(item, removal));
    if (items.every((item, index) => item === list[index])) return list;
    const kept = items.filter((item) => item !== GONE);
    return kept.length > 0 || schema.safeParse(kept).success ? kept : GONE;
  };
}

function fromObject(fields: [string, Remover][]): Remover {
  return (value, removal) => {
    let object = value as Record<string, unknown>;
    for (const [name, remove] of fields) {
      const field = remove(object[name], removal);
      if (field === GONE) return GONE;
      if (field !== object[name]) object = { ...object, [name]: field };
    }
    return object;
  };
}

function fromUnion(schemas: readonly z.core.$ZodType[]): Remover | undefined {
  const removers = schemas.map(removerFor);
  if (!removers.some(Boolean)) return undefined;
  return (value, removal) => {
    const remove = removers[schemas.findIndex((schema) => z.safeParse(schema, value).success)];
    return remove ? remove(value, removal) : value;
  };
}

/** None for a schema that holds no person's id and no account. */
function removerFor(schema: z.core.$ZodType): Remover | undefined {
  // A description makes a copy of a schema, with the same definition.
  if (schema._zod.def === personIdSchema._zod.def) return (id, { ids }) => (ids.has(id as number) ? GONE : id);
  if (schema instanceof z.ZodUnion) return fromUnion(schema.options);
  if (schema instanceof z.ZodArray) {
    const remove = removerFor(schema.element);
    return remove && fromList(schema, remove);
  }
  if (schema instanceof z.ZodObject) {
    if (schema.shape.id === accountSchema.shape.id) return (author, { account }) => account(author as Author);
    const fields = Object.entries(schema.shape).flatMap(([name, field]): [string, Remover][] => {
      const remove = removerFor(field);
      return remove ? [[name, remove]] : [];
    });
    return fields.length > 0 ? fromObject(fields) : undefined;
  }
  if (!(schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodNullable))
    return undefined;
  const inner = schema.unwrap();
  const remove = removerFor(inner);
  if (!remove) return undefined;
  return (value, removal) => {
    const rest = value === undefined || value === null ? value : remove(value, removal);
    // Without its person, their target would become everyone's.
    if (rest !== GONE || inner._zod.def === personIdSchema._zod.def) return rest;
    return schema instanceof z.ZodNullable ? null : z.parse(schema, undefined);
  };
}

/**
 * A cascading delete that follows the schema. Wherever it uses `personIdSchema`, the nearest list item or optional
 * object that holds one of the ids is removed. So a field that is added later is covered without a word here.
 */
export function withoutReferences<Value>(schema: z.ZodType<Value>, value: Value, removal: Removal): Value {
  const remove = removerFor(schema);
  return remove ? (remove(value, removal) as Value) : value;
}
