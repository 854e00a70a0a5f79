import type { ChatUser } from "../../../src/access/roles.js";
import type { Platform, PlatformParts } from "../../../src/platforms/platform.js";
import type { Json, Outage } from "./server.js";

export interface User {
  id: string;
  name: string;
  email?: string;
  standing: ChatUser["standing"];
  /** Put this in a message's text to mention them. */
  mention: string;
  deactivated?: boolean;
}

/** Change `archived`, `shared` or `members` at any time. */
export interface Room {
  id: string;
  name: string;
  mention: string;
  archived?: boolean;
  /** With another organisation. */
  shared?: boolean;
  /** If given, it is closed to everybody else. */
  members?: User[];
}

/** A message as its reader sees it. */
export interface Seen {
  /** A line for each paragraph, list item and table row. */
  text: string;
  buttons: string[];
  fields: { id: string; label: string; initial?: string; choices?: string[] }[];
  images: { alt: string; png: Uint8Array }[];
  /** Those that the client draws itself. A Teams chart's fallback picture is among the images. */
  charts: { kind: "line" | "bar"; title: string; series: Record<string, Record<string, number>> }[];
  /** Whatever the client would turn into a mention, a link or formatting. */
  markup: string[];
  /** Small print alone, which is how progress is shown. */
  isNotice: boolean;
  raw: Json;
}

export interface SharedFile {
  name: string;
  content: string | Uint8Array;
  /** Where the message claims that the file is, if not with the platform. */
  url?: string;
}

export interface Saying {
  /** Mentions the bot there. Without it, the message is a direct one. */
  in?: Room;
  files?: SharedFile[];
  /** Cells pasted from a spreadsheet. */
  table?: string[][];
}

/** A platform on loopback, with its users' side of it. What sends resolves once the bot has acknowledged. */
export interface Fake {
  /** The settings for an `allot serve` process. */
  env: Record<string, string>;
  /** The real adapter, set up to talk to this fake. Its SDK is loaded only here. */
  createPlatform(parts: PlatformParts): Promise<Platform>;
  /** Says where the bot's HTTP server is, such as http://127.0.0.1:3000. */
  connect(url: string): Promise<void>;
  addUser(user: { name: string; email?: string; standing?: User["standing"] }): User;
  /** With the bot in it. Call it after `connect`, since Teams tells the bot. */
  addRoom(name: string, members?: User[]): Promise<Room>;
  send(user: User, text: string, saying?: Saying): Promise<void>;
  /** Rewrites the latest message. */
  edit(text: string): Promise<void>;
  /** The values go by field id; a menu takes a choice's label, a toggle "on" or "". Other fields keep their initial values. */
  click(user: User, seen: Seen, label: string, values?: Record<string, string>): Promise<void>;
  /** Installs the app for a user, or opens it for the first time. */
  meet(user: User): Promise<void>;
  /** Delivers the latest event again, as after a late acknowledgement. */
  redeliver(): Promise<void>;
  /** All that this user alone has been shown. */
  inbox(user: User): Seen[];
  posts(room: Room): Seen[];
  /** Waits for the next file that the user has not taken yet, and agrees to it where that is asked. */
  takeFile(user: User): Promise<{ name: string; content: string }>;
  fail(what: "messages" | "look-ups", kind: Outage, times?: number): void;
  revoke(): void;
  /** Each call that the real platform would have refused as malformed, too large or out of scope. */
  violations: string[];
  requests: string[];
  close(): Promise<void>;
}

/** Turns the `mention` marks in a text into a platform's own. */
export function replaceMentions(text: string, replace: (sign: string, id: string) => string) {
  return text.replace(/([@#])\{([^{}]+)\}/g, (_, sign, id) => replace(sign, id));
}

export function asRead(text: string) {
  return text.replaceAll("\u2060", "").replaceAll("\u00a0", " ");
}
