import { once } from "node:events";
import { createServer, globalAgent } from "node:https";
import { onTestFinished } from "vitest";
import { selfSigned } from "./certificate.js";

const TRUSTED = selfSigned();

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
