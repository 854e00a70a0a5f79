import { z } from "zod";
import { managesUnit } from "../../access/roles.js";
import { type Confirmation, defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { digestOf } from "../../digest.js";
import { AllotError } from "../../errors.js";
import { dialogueSchema } from "../../language/dialogue/reducer.js";
import { headline, note, paragraph, warning } from "../../reply/blocks.js";
import { moment, someOf } from "../../reply/figures.js";
import type { AuditEntry, State } from "../../store/state.js";
import type { Reversal } from "../../store/store.js";
import { authorName } from "../author-name.js";
import { regainedRights } from "./regained.js";

/** How long a change counts as just made. */
const JUST_NOW_MS = 10 * 60_000;

const schema = z.object({
  /** Which change was shown, so that a yes reverses no other. */
  change: z.string().optional(),
});
type Args = z.infer<typeof schema>;

const output = z.object({ action: z.string(), at: z.string(), by: z.string() });

function idOf({ at, by, action, people }: AuditEntry): string {
  return digestOf([at, by.id, action, people]);
}

function isOwn({ by }: AuditEntry, { author }: Context): boolean {
  return by.platform === author.platform && by.id === author.id;
}

/** A unit's manager undoes their own changes, past those of managers with whom they share no unit. */
function isMeant(change: AuditEntry, context: Context): boolean {
  if (context.role.organisation) return true;
  const manages = (unit: string): boolean => managesUnit(context.role, unit);
  if (change.units && !change.units.some(manages)) return false;
  if (change.units?.every(manages) && isOwn(change, context)) return true;
  throw new AllotError("not_allowed", "The last change was another manager's, and you can undo only your own.");
}

/** Only the last thing that the asker did is reversed unasked, and only if nobody gets rights back by it. */
function needsAsking({ change, from, to }: Reversal, context: Context): boolean {
  const last = from.audit.findLast((entry) => isOwn(entry, context));
  const isRecent = context.services.now().getTime() - Date.parse(change.at) < JUST_NOW_MS;
  // Straight after a plan, the word may well mean its last adjustment.
  const subject = dialogueSchema.safeParse(context.session.conversation).data?.last;
  const hasMovedOn = subject?.command === "allocate" || subject?.command === "adjust";
  const isJustDone = last !== undefined && idOf(last) === idOf(change) && isRecent && !hasMovedOn;
  return !isJustDone || regainedRights(from.managers, to.managers) !== undefined;
}

function waitingIn({ requests }: State): number {
  return requests.filter(({ status }) => status === "waiting").length;
}

async function confirm(_args: Args, context: Context): Promise<Confirmation<Args>> {
  const reversal = await context.services.store.nextUndo((change) => isMeant(change, context));
  const { change, from, to } = reversal;
  const who = isOwn(change, context) ? "You" : authorName(change.by, context);
  const names = context.people.filter(({ id }) => change.people.includes(id)).map(({ name }) => name);
  return {
    question: `Undo this change: ${change.action}?`,
    blocks: [
      ...paragraph(`${who} made it on ${moment(change.at)} UTC.`, names.length > 0 && `It concerns ${someOf(names)}.`),
      ...warning(regainedRights(from.managers, to.managers)),
    ],
    always: needsAsking(reversal, context),
    yes: "Undo",
    args: { change: idOf(change) },
  };
}

async function run({ change: shown }: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const { store, confirms } = context.services;
  // Somebody else's change may have come in since the question, or since the look that found none needed.
  let regained: string | undefined;
  let isReopened = false;
  function checkAsShown(reversal: Reversal): void {
    regained = regainedRights(reversal.from.managers, reversal.to.managers);
    isReopened = waitingIn(reversal.to) > waitingIn(reversal.from);
    if (shown === undefined ? confirms && needsAsking(reversal, context) : shown !== idOf(reversal.change))
      throw new AllotError(
        "out_of_date",
        "The latest change is now another, so I undid nothing. To see it, type: undo",
      );
  }
  const { action, at, by } = await store.undo(context.author, (change) => isMeant(change, context), checkAsShown);
  const who = authorName(by, context);
  return {
    data: { action, at, by: who },
    blocks: [
      headline(`Undone: ${action}`),
      ...paragraph(
        regained,
        isReopened && "A request is waiting again, and its sender has not heard of this. To decide it, type: requests",
      ),
      ...note(`That change was made by ${who} on ${at.slice(0, 10)}.`),
    ],
  };
}

export const undo = defineCommand({
  name: "undo",
  access: "manager",
  writes: true,
  help: {
    summary: "Reverse the last change, even an import",
    examples: () => [["undo", "again for the change before"]],
    notes: ["I ask first, unless you have just made the change. A unit's manager can undo only their own."],
  },
  schema,
  output,
  read: (sentence) => {
    sentence.take("last? change");
    return {};
  },
  format: () => "undo",
  confirm,
  run,
});
