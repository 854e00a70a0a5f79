import { once } from "node:events";
import { createServer as createPlainServer } from "node:http";
import { createServer, globalAgent } from "node:https";
import { connect } from "node:net";
import { onTestFinished } from "vitest";
import { selfSigned } from "./certificate.js";

export const TRUSTED = selfSigned();

/** An https server on loopback. `answer` is a body to serve, or a request listener; it can be changed at any time. */
export async function httpsServer(answer, { trusted = true } = {}) {
  const served = { answer, url: "", requests: [] };
  const server = createServer(trusted ? TRUSTED : selfSigned(), (request, response) => {
    served.requests.push({ path: request.url, authorization: request.headers.authorization });
    if (typeof served.answer === "function") served.answer(request, response);
    else response.end(served.answer);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  globalAgent.options.ca = TRUSTED.cert;
  onTestFinished(() => {
    delete globalAgent.options.ca;
    server.close();
    server.closeAllConnections();
  });
  served.url = `https://127.0.0.1:${server.address().port}`;
  return served;
}

export const redirect = (location) => (_request, response) => response.writeHead(302, { location }).end();

/** A proxy on loopback, which tunnels to loopback only. */
export async function proxyServer(status = 200) {
  const tunnels = [];
  const server = createPlainServer().on("connect", (request, client) => {
    tunnels.push({ to: request.url, ...request.headers });
    client.on("error", () => {}).write(`HTTP/1.1 ${status} Proxy\r\nContent-Length: 0\r\n\r\n`);
    if (status !== 200) return client.end();
    const target = connect(Number(request.url.split(":").at(-1)), "127.0.0.1").on("error", () => client.destroy());
    client.pipe(target).pipe(client);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { url: `http://127.0.0.1:${server.address().port}`, tunnels };
}
