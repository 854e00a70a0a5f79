import { demoState } from "../demo/lab.js";
import type { Log, LogFields } from "../log.js";
import type { Environment } from "../platforms/environment.js";
import { TerminalSession } from "../platforms/terminal/session.js";
import { memoryStore } from "../store/memory-store.js";
import { openStore } from "../store/open.js";
import { WorkerAnalyst } from "../workers/worker-analyst.js";
import { createBot } from "./bot.js";

function report(fields: LogFields, message: string): void {
  process.stderr.write(`${JSON.stringify({ ...fields, msg: message })}\n`);
}

/** Someone at a terminal sees each answer, so only faults are worth a line. */
const FAULTS_ONLY: Log = { info: () => {}, warn: report, error: report };

export interface Local {
  session: TerminalSession;
  close(): Promise<void>;
}

/** Allot for one user on this machine. Without `data` it is the demo lab. */
export async function openLocal(
  data: string | undefined,
  options: { confirms: boolean; lasting: boolean; env?: Environment },
): Promise<Local> {
  const analyst = new WorkerAnalyst();
  if (options.lasting) analyst.warmUp();
  const store = data === undefined ? memoryStore(demoState()) : await openStore(data);
  // A server that has since stopped may have left an upload.
  const swept = store.expiring.sweep().catch(() => {});
  const { bot } = createBot({
    store,
    analyst,
    log: FAULTS_ONLY,
    now: () => new Date(),
    firstManagers: [],
    couriers: {},
    confirms: options.confirms,
    env: options.env ?? process.env,
  });
  async function close(): Promise<void> {
    await swept;
    await store.close();
    await analyst.close();
  }
  return { session: new TerminalSession(bot, data === undefined), close };
}
