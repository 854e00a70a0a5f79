import pg from "pg";
import type { Parameters } from "../address.js";
import { LOCK_WAIT_MS } from "../medium.js";
import { codeOf, isAboutTransport, READ_ONLY } from "./faults.js";
import { routesOf } from "./routes.js";

/** A server that has vanished sends no error. This must outlast the wait for the lock. */
const QUERY_MS = LOCK_WAIT_MS + 10_000;

async function connected(route: pg.ClientConfig, mustWrite: boolean): Promise<pg.Pool> {
  const pool = new pg.Pool({ ...route, query_timeout: QUERY_MS, keepAlive: true, allowExitOnIdle: true });
  // Without listeners a lost connection would end the process. Whoever next uses it gets the error.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  try {
    const { rows } = await pool.query("SHOW transaction_read_only");
    if (mustWrite && rows[0].transaction_read_only === "on") throw Object.assign(new Error(), { code: READ_ONLY });
    return pool;
  } catch (fault) {
    await pool.end();
    throw fault;
  }
}

/** A pool on the first host, with or without TLS, that takes a connection. Of several hosts, it must be writable. */
export async function openPool(parameters: Parameters): Promise<pg.Pool> {
  const hosts = routesOf(parameters);
  const faults: unknown[] = [];
  for (const routes of hosts) {
    for (const route of routes) {
      try {
        return await connected(route, hosts.length > 1);
      } catch (fault) {
        faults.push(fault);
        if (!isAboutTransport(fault)) break;
      }
    }
  }
  // A server's own refusal says more than a host that is down, or a try with the wrong transport.
  const rank = (fault: unknown): number => (/^(E|NO_SSL|$)/.test(codeOf(fault)) ? 2 : Number(isAboutTransport(fault)));
  throw faults.toSorted((one, other) => rank(one) - rank(other))[0];
}
