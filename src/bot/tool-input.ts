import { z } from "zod";
import { personIdSchema, resourceIdSchema } from "../team/values.js";

/** How a tool's words become what a command's schema holds. Each throws an `AllotError` for one that it cannot read. */
export interface Readers {
  person(name: string): unknown;
  resource(name: string): unknown;
  periods(words: string): unknown;
}

/** These steer a chat's layout and buttons, and mean nothing to an assistant. */
const CHAT_FIELDS = ["csv", "inFull", "asFile", "draft", "digest", "ticket", "form"];

function isRange({ shape }: z.ZodObject): boolean {
  return Object.keys(shape).sort().join() === "first,label,last";
}

/**
 * A command's schema as an assistant fills it in: people and resources by name, ranges of periods in words, and lists
 * and switches optional. Without `readers` it only describes. The command's own schema checks the result.
 */
export function toolInput(schema: z.core.$ZodType, readers?: Readers): z.ZodType {
  const inner = (part: z.core.$ZodType): z.ZodType => toolInput(part, readers);
  function words(kind: keyof Readers, description: string): z.ZodType {
    const text = z.string().max(200).describe(description);
    return readers ? text.transform(readers[kind]) : text;
  }
  function field(part: z.core.$ZodType): z.ZodType {
    if (part instanceof z.ZodBoolean) return part.default(false);
    if (part instanceof z.ZodObject && part.safeParse({}).success) return inner(part).prefault({});
    return part instanceof z.ZodArray && part.safeParse([]).success ? inner(part).default([]) : inner(part);
  }
  if (schema === personIdSchema) return words("person", "A person's name or email");
  if (schema === resourceIdSchema) return words("resource", "A resource's name");
  if (schema instanceof z.ZodOptional) return inner(schema.unwrap()).optional();
  if (schema instanceof z.ZodDefault) return inner(schema.unwrap()).default(schema.def.defaultValue);
  if (schema instanceof z.ZodArray) return z.array(inner(schema.element));
  if (schema instanceof z.ZodUnion) return z.union(schema.options.map(inner));
  if (!(schema instanceof z.ZodObject)) return schema as z.ZodType;
  if (isRange(schema)) return words("periods", "A period or a range, such as 2026, 2026-Q3 or last month");
  const fields = Object.entries(schema.shape).filter(([name]) => readers || !CHAT_FIELDS.includes(name));
  return z.strictObject(Object.fromEntries(fields.map(([name, part]) => [name, field(part)])));
}
