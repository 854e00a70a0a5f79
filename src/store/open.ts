import { isAddress, parseAddress } from "./address.js";
import { createStore } from "./create-store.js";
import { fileMedium } from "./file/file-medium.js";
import type { Medium } from "./medium.js";
import type { Store } from "./store.js";

const systemClock = (): Date => new Date();

/** `data` is a file's path or a postgres:// address. The driver is loaded only for the latter. */
export async function openMedium(data: string, now: () => Date = systemClock): Promise<Medium> {
  if (!isAddress(data)) return fileMedium(data, now);
  const parameters = parseAddress(data);
  return (await import("./postgres/postgres-medium.js")).postgresMedium(parameters, now);
}

/** Reads nothing yet, so a damaged store opens too, and can be restored. */
export async function openStore(data: string, now: () => Date = systemClock): Promise<Store> {
  return createStore(await openMedium(data, now), now);
}
