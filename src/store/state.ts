import { z } from "zod";
import { nameSchema } from "../history/names.js";
import { periodSchema } from "../history/period.js";
import { planRequestSchema, shareSchema } from "../history/plan-request.js";
import {
  accountSchema,
  emptyTeam,
  personIdSchema,
  platformSchema,
  resourceSchema,
  settingsSchema,
  teamSchema,
} from "../history/team.js";

const timeSchema = z.iso.datetime();

/** Who did something. Names are looked up when shown, so that erasing a person leaves none behind. */
const authorSchema = accountSchema.extend({ email: z.string().optional() });
export type Author = z.infer<typeof authorSchema>;

const channelSchema = z.object({ platform: platformSchema, id: z.string(), name: z.string() });
export type Channel = z.infer<typeof channelSchema>;

/** `who` is a Slack user id, an Entra object id or an email. Without a unit they manage the organisation. */
const managerSchema = z.object({ who: z.string(), unit: nameSchema.optional() });
export type Manager = z.infer<typeof managerSchema>;

const acceptedPlanSchema = z.object({
  id: z.number().int(),
  acceptedBy: authorSchema,
  acceptedAt: timeSchema,
  /** Of the draft that it came from. It is undone with the plan, so accepting again then works. */
  ticket: z.string().optional(),
  request: planRequestSchema,
  basis: z.object({
    edition: z.string(),
    rows: z.number().int(),
    latest: periodSchema,
    settings: settingsSchema,
    resource: resourceSchema,
  }),
  lines: z.array(
    shareSchema.extend({
      period: periodSchema,
      arrives: periodSchema,
      /** Differs from `amount` where the manager overrode the recommendation. */
      recommended: z.number(),
      gain: z.number(),
      expected: z.number(),
      /** For the person themself, so it names nobody else. On the plan's first period only. */
      reason: z.string().optional(),
    }),
  ),
});
export type AcceptedPlan = z.infer<typeof acceptedPlanSchema>;

export const timingSchema = z.object({
  cron: z.string(),
  zone: z.string(),
  /** The same in words, such as "every first Monday at 9:00". */
  words: z.string(),
});
export type Timing = z.infer<typeof timingSchema>;

const taskSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("plan"), request: planRequestSchema, channel: channelSchema, showForecasts: z.boolean() }),
  z.object({ kind: z.literal("reminder") }),
]);
export type Task = z.infer<typeof taskSchema>;

const scheduleSchema = z.object({
  id: z.number().int(),
  owner: authorSchema,
  timing: timingSchema,
  task: taskSchema,
  paused: z.boolean(),
  /** When it was set up or last resumed: nothing before this is due. */
  since: timeSchema,
});
export type Schedule = z.infer<typeof scheduleSchema>;

/** Kept apart from the schedule, so that an undo can never make a run due again. */
const scheduleRunSchema = z.object({
  schedule: z.number().int(),
  /** Every run due up to this time has been taken on. */
  coveredUntil: timeSchema.optional(),
  /** A run that is being posted, or that waits for another attempt. */
  pending: z.object({ attempts: z.number().int(), startedAt: timeSchema, retryAt: timeSchema.optional() }).optional(),
  lastPost: z.object({ at: timeSchema, allocation: z.array(shareSchema) }).optional(),
});
export type ScheduleRun = z.infer<typeof scheduleRunSchema>;

const auditEntrySchema = z.object({
  at: timeSchema,
  by: authorSchema,
  /** The units that the author managed then, unless that was the organisation. The change reaches no other. */
  units: z.array(nameSchema).optional(),
  /** Free of people's names and figures, such as "recorded a row for 2026". */
  action: z.string(),
  people: z.array(personIdSchema),
});
export type AuditEntry = z.infer<typeof auditEntrySchema>;

/** How a platform reaches a channel or a user. `account` marks an entry as being about one user. */
const addressSchema = z.object({ key: z.string(), value: z.string(), account: authorSchema.optional() });
export type Address = z.infer<typeof addressSchema>;

const sourceSchema = z.object({
  name: z.string(),
  /** An absolute path or an https address. */
  location: z.string(),
  /** The environment variable that holds the token. The token itself is never stored. */
  tokenVariable: z.string().optional(),
  /** The import's `key=value` words. */
  words: z.record(z.string(), z.string()),
  /** The last reading that succeeded, against which the next is checked. */
  lastRead: z.object({ at: timeSchema, header: z.array(z.string()), lines: z.number().int() }),
  /** Set if a later reading failed. */
  failedAt: timeSchema.optional(),
  /** Digests of the names and emails of erased people, whose rows are passed over. */
  erased: z.array(z.string()),
});
export type Source = z.infer<typeof sourceSchema>;

export const stateSchema = z.object({
  /** New whenever `team` changes. Fits are cached by it, and buttons notice a change by it. */
  edition: z.string(),
  team: teamSchema,
  managers: z.array(managerSchema),
  plans: z.array(acceptedPlanSchema),
  schedules: z.array(scheduleSchema),
  runs: z.array(scheduleRunSchema),
  audit: z.array(auditEntrySchema),
  addresses: z.array(addressSchema),
  /** The latest buttons that have acted, so that none acts twice. */
  pressed: z.array(z.string()),
  /** The latest events that have changed the store, so that a retry of one does not. */
  events: z.array(z.object({ id: z.string(), at: timeSchema })).default([]),
  /** Emails and accounts that people on the team no longer have, in lower case. Only `forget` reads them. */
  formerContacts: z.array(z.object({ person: personIdSchema, contact: z.string() })).default([]),
  /** How often `forget` has run. A session from before the last time is void. */
  erasures: z.number().int().min(0).default(0),
  sources: z.array(sourceSchema).default([]),
  /** How files were read before, by a hash of their header. */
  importChoices: z.array(z.object({ header: z.string(), answers: z.record(z.string(), z.string()) })).default([]),
});

/** Never changed in place. */
export type State = z.infer<typeof stateSchema>;

/** What neither undo nor restore rolls back. Sources are among it, since no chat message may bring one back. */
export const BOOKKEEPING = [
  "edition",
  "runs",
  "audit",
  "addresses",
  "pressed",
  "events",
  "sources",
  "formerContacts",
  "erasures",
] satisfies (keyof State)[];

export function emptyState(): State {
  return {
    edition: "empty",
    team: emptyTeam(),
    managers: [],
    plans: [],
    schedules: [],
    runs: [],
    audit: [],
    addresses: [],
    pressed: [],
    events: [],
    sources: [],
    formerContacts: [],
    erasures: 0,
    importChoices: [],
  };
}
