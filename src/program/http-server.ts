import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { AllotError } from "../errors.js";
import type { Platform } from "../platforms/platform.js";

const REQUEST_MS = 30_000;
/** Longer than the minute for which proxies reuse a connection, so that none is closed under a request. */
const KEEP_ALIVE_MS = 75_000;

function cannotListen(error: unknown, host: string, port: number): AllotError {
  const code = error instanceof Error && "code" in error ? error.code : "";
  const problem =
    code === "EADDRINUSE"
      ? `PORT ${port} is in use. Choose another.`
      : `I cannot listen at HOST ${host} and PORT ${port} (${code}). Check both settings.`;
  return new AllotError("bad_settings", problem);
}

/** One server for every platform's route and for /healthz. */
export async function listen(
  host: string,
  port: number,
  platforms: Platform[],
  healthy: () => Promise<boolean>,
): Promise<Server> {
  const timeouts = { requestTimeout: REQUEST_MS, headersTimeout: REQUEST_MS, keepAliveTimeout: KEEP_ALIVE_MS };
  const server = createServer(timeouts, async (request, response) => {
    const [path] = (request.url ?? "").split("?");
    const route = platforms.find((platform) => platform.route?.path === path)?.route;
    if (route) return route.handle(request, response);
    const ok = path === "/healthz" && (await healthy());
    response
      .writeHead(path !== "/healthz" ? 404 : ok ? 200 : 503, { "content-type": "application/json" })
      .end(JSON.stringify({ ok }));
  });
  await once(server.listen(port, host), "listening").catch((error: unknown) => {
    throw cannotListen(error, host, port);
  });
  return server;
}
