import { z } from "zod";
import { nameSchema } from "../team/names.js";
import { emptyTeam, teamSchema } from "../team/team.js";
import { personIdSchema } from "../team/values.js";
import { checkInParts } from "./schema/check-ins.js";
import { authorSchema, timeSchema } from "./schema/common.js";
import { mappingParts } from "./schema/mappings.js";
import { planParts } from "./schema/plans.js";
import { scheduleParts } from "./schema/schedules.js";
import { targetParts } from "./schema/targets.js";

/** `who` is a Slack user id, an Entra object id or an email. Without a unit they manage the organisation. */
const managerSchema = z.object({ who: z.string(), unit: nameSchema.optional() });
export type Manager = z.infer<typeof managerSchema>;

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
  /** Its mapping, as the import's `key=value` words spell it. */
  words: z.record(z.string(), z.string()),
  /** The last reading that succeeded, against which the next is checked. */
  lastRead: z.object({ at: timeSchema, header: z.array(z.string()), lines: z.number().int() }),
  /** Set if a later reading failed. */
  failedAt: timeSchema.optional(),
  /** How many stored figures that last reading had to leave as they were. */
  conflicts: z.number().int().optional(),
});
export type Source = z.infer<typeof sourceSchema>;

export const stateSchema = z.object({
  /** New whenever `team` changes. Fits are cached by it, and buttons notice a change by it. */
  edition: z.string(),
  team: teamSchema,
  managers: z.array(managerSchema),
  ...planParts,
  ...scheduleParts,
  ...targetParts,
  ...checkInParts,
  ...mappingParts,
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
  /** Digests of the names and emails of erased people, whose rows no file brings back. */
  erased: z.array(z.object({ salt: z.string(), digests: z.array(z.string()) })).default([]),
  sources: z.array(sourceSchema).default([]),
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
  "erased",
] satisfies (keyof State)[];

export function emptyState(): State {
  return stateSchema.parse({
    edition: "empty",
    team: emptyTeam(),
    managers: [],
    plans: [],
    schedules: [],
    runs: [],
    audit: [],
    addresses: [],
    pressed: [],
  });
}
