import { type Dispatcher, EnvHttpProxyAgent, getGlobalDispatcher, setGlobalDispatcher } from "undici";
import type { Environment } from "../environment.js";

/** Node's `fetch`, which Slack's SDK uses too, ignores HTTPS_PROXY unless it is given a dispatcher. */
export function useProxy(env: Environment): void {
  const httpsProxy = env.https_proxy || env.HTTPS_PROXY;
  if (!httpsProxy) return;
  setGlobalDispatcher(new EnvHttpProxyAgent({ httpProxy: "", httpsProxy, noProxy: env.no_proxy || env.NO_PROXY }));
}

/** For sockets. Undefined without a proxy. */
export function outbound(): Dispatcher | undefined {
  const dispatcher = getGlobalDispatcher();
  return dispatcher instanceof EnvHttpProxyAgent ? dispatcher : undefined;
}
