import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { COMMANDS } from "../src/commands/list.js";
import { demoState } from "../src/demo/lab.js";
import { emptyState } from "../src/store/state.js";
import { startBot } from "./support/bot.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];
const read = (page) => readFileSync(page, "utf8");

const blocksIn = (language) =>
  PAGES.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^ *\`{3}${language}\\n(.*?)^ *\`{3}`, "gms"))].map(([, lines]) => ({
      page,
      lines: lines.trim().split(/\s*\n\s*/),
    })),
  );

test.each(blocksIn("guide"))("$page leads from an empty store to a plan", async ({ lines }) => {
  const { ok, press, clock, store } = startBot(emptyState());
  clock.now = new Date("2027-01-02T12:00:00Z");
  const kinds = [];
  for (const line of lines) {
    const [, path, words = ""] = /^import (\S+)(.*)/.exec(line) ?? [];
    const attachments = path ? [{ name: path, download: async () => readFileSync(path) }] : [];
    const answer = await ok(path ? words : line, undefined, { attachments });
    const done = path ? await press(answer, "Import") : answer.kind === "confirmation" ? await ok("yes") : answer;
    expect(done.error, line).toBeUndefined();
    kinds.push(done.kind);
  }
  expect(kinds).toContain("allocate");
  const { plans, schedules } = await store.read();
  expect(plans.length + schedules.length).toBeGreaterThan(0);
});

test.each(blocksIn("allot"))("$page: $lines.0 …", async ({ lines }) => {
  const { ok } = startBot(demoState());
  for (const line of lines) await ok(line);
});

test("the manual names every command", () => {
  expect(
    COMMANDS.map(({ name }) => name).filter((name) => !PAGES.some((page) => read(page).includes(`\`${name}`))),
  ).toEqual([]);
});

test.each(PAGES)("%s links only to what exists", (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+\.\w+)/g)].map(([, target]) =>
    join(dirname(page), target),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
