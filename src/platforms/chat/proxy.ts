import { Agent, type Dispatcher, Pool, ProxyAgent, setGlobalDispatcher } from "undici";
import { proxyFor } from "../../net/proxy.js";
import type { Environment } from "../environment.js";

let proxied: Dispatcher | undefined;

/** Node's `fetch`, which Slack's SDK uses too, ignores HTTPS_PROXY unless it is given a dispatcher. */
export function useProxy(env: Environment): void {
  const settings = Object.entries(env).filter(([name, value]) => /^(?:https?|no)_proxy$/i.test(name) && value);
  if (settings.length === 0) return;
  // They may have come from .env, and downloads look for them here.
  Object.assign(process.env, Object.fromEntries(settings));
  proxied = new Agent({
    factory(origin, options): Dispatcher {
      const proxy = proxyFor(origin);
      return proxy ? new ProxyAgent(proxy) : new Pool(origin, options);
    },
  });
  setGlobalDispatcher(proxied);
}

/** For sockets. Undefined without a proxy. */
export function outbound(): Dispatcher | undefined {
  return proxied;
}
