import { z } from "zod";
import { nameSchema } from "./names.js";
import { periodSchema } from "./period.js";

/** Keeps squares and sums of figures far from overflow. */
export const NUMBER_LIMIT = 1e15;
export const DELAY_LIMIT = 24;
export const STAY_LIMIT = 60;

export const figureSchema = z.number().min(-NUMBER_LIMIT).max(NUMBER_LIMIT);
export const amountSchema = z.number().min(0).max(NUMBER_LIMIT);

// Ids never change and never show, so renaming is safe and no name becomes an object's key.
export const personIdSchema = z.number().int().positive();
export const resourceIdSchema = z.string().regex(/^r\d+$/);

export const platformSchema = z.enum(["slack", "teams", "terminal"]);
export type PlatformName = z.infer<typeof platformSchema>;

/** A Slack user id or an Entra object id. */
export const accountSchema = z.object({ platform: platformSchema, id: z.string().min(1) });
export type Account = z.infer<typeof accountSchema>;

/** Such as $ or CHF. */
export const currencySchema = z.string().min(1).max(4);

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
  /** Places from a roster that are still running, both ends included. */
  commitments: z
    .array(z.object({ resource: resourceIdSchema, amount: amountSchema, from: periodSchema, until: periodSchema }))
    .optional(),
});
export type Person = z.infer<typeof personSchema>;

/** A setting that is left out is taken from the history. */
export const resourceSchema = z.object({
  id: resourceIdSchema,
  name: nameSchema,
  /** How replies call it, such as "PhD students". */
  label: nameSchema.optional(),
  aliases: z.array(nameSchema),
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

const figuresSchema = z.object({
  /** Null is unknown, never zero. */
  output: figureSchema.nullable(),
  /** By resource id. One that is missing is unknown. */
  amounts: z.record(resourceIdSchema, amountSchema),
});

const rowSchema = z.object({
  person: personIdSchema,
  period: periodSchema,
  ...figuresSchema.shape,
  /** The file that it came from covers only part of the period. */
  partial: z.boolean().optional(),
  /** In the first and last period of a list of events, so that an overlapping list can be joined day by day. */
  byDay: z
    .object({ from: periodSchema, to: periodSchema, days: z.array(figuresSchema.extend({ day: periodSchema })) })
    .optional(),
  /** Digests of the events that the output adds up, so that lists with other events can be joined. */
  events: z.object({ list: z.string(), joined: z.boolean().optional() }).optional(),
  /** A manager has said that these figures are right, however they look. */
  trusted: z.boolean().optional(),
});
export type Row = z.infer<typeof rowSchema>;

/** What `from` holds may change the output of `to`; or the same between everyone in a unit. */
export const spilloverSchema = z.union([
  z.object({ from: personIdSchema, to: personIdSchema }),
  z.object({ unit: nameSchema }),
]);
export type Spillover = z.infer<typeof spilloverSchema>;

export const settingsSchema = z.object({
  /** The team's word for its output, such as "papers". */
  output: nameSchema,
  /** Set where the output is money. */
  currency: currencySchema.optional(),
  method: z.enum(["auto", "paper"]),
  curve: z.enum(["simple", "plateau", "aging", "auto"]),
  /** Someone with fewer observations than this is a novice. */
  novice: z.number().int().min(2).max(100),
  discount: z.union([z.number().min(0).max(10), z.literal("auto")]),
  spillover: z.enum(["auto", "linear", "log", "memory", "off"]),
  pride: z.enum(["auto", "on", "off"]),
  /** Whether output can be below zero; "auto" means only if some row is. */
  negative: z.enum(["auto", "yes", "no"]),
  timezone: z.string(),
});
export type Settings = z.infer<typeof settingsSchema>;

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
