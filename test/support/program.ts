import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";

const CLI = resolve("dist/cli.js");

export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), "allot-test-"));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}

// A developer's own settings must never reach a test.
const cleanEnv = (env) => ({ PATH: process.env.PATH, ...env });

export function runAllot(cwd, args, { env = {}, input = "", node = [] } = {}) {
  return spawnSync(process.execPath, [...node, CLI, ...args], { cwd, env: cleanEnv(env), input, encoding: "utf8" });
}

/** `allot --json` on a pipe: one command in, one answer out. */
export function startScript(cwd, args) {
  const child = spawn(process.execPath, [CLI, ...args, "--json"], {
    cwd,
    env: cleanEnv({}),
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const closed = once(child, "close");
  return {
    pid: child.pid,
    async ask(command) {
      child.stdin.write(`${command}\n`);
      return JSON.parse((await lines.next()).value);
    },
    async stop() {
      child.stdin.end();
      return (await closed)[0];
    },
  };
}

/** `allot serve`, once it says that it is serving. */
export async function startServer(cwd, env) {
  const child = spawn(process.execPath, [CLI, "serve"], {
    cwd,
    env: cleanEnv({ PORT: "0", ...env }),
    stdio: ["ignore", "inherit", "pipe"],
  });
  const closed = once(child, "close");
  const logged = [];
  const serving = await new Promise((done, fail) => {
    createInterface({ input: child.stderr }).on("line", (line) => {
      logged.push(line);
      if (line.includes('"msg":"serving"')) done(JSON.parse(line));
    });
    closed.then(() => fail(new Error(logged.join("\n"))));
  });
  async function stop(signal: NodeJS.Signals = "SIGTERM") {
    child.kill(signal);
    return (await closed)[0];
  }
  return { ...serving, url: `http://127.0.0.1:${serving.port}`, logged, stop };
}
