#!/usr/bin/env node
import { readFile, writeFile } from "node:fs/promises";
import { AllotError } from "./errors.js";
import { shippedFile } from "./package-root.js";
import type { Environment } from "./platforms/environment.js";
import { type Arguments, commandLine, readArguments, USAGE } from "./program/arguments.js";
import { loadEnvironment } from "./program/settings.js";

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

async function runServer(env: Environment): Promise<number> {
  const { serve } = await import("./program/serve.js");
  // An SDK may keep a socket or a timer alive after a stop or a failed start.
  return process.exit(await serve(env).then(() => 0, report));
}

async function runDoctor(env: Environment, json: boolean): Promise<number> {
  const findings = await (await import("./program/doctor.js")).doctor(env);
  const text = findings.map(({ check, ok, advice }) => `${ok ? "ok  " : "FAIL"}  ${check}: ${advice}`).join("\n");
  print(`${json ? JSON.stringify({ ok: true, kind: "doctor", data: { findings }, text }) : text}\n`);
  return findings.every(({ ok }) => ok) ? 0 : 1;
}

async function runCopy(stores: string[], json: boolean): Promise<number> {
  if (stores.length !== 2)
    throw new AllotError("bad_settings", "Name two stores, as in: allot copy allot.json postgres://…");
  const data = await (await import("./store/copy.js")).copyStore(stores[0], stores[1]);
  const text = `Copied ${data.from} to ${data.to}. People: ${data.people}; rows: ${data.rows}; backups: ${data.backups}.`;
  return print(`${json ? JSON.stringify({ ok: true, kind: "copy", data, text }) : text}\n`);
}

async function buildTeamsPackage(env: Environment, path = "allot-teams.zip"): Promise<number> {
  const { teamsPackage } = await import("./platforms/teams/package.js");
  await writeFile(path, await teamsPackage(env));
  return print(`Saved ${path}\n`);
}

async function runTerminal({ words, json = false, save }: Arguments, env: Environment): Promise<number> {
  const data = env.ALLOT_DATA?.trim() || undefined;
  const lasting = words.length === 0;
  const { openLocal } = await import("./program/local.js");
  const { answerLines, answerOnce, chat } = await import("./platforms/terminal/terminal.js");
  const { session, close } = await openLocal(data, { confirms: lasting && !json, lasting, env });
  try {
    if (!lasting) return await answerOnce(session, commandLine(words), { json, saveTo: save });
    await (json ? answerLines(session) : chat(session));
    return 0;
  } finally {
    await close();
  }
}

async function main(): Promise<number> {
  const given = readArguments(process.argv.slice(2));
  const { json = false, words } = given;
  const version = async (): Promise<string> => JSON.parse(await readFile(shippedFile("package.json"), "utf8")).version;
  if (given.help) return print(USAGE);
  if (given.version) return print(`${await version()}\n`);
  const env: Environment = { ...loadEnvironment(), ...(given.data && { ALLOT_DATA: given.data }) };
  const [first, ...more] = words;
  if (first === "mcp" && more.length === 0) {
    await (await import("./program/mcp.js")).runMcp(env, await version(), given.as);
    return 0;
  }
  // Ignoring it would give more rights than were asked for.
  if (given.as !== undefined) throw new AllotError("bad_settings", "--as goes with: allot mcp");
  if (first === "teams-package") return buildTeamsPackage(env, more[0]);
  if (first === "copy") return runCopy(more, json);
  if (first === "doctor" && more.length === 0) return runDoctor(env, json);
  if (first === "serve" && more.length === 0) return runServer(env);
  if (first === undefined && given.serveIfSet) {
    if ((await import("./program/platforms.js")).configuredPlatforms(env).length > 0) return runServer(env);
  }
  return runTerminal(given, env);
}

function report(error: unknown): number {
  const { code, message } =
    error instanceof AllotError
      ? error
      : { code: "internal", message: `Allot stopped: ${error instanceof Error ? error.message : error}` };
  if (process.argv.includes("--json")) print(`${JSON.stringify({ ok: false, error: { code, message } })}\n`);
  else process.stderr.write(`${message}\n`);
  return 1;
}

// A reader such as `head` may stop listening. Every change is on disk before its answer is written, so none is lost.
process.stdout.on("error", () => process.exit(0));
process.exitCode = await main().catch(report);
