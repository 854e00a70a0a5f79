import { type ChatUser, TERMINAL_USER } from "../access/roles.js";
import { demoState } from "../demo/lab.js";
import type { Log, LogFields } from "../log.js";
import type { Environment } from "../platforms/environment.js";
import { TerminalSession } from "../platforms/terminal/session.js";
import type { Tool } from "../reply/conversation.js";
import { memoryStore } from "../store/memory-store.js";
import { openStore } from "../store/open.js";
import { readOffThread } from "../workers/files/pool.js";
import { WorkerAnalyst } from "../workers/worker-analyst.js";
import { createBot } from "./bot.js";

function report(fields: LogFields, message: string): void {
  process.stderr.write(`${JSON.stringify({ ...fields, msg: message })}\n`);
}

/** Someone at a terminal sees each answer, so only faults are worth a line. */
const FAULTS_ONLY: Log = { info: () => {}, warn: report, error: report };

export interface Local {
  session: TerminalSession;
  /** For the terminal's own user, or else for whoever has this email. */
  tools(email?: string): Promise<Tool[]>;
  close(): Promise<void>;
}

/** Allot for one user on this machine. Without `data` it is the demo lab. */
export async function openLocal(
  data: string | undefined,
  options: { confirms: boolean; lasting: boolean; env?: Environment; firstManagers?: string[]; refits?: boolean },
): Promise<Local> {
  const analyst = new WorkerAnalyst();
  if (options.lasting) analyst.warmUp();
  const store = data === undefined ? memoryStore(demoState()) : await openStore(data);
  // A server that has since stopped may have left an upload.
  const swept = store.expiring.sweep().catch(() => {});
  const { bot, tools } = createBot({
    store,
    analyst,
    readFile: readOffThread,
    log: FAULTS_ONLY,
    now: () => new Date(),
    firstManagers: options.firstManagers ?? [],
    couriers: {},
    confirms: options.confirms,
    refits: options.refits,
    env: options.env ?? process.env,
  });
  async function close(): Promise<void> {
    await swept;
    await store.close();
    await analyst.close();
  }
  async function userWith(email: string): Promise<ChatUser> {
    // A manager may be named by the id of a chat account, which is known once they have opened Allot there.
    const account = (await store.read()).addresses.find((address) => address.account?.email === email)?.account;
    return { ...TERMINAL_USER, id: account?.id ?? email, email };
  }
  return {
    session: new TerminalSession(bot, data === undefined),
    tools: async (email) => tools(email === undefined ? TERMINAL_USER : await userWith(email)),
    close,
  };
}
