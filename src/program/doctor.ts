import { stat } from "node:fs/promises";
import { AllotError } from "../errors.js";
import { useProxy } from "../platforms/chat/proxy.js";
import type { Environment } from "../platforms/environment.js";
import type { Finding } from "../platforms/platform.js";
import { openStore } from "../store/open.js";
import type { AuditEntry } from "../store/state.js";
import type { Backup, Store } from "../store/store.js";
import { NO_PLATFORM, PLATFORMS } from "./platforms.js";
import { readServerSettings, type ServerSettings } from "./settings.js";

const OTHERS_MAY_READ = 0o077;

/** One failure must not hide the findings that come after it. */
async function attempt(check: string, work: () => Promise<Finding[]>): Promise<Finding[]> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof AllotError) return [{ check, ok: false, advice: error.message }];
    throw error;
  }
}

async function checkPrivacy(path: string): Promise<Finding[]> {
  const found = await stat(path).catch(() => undefined);
  // Windows has no such modes.
  if (!found || process.platform === "win32") return [];
  const ok = (found.mode & OTHERS_MAY_READ) === 0;
  return [
    {
      check: `Privacy of ${path}`,
      ok,
      advice: ok ? "Only its owner can read it." : `Others can read it. Run: chmod 600 ${path}`,
    },
  ];
}

/** A change is stored even if its backup cannot be written. */
function checkBackups([newest]: Backup[], audit: AuditEntry[]): Finding[] {
  const changedAt = audit.at(-1)?.at;
  if (changedAt === undefined || (newest && newest.savedAt >= changedAt)) return [];
  const advice = "The latest change has no backup. Check that the .backups folder beside the store can be written.";
  return [{ check: "Backups", ok: false, advice }];
}

async function checkContents(store: Store, firstManagers: string[]): Promise<Finding[]> {
  const { team, managers, audit } = await store.read();
  const backups = await store.backups();
  const count = firstManagers.length + managers.length;
  return [
    {
      check: "Store",
      ok: true,
      advice: `${store.name} opens. People: ${team.people.length}; rows: ${team.rows.length}; backups: ${backups.length}.`,
    },
    ...(await attempt("Saving", async () => {
      await store.check();
      return [{ check: "Saving", ok: true, advice: "The store can be written." }];
    })),
    ...checkBackups(backups, audit),
    {
      check: "Managers",
      ok: count > 0,
      advice:
        count > 0
          ? `${count} named.`
          : "Nobody can manage from chat. Set ALLOT_MANAGERS to your Slack user id, Entra object id or email.",
    },
  ];
}

async function checkStore({ data, managers }: ServerSettings): Promise<Finding[]> {
  const store = await openStore(data);
  return checkContents(store, managers).finally(() => store.close());
}

async function checkServer(env: Environment): Promise<Finding[]> {
  const settings = readServerSettings(env);
  return [
    { check: "Settings", ok: true, advice: `Will listen at ${settings.host}:${settings.port}.` },
    ...(await attempt("Store", () => checkStore(settings))),
    ...(await checkPrivacy(settings.data)),
  ];
}

export async function doctor(env: Environment): Promise<Finding[]> {
  useProxy(env);
  const platforms: Finding[] = [];
  for (const [name, read] of Object.entries(PLATFORMS)) {
    platforms.push(...(await attempt(`${name} settings`, async () => (await read(env)?.check()) ?? [])));
  }
  return [
    ...(await attempt("Settings", () => checkServer(env))),
    ...(await checkPrivacy(".env")),
    ...(platforms.length > 0 ? platforms : [{ check: "Platforms", ok: false, advice: NO_PLATFORM }]),
  ];
}
