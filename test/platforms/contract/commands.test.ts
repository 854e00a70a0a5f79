import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { COMMANDS } from "../../../src/commands/list.js";
import { SLASH_COMMANDS } from "../../../src/platforms/slack/manifest.js";
import type { Json } from "../fakes/server.js";
import { MANIFEST } from "../fakes/slack-api.js";

const unknown = (words: string[]) => words.filter((word) => !COMMANDS.some(({ name }) => name === word));

it("offers in Slack's manifest only commands that the bot has", () => {
  const { usage_hint } = MANIFEST.features.slash_commands.find(({ command }: Json) => command === "/allot");
  const hinted = usage_hint.split(", ").map((hint: string) => hint.split(" ")[0]);
  expect(unknown([...Object.values(SLASH_COMMANDS).filter(Boolean), ...hinted])).toEqual([]);
});

it("offers in the Teams manifest only commands that the bot has, the main ones among them", () => {
  const { bots } = JSON.parse(readFileSync(new URL("../../../manifest/teams/manifest.json", import.meta.url), "utf8"));
  const titles = bots[0].commandLists.flatMap(({ commands }: Json) => commands.map(({ title }: Json) => title));
  expect(unknown(titles)).toEqual([]);
  expect(titles).toEqual(expect.arrayContaining(["forecast", "similar", "allocate", "help"]));
});
