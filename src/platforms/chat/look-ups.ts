import { LRUCache } from "lru-cache";

/** Short, so that somebody who is deactivated or made a guest loses access within a minute. */
const LOOK_UP_LIFE_MS = 60_000;
const LOOK_UP_LIMIT = 5000;

/** Calls for one key share one load. A failure is not kept. */
export function lookUpCache<Value extends object | string>(): (
  key: string,
  load: () => Promise<Value>,
) => Promise<Value> {
  const cache = new LRUCache<string, Value, () => Promise<Value>>({
    max: LOOK_UP_LIMIT,
    ttl: LOOK_UP_LIFE_MS,
    ttlResolution: 0,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context }) => context(),
  });
  return (key, load) => cache.forceFetch(key, { context: load });
}
