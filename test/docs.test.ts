import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { COMMANDS } from "../src/commands/list.js";
import { demoState } from "../src/demo/lab.js";
import { startBot } from "./support/bot.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];
const read = (page) => readFileSync(page, "utf8");

const examples = PAGES.flatMap((page) =>
  [...read(page).matchAll(/^ *```allot\n(.*?)^ *```/gms)].map(([, lines]) => ({
    page,
    lines: lines.trim().split(/\s*\n\s*/),
  })),
);

test.each(examples)("$page: $lines.0 …", async ({ lines }) => {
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
