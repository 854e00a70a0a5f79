import { z } from "zod";
import { type Dialogue, dialogueSchema } from "../language/dialogue/reducer.js";
import { personIdSchema } from "../team/values.js";
import type { Command } from "./command.js";
import type { Context } from "./context.js";

/** Follows the schema and checks nothing, since a request with a gap does not fit it yet. */
function personIds(schema: z.core.$ZodType, value: unknown): number[] {
  if (value === undefined || value === null) return [];
  if (schema === personIdSchema) return typeof value === "number" && value > 0 ? [value] : [];
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => personIds(option, value));
  if (schema instanceof z.ZodArray)
    return Array.isArray(value) ? value.flatMap((item) => personIds(schema.element, item)) : [];
  if (schema instanceof z.ZodObject)
    return Object.entries(schema.shape).flatMap(([name, field]) => personIds(field, Object(value)[name]));
  const isWrapped =
    schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault;
  return isWrapped ? personIds(schema.unwrap(), value) : [];
}

export function peopleOf(request: { command: string; args?: unknown }, commands: readonly Command[]): number[] {
  const schema = commands.find(({ name }) => name === request.command)?.schema;
  return schema ? [...new Set(personIds(schema, request.args))] : [];
}

/** The asker's conversation, less whatever concerns someone whom they may no longer see. */
export function recall(context: Context, commands: readonly Command[]): Dialogue {
  const { last, recent = [], open, offer } = dialogueSchema.safeParse(context.session.conversation).data ?? {};
  const isSeen = (id: number): boolean => context.people.some((person) => person.id === id);
  const isVisible = (request?: { command: string; args?: unknown }): boolean =>
    !request || peopleOf(request, commands).every(isSeen);
  const asked = [open?.missing?.request, ...(open?.choices ?? []).map(({ request }) => request)];
  return {
    last: isVisible(last) ? last : undefined,
    recent: recent.filter(isSeen),
    open: asked.every(isVisible) ? open : undefined,
    // The organisation may be asked about someone who is only in a backup.
    offer: context.role.organisation || isVisible(offer) ? offer : undefined,
  };
}
