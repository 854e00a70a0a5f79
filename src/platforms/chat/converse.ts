import type { ChatUser } from "../../history/roles.js";
import type { Log } from "../../log.js";
import { DeliveryError, type Incoming } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";
import { failureFields } from "./faults.js";

/** Each costs a call to the platform. Further mentions stay in the text and match nobody. */
export const MENTION_LIMIT = 50;

export interface ChatTurn {
  identify(): Promise<ChatUser>;
  ask(incoming: Incoming): Promise<Reply>;
  /** To the asker alone. */
  say(reply: Reply): Promise<void>;
}

export function sentence(text: string): Reply {
  return { blocks: [{ type: "text", text }] };
}

/** One question and its answer. Says whether there was an answer: an outsider gets none. */
export async function converse(log: Log, { identify, ask, say }: ChatTurn): Promise<boolean> {
  // One notice only: Slack takes five messages for a command, and none may come after the answer.
  let notice: Promise<void> | undefined;
  const progress = (text: string): void => {
    notice ??= say({ blocks: [{ type: "note", text }] }).catch(() => undefined);
  };
  let reply: Reply;
  try {
    const from = await identify();
    if (from.standing === "outsider") {
      log.info({ platform: from.platform, user: from.id }, "Ignored an outsider");
      return false;
    }
    reply = await ask({ from, progress });
  } catch (error) {
    if (!(error instanceof DeliveryError)) throw error;
    log.warn(failureFields(error), "A user could not be looked up");
    reply = sentence(`I could not check who is who, so I did nothing. ${error.message}`);
  }
  notice ??= Promise.resolve();
  await notice;
  await say(reply);
  return true;
}

export function escapeMarkup(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** A pasted table as tab-separated lines, which is how a spreadsheet pastes as plain text. */
export function tabSeparated(rows: string[][]): string {
  const cell = (text: string): string => {
    const flat = text.replace(/\s+/g, " ").trim();
    return flat.includes('"') ? `"${flat.replaceAll('"', '""')}"` : flat;
  };
  return rows.map((row) => row.map(cell).join("\t")).join("\n");
}

/** Keeps the tabs, since a pasted table may start or end with an empty cell. */
export function trimmed(text: string): string {
  let end = text.length;
  while (end > 0 && " \r\n".includes(text[end - 1])) end--;
  return text.slice(0, end).replace(/^[ \r\n]+/, "");
}
