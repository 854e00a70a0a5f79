import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, globalAgent } from "node:https";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { scratchFolder } from "../support/program.js";

function selfSigned() {
  const folder = scratchFolder();
  const [key, cert] = ["key.pem", "cert.pem"].map((name) => join(folder.path, name));
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=loopback";
  const names = ["-addext", "subjectAltName=IP:127.0.0.1"];
  execFileSync("openssl", [...request.split(" "), ...names, "-keyout", key, "-out", cert], { stdio: "ignore" });
  const pair = { key: readFileSync(key), cert: readFileSync(cert) };
  folder.remove();
  return pair;
}

const TRUSTED = selfSigned();
globalAgent.options.ca = TRUSTED.cert;

/** An https server on loopback. `answer` is a body to serve, or a request listener; it can be changed at any time. */
export async function httpsServer(answer, { trusted = true } = {}) {
  const served = { answer, url: "", requests: [] };
  const server = createServer(trusted ? TRUSTED : selfSigned(), (request, response) => {
    served.requests.push({ path: request.url, authorization: request.headers.authorization });
    if (typeof served.answer === "function") served.answer(request, response);
    else response.end(served.answer);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  served.url = `https://127.0.0.1:${server.address().port}`;
  return served;
}

export const redirect = (location) => (_request, response) => response.writeHead(302, { location }).end();
