import { z } from "zod";
import { type Confirmation, defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { resourceNamed } from "../../language/resources.js";
import { headline, list, note, table } from "../../reply/blocks.js";
import { counted, exact, listed } from "../../reply/figures.js";
import type { State } from "../../store/state.js";
import { type Overview, overviewOf } from "../../team/overview.js";
import { lastResourceId, type Resource, resourceSchema, type Team } from "../../team/team.js";
import { modelledAs } from "../../workers/jobs/panel-of.js";
import {
  changeWords,
  formatResourceEdit,
  type ResourceEdit,
  readResourceEdit,
  resourceEditSchema,
} from "./team/read-resource-edit.js";
import { addResource, checkResourceName } from "./team/team-edits.js";

const settingsSchema = z.object({
  name: z.string(),
  label: z.string().nullable(),
  aliases: z.array(z.string()),
  unit: z.string().nullable(),
  essential: z.boolean().nullable(),
  cap: z.number().nullable(),
  stay: z.number(),
  currency: z.string().nullable(),
  spent: z.boolean().nullable(),
  whole: z.boolean(),
  ...resourceSchema.pick({ delay: true, response: true, learning: true }).required().shape,
});
const output = z.union([
  settingsSchema,
  z.object({ resources: z.array(settingsSchema) }),
  z.object({ removed: z.string() }),
]);
type Data = z.infer<typeof output>;

function settingsOf(resource: Resource, overview: Overview): z.infer<typeof settingsSchema> {
  const { whole, delay, response, learning } = modelledAs(resource, overview);
  const { name, aliases, label = null, cap = null, stay = 1, currency = null, spent = null } = resource;
  const { unit = null, essential = null } = resource;
  return { name, label, aliases, cap, stay, currency, spent, unit, essential, whole, delay, response, learning };
}

function describe(title: string, resource: Resource, team: Team): Result<Data> {
  const overview = overviewOf(team);
  const data = settingsOf(resource, overview);
  const { label, aliases, whole, unit, currency, essential, spent, cap, delay, response, learning, stay } = data;
  const auto = "taken from the history";
  const facts = [
    label && `Called: ${label}`,
    aliases.length > 0 && `Also known as: ${listed(aliases)}`,
    whole ? "Comes in whole units" : "Can be divided",
    (currency ?? unit) && `Counted in: ${currency ?? unit}`,
    `Output without it: ${essential === null ? auto : essential ? "none" : "some"}`,
    spent !== null && (spent ? "Is spent: it adds up over periods" : "Is held: it is averaged over periods"),
    `Most for one person: ${cap === null ? "not set, so plans assume the most that anyone has held" : exact(cap)}`,
    `Delay before it shows: ${delay === "auto" ? auto : counted(delay, overview.span)}`,
    `Response: ${{ auto, linear: "each unit adds the same", log: "each unit adds less than the last" }[response]}`,
    `Skill with it: ${{ auto, common: "grows for everyone", personal: "grows only while holding it" }[learning]}`,
    stay > 1 && `Stays with its holder for ${counted(stay, overview.span)}`,
  ];
  return { data, blocks: [headline(title), ...list(facts.map((fact) => fact ?? false))] };
}

function listAll({ team, overview }: Context): Result<Data> {
  const rows = team.resources.map((resource) => [
    resource.name,
    resource.cap === undefined ? "not set" : exact(resource.cap),
    overview.isWhole(resource) ? "whole" : "divisible",
  ]);
  return {
    data: { resources: team.resources.map((resource) => settingsOf(resource, overview)) },
    blocks: [
      headline(counted(rows.length, "resource")),
      ...(rows.length > 0 ? [table(["Name", "Cap", "Units"], rows)] : []),
      ...note("To add one, type: resource add NAME"),
    ],
  };
}

function apply(
  current: Team,
  name: string,
  { alias, ...changes }: ResourceEdit["changes"],
): { team: Team; resource: Resource } {
  const { team, resource: before } = addResource(current, name);
  const others = team.resources.filter(({ id }) => id !== before.id);
  for (const word of [changes.name, changes.label, alias].filter((text) => text !== undefined)) {
    checkResourceName(word);
    if (resourceNamed(word, others))
      throw new AllotError("bad_value", `“${word}” already stands for another resource. Choose another word.`);
  }
  const resource: Resource = {
    ...before,
    ...Object.fromEntries(
      Object.entries(changes).flatMap(([key, value]) => (value === undefined ? [] : [[key, value ?? undefined]])),
    ),
    aliases: alias ? [...new Set([...before.aliases, alias])] : before.aliases,
  };
  return {
    team: { ...team, resources: team.resources.map((other) => (other === before ? resource : other)) },
    resource,
  };
}

function without(state: State, name: string): State {
  const { team, plans, schedules } = state;
  const id = resourceNamed(name, team.resources)?.id ?? "";
  const planned = [...plans, ...schedules.flatMap(({ task }) => (task.kind === "plan" ? task : []))];
  if (planned.some(({ request }) => request.resource === id))
    throw new AllotError(
      "bad_value",
      `Plans or schedules rest on ${name}, so it cannot be removed. It can be renamed.`,
    );
  const rows = team.rows.map(({ amounts: { [id]: _, ...amounts }, ...row }) => ({ ...row, amounts }));
  const people = team.people.map((person) =>
    person.commitments
      ? { ...person, commitments: person.commitments.filter(({ resource }) => resource !== id) }
      : person,
  );
  const resources = team.resources.filter((resource) => resource.id !== id);
  const requests = state.requests.filter(({ amounts }) => amounts.every(({ resource }) => resource !== id));
  return { ...state, requests, team: { ...team, lastResourceId: lastResourceId(team), people, rows, resources } };
}

function isNew({ name, remove }: ResourceEdit, { team }: Context): boolean {
  return name !== undefined && !remove && !resourceNamed(name, team.resources);
}

function isChange(edit: ResourceEdit, context: Context): boolean {
  return edit.name !== undefined && (edit.remove || isNew(edit, context) || changeWords(edit).length > 0);
}

function confirm(edit: ResourceEdit, context: Context): Confirmation<ResourceEdit> {
  if (edit.remove) return { question: `Remove ${edit.name} and all its recorded amounts?`, yes: "Remove" };
  return {
    question: `${isNew(edit, context) ? "Add" : "Change"} the resource ${edit.name}?`,
    blocks: list(changeWords(edit)),
  };
}

async function run(edit: ResourceEdit, context: Context): Promise<Result<Data>> {
  const { name, remove, changes } = edit;
  if (name === undefined) return listAll(context);
  if (remove) {
    await context.change(`removed the resource ${name}`, (state) => ({ state: without(state, name) }));
    return {
      data: { removed: name },
      blocks: [headline(`Removed ${name} and its amounts`), ...note("To reverse this, type: undo")],
    };
  }
  const known = resourceNamed(name, context.team.resources);
  if (known && !isChange(edit, context)) return describe(`The resource ${known.name}`, known, context.team);
  const { team, resource } = await context.change(`${known ? "changed" : "added"} the resource ${name}`, (state) => {
    const result = apply(state.team, name, changes);
    return { state: { ...state, team: result.team }, result };
  });
  return describe(`${known ? "Updated" : "Added"} the resource ${resource.name}`, resource, team);
}

export const resource = defineCommand({
  name: "resource",
  aliases: ["resources"],
  access: "organisation",
  writes: true,
  help: {
    summary: "Say how a resource works",
    examples: ({ resource: name, amount }) => [
      [`resource ${name}`, "its settings"],
      [`resource ${name} cap ${amount + 1} delay 2`, "the most for one person, and how long it takes to show"],
    ],
    notes: [
      "After the name, also: essential (no output without it), optional or auto; unit hours; response linear, log or auto; whole or divisible; held or spent; currency $; learning common, personal or auto; stay 4; label TEXT; alias WORD; rename NAME; remove.",
      "To make a new one: resource add NAME",
    ],
  },
  schema: resourceEditSchema,
  output,
  read: readResourceEdit,
  format: (edit, context) => formatResourceEdit(edit, isNew(edit, context)),
  changes: isChange,
  confirm,
  run,
});
