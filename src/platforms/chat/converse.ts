import type { ChatUser } from "../../access/roles.js";
import { AllotError } from "../../errors.js";
import type { Log } from "../../log.js";
import { type Answer, DeliveryError, type Incoming } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";
import { failureFields } from "./faults.js";

/** Each costs a call to the platform. Further mentions stay in the text and match nobody. */
export const MENTION_LIMIT = 50;

export interface ChatTurn {
  identify(): Promise<ChatUser>;
  ask(incoming: Incoming): Promise<Answer>;
  /** To the asker alone. */
  say(reply: Reply): Promise<void>;
}

export function sentence(text: string): Reply {
  return { blocks: [{ type: "text", text }] };
}

/** One question and its answer. An outsider gets none, and neither does an event that was answered before. */
export async function converse(log: Log, { identify, ask, say }: ChatTurn): Promise<"done" | "refused" | "silent"> {
  // One notice only: Slack takes five messages for a command, and none may come after the answer.
  let notice: Promise<void> | undefined;
  const progress = (text: string): void => {
    notice ??= say({ blocks: [{ type: "note", text }] }).catch(() => undefined);
  };
  let answer: Pick<Answer, "ok" | "reply">;
  try {
    const from = await identify();
    if (from.standing === "outsider") {
      log.info({ platform: from.platform, user: from.id }, "Ignored an outsider");
      return "silent";
    }
    const given = await ask({ from, progress });
    if (!given.ok && given.error.code === "repeated") return "silent";
    answer = given;
  } catch (error) {
    const reason = error instanceof DeliveryError || error instanceof AllotError ? error.message : undefined;
    if (!reason) throw error;
    log.warn(failureFields(error), "A user could not be looked up");
    answer = { ok: false, reply: sentence(`I could not check who is who, so I did nothing. ${reason}`) };
  } finally {
    notice ??= Promise.resolve();
  }
  await notice;
  await say(answer.reply);
  return answer.ok ? "done" : "refused";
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
