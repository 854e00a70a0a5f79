import { z } from "zod";
import { nameSchema } from "./names.js";
import { periodSchema } from "./period.js";
import { placeSchema } from "./places.js";
import { rowSchema } from "./row.js";
import { settingsSchema } from "./settings.js";
import {
  accountSchema,
  amountSchema,
  currencySchema,
  DELAY_LIMIT,
  figureSchema,
  personIdSchema,
  resourceIdSchema,
  STAY_LIMIT,
} from "./values.js";

export const traitSchema = z.object({ name: nameSchema, value: z.union([figureSchema, nameSchema]) });

const personSchema = z.object({
  id: personIdSchema,
  /** Unique in the organisation. */
  name: nameSchema,
  /** What their own unit calls them, where a unit's manager chose a name that another unit has too. */
  nameInUnit: nameSchema.optional(),
  /** So that an old file still finds them. */
  formerNames: z.array(nameSchema).optional(),
  /** The period of tenure 1. Without it, that is their first row, or the next period for a new hire. */
  start: periodSchema.optional(),
  /** Their last period with the team. Once set, they are no longer planned for. */
  left: periodSchema.optional(),
  unit: nameSchema.optional(),
  /** In lower case. */
  email: z.string().optional(),
  /** Each with the email that its platform gave when it was linked, if it gave one. */
  accounts: z.array(accountSchema.extend({ email: z.string().optional() })),
  /** The unit whose manager chose their name or a link. The organisation cannot rely on either. */
  setInUnit: nameSchema.optional(),
  traits: z.array(traitSchema),
  /** Rows from a file that a manager deleted, which no file brings back unasked. */
  deleted: z.array(z.object({ period: periodSchema, output: figureSchema.nullable() })).optional(),
  /** A digest of what files last said of each fact, so that a manager's later change is known as one. */
  filed: z.record(z.string(), z.string()).optional(),
  commitments: z.array(placeSchema).optional(),
});
export type Person = z.infer<typeof personSchema>;

/** A setting that is left out is taken from the history. */
export const resourceSchema = z.object({
  id: resourceIdSchema,
  name: nameSchema,
  /** How replies call it, such as "PhD students". */
  label: nameSchema.optional(),
  aliases: z.array(nameSchema),
  /** What it is measured in, such as "hours". */
  unit: nameSchema.optional(),
  /** Whether there is no output without it. */
  essential: z.boolean().optional(),
  cap: amountSchema.optional(),
  whole: z.boolean().optional(),
  currency: currencySchema.optional(),
  /** Over several periods, what is spent (money) adds up and what is held (students) is averaged. */
  spent: z.boolean().optional(),
  delay: z.union([z.number().int().min(0).max(DELAY_LIMIT), z.literal("auto")]).optional(),
  response: z.enum(["linear", "log", "auto"]).optional(),
  learning: z.enum(["common", "personal", "auto"]).optional(),
  /** How many periods a unit stays with the person who got it. */
  stay: z.number().int().min(1).max(STAY_LIMIT).optional(),
});
export type Resource = z.infer<typeof resourceSchema>;

/** What `from` holds may change the output of `to`; or the same between everyone in a unit. */
export const spilloverSchema = z.union([
  z.object({ from: personIdSchema, to: personIdSchema }),
  z.object({ unit: nameSchema }),
]);
export type Spillover = z.infer<typeof spilloverSchema>;

export const teamSchema = z.object({
  settings: settingsSchema,
  /** Ids are never used again, so an old button or log entry cannot come to mean somebody else. */
  lastPersonId: z.number().int().min(0),
  lastResourceId: z.number().int().min(0).optional(),
  people: z.array(personSchema),
  resources: z.array(resourceSchema),
  /** At most one for a person and period, in no particular order. All periods in a team have one grain. */
  rows: z.array(rowSchema),
  spillovers: z.array(spilloverSchema),
});

/** Never changed in place: a change makes a new team that shares the parts it leaves alone. */
export type Team = z.infer<typeof teamSchema>;

export function emptyTeam(): Team {
  return {
    settings: {
      output: "output",
      method: "auto",
      curve: "auto",
      novice: 9,
      discount: 0,
      spillover: "auto",
      pride: "auto",
      negative: "auto",
      timezone: "UTC",
    },
    lastPersonId: 0,
    people: [],
    resources: [],
    rows: [],
    spillovers: [],
  };
}

export function lastResourceId({ lastResourceId = 0, resources }: Team): number {
  return Math.max(lastResourceId, ...resources.map(({ id }) => Number(id.slice(1))));
}

export function withResource(team: Team, name: string): { team: Team; resource: Resource } {
  const number = lastResourceId(team) + 1;
  const resource: Resource = { id: `r${number}`, name, aliases: [] };
  return { team: { ...team, lastResourceId: number, resources: [...team.resources, resource] }, resource };
}
