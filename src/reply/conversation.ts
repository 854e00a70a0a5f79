import type { z } from "zod";
import type { Audience, ChatUser } from "../access/roles.js";
import type { ErrorCode } from "../errors.js";
import type { Channel } from "../store/schema/common.js";
import type { Block, Reply } from "./reply.js";

export interface Attachment {
  name: string;
  /** As it was typed in the terminal. */
  path?: string;
  /** Called only once the sender may import. Throws an `AllotError` rather than read past `byteLimit`. */
  download(byteLimit: number): Promise<Uint8Array>;
}

export interface Incoming {
  from: ChatUser;
  /** The same each time the platform delivers this event, and different for each edit of a message. */
  eventId?: string;
  /** The message is a rewrite of an earlier one. It is answered, but changes nothing without a fresh yes. */
  isEdit?: boolean;
  /** The channel in which it was said, if not in private. The reply is private all the same. */
  channel?: Channel;
  /** Tells the user, privately, that slow work is under way. Never throws. */
  progress?(text: string): void;
}

export interface Message extends Incoming {
  /** Line breaks kept, entities decoded, the bot's own mention gone. Users read `<@ID>`, channels `<#ID|name>`. */
  text: string;
  /** The users that the text mentions. */
  mentions: ChatUser[];
  attachments: Attachment[];
}

export interface Press extends Incoming {
  action: string;
  /** By field id. */
  values: Record<string, string>;
}

export type Answer =
  | { ok: true; kind: string; data: object; reply: Reply }
  | { ok: false; error: { code: ErrorCode; message: string }; reply: Reply };

export function refusal({ code, message }: { code: ErrorCode; message: string }, hints: Block[] = []): Answer {
  return { ok: false, error: { code, message }, reply: { blocks: [{ type: "text", text: message }, ...hints] } };
}

/** All that a platform asks of Allot. No call rejects, and every reply is for the asker's eyes alone. */
export interface Bot {
  answer(message: Message): Promise<Answer>;
  press(press: Press): Promise<Answer>;
  /** The team's state and the next step, as far as this user may see them. */
  home(user: ChatUser): Promise<Reply>;
  /** Without a user it holds nothing about anybody, and is fit for a channel. */
  welcome(user?: ChatUser): Reply | Promise<Reply>;
}

/** "temporary" and "permanent" mean that nothing was posted; after "unknown", such as a time-out, it may have been. */
export type DeliveryFault = "temporary" | "permanent" | "unknown";

/** The message is for the user: it names the cause and the way out. */
export class DeliveryError extends Error {
  readonly fault: DeliveryFault;

  constructor(fault: DeliveryFault, message: string) {
    super(message);
    this.name = "DeliveryError";
    this.fault = fault;
  }
}

/** All that Allot asks of a platform. Each call rejects with a `DeliveryError`. */
export interface Courier {
  /** Finds a channel by id or by name, and checks that the bot can post there and that no outsider reads it. */
  findChannel(wanted: { id?: string; name?: string }, asker: ChatUser): Promise<Channel>;
  /** As it stands today, without apps. */
  audience(channel: Channel): Promise<Audience>;
  /** Starts a new thread. It is never sent twice behind the caller's back. */
  post(channel: Channel, reply: Reply): Promise<void>;
  tell(userId: string, reply: Reply): Promise<void>;
  /** The user as they stand today, by id or email. Someone who is not found is an outsider. */
  lookUp(who: string): Promise<ChatUser>;
}

/** A command as an assistant calls it. */
export interface Tool {
  name: string;
  description: string;
  input: z.ZodType;
  /** The shape of the answer's `data`. */
  output: z.ZodType;
  call(input: unknown): Promise<Answer>;
}
