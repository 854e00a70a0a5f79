import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

/** Whatever came over the wire. The fakes check it as they read it. */
export type Json = ReturnType<typeof JSON.parse>;

export interface Served {
  status?: number;
  headers?: Record<string, string>;
  body?: object | string | Uint8Array;
}

export async function listen(listener: RequestListener) {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    server,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise<void>((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

function write(response: ServerResponse, { status = 200, headers, body = "" }: Served) {
  const isJson = typeof body === "object" && !(body instanceof Uint8Array);
  response.writeHead(status, { ...(isJson && { "content-type": "application/json" }), ...headers });
  response.end(isJson ? JSON.stringify(body) : body);
}

/** "busy" refuses a call, and "throttled" for ten minutes. "broken", "dropped" and "silent" carry it out, and then fail to say so. */
export type Outage = "busy" | "throttled" | "broken" | "dropped" | "silent";

export async function fakeServer(answer: (request: IncomingMessage, body: Buffer) => Served | Promise<Served>) {
  const outages: { path: RegExp; kind: Outage; times: number }[] = [];
  const requests: string[] = [];
  const server = await listen(async (request, response) => {
    const line = `${request.method} ${decodeURIComponent(request.url ?? "")}`;
    const body = await buffer(request).catch(() => Buffer.alloc(0));
    requests.push(line);
    const outage = outages.find(({ path, times }) => times > 0 && path.test(line));
    if (outage) outage.times--;
    if (outage?.kind === "busy" || outage?.kind === "throttled") {
      return write(response, { status: 429, headers: { "retry-after": outage.kind === "busy" ? "0" : "600" } });
    }
    const served = await answer(request, body);
    if (outage?.kind === "dropped") request.socket.destroy();
    else if (outage?.kind !== "silent") write(response, outage ? { status: 502 } : served);
  });
  return {
    ...server,
    requests,
    fail: (path: RegExp, kind: Outage, times: number) => outages.push({ path, kind, times }),
  };
}

export async function until<Found>(what: string, find: () => Found | undefined | false): Promise<Found> {
  const deadline = performance.now() + 60_000;
  for (let found = find(); performance.now() < deadline; found = find()) {
    if (found) return found;
    await sleep(4);
  }
  throw new Error(`Gave up waiting for ${what}`);
}

/** Every object in a tree, parents first. */
export function nodes(tree: Json): Json[] {
  if (typeof tree !== "object" || tree === null) return [];
  return [...(Array.isArray(tree) ? [] : [tree]), ...Object.values(tree).flatMap(nodes)];
}

export function escapeHtml(text: string) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
