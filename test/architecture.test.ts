import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";

/** The folders that each folder of src/ may import from. The small files beside them are open to all. */
const MAY_IMPORT = {
  net: [],
  team: [],
  planning: [],
  model: ["planning"],
  store: ["team"],
  access: ["team", "store"],
  demo: ["team", "store"],
  reply: ["team", "store", "access"],
  schedule: ["team", "store", "access", "reply", "importer"],
  workers: ["team", "model", "planning", "importer"],
  importer: ["net", "team", "store", "reply"],
  language: ["team", "access", "importer", "reply"],
  bot: ["team", "store", "access", "reply", "workers", "language"],
  commands: [
    "net",
    "team",
    "access",
    "importer",
    "model",
    "planning",
    "store",
    "demo",
    "reply",
    "schedule",
    "workers",
    "language",
    "bot",
  ],
  platforms: ["net", "team", "access", "importer", "store", "demo", "reply"],
  program: [
    "team",
    "access",
    "importer",
    "store",
    "demo",
    "reply",
    "schedule",
    "workers",
    "bot",
    "commands",
    "platforms",
  ],
};
const SDK_HOMES = [
  [/^@slack\//, "platforms/slack/"],
  [/^bot(builder|framework)/, "platforms/teams/"],
  [/^@modelcontextprotocol/, "platforms/mcp/"],
  [/^lowdb/, "store/"],
  [/^pg$/, "store/postgres/"],
];

const files = readdirSync("src", { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => ({ file: file.replaceAll(sep, "/"), text: readFileSync(join("src", file), "utf8") }));

const imports = files.flatMap(({ file, text }) =>
  [...text.matchAll(/(?:\bfrom |\bimport\()"([^"\s]+)"/g)].map(([, name]) => ({
    file,
    name,
    target: name.startsWith(".") ? join(dirname(file), name).replaceAll(sep, "/") : undefined,
  })),
);
const folderOf = (path) => (path.includes("/") ? path.split("/")[0] : undefined);
const isPure = (file) => ["model", "planning"].includes(folderOf(file));

test("imports run one way", () => {
  expect(imports.length).toBeGreaterThan(files.length);
  const wrong = imports.filter(({ file, target }) => {
    const [from, to] = [folderOf(file), target && folderOf(target)];
    // Dates, numbers and spelling live once, for messages and files alike.
    if (target?.startsWith("language/text/") && !isPure(file)) return false;
    return from && to && from !== to && !MAY_IMPORT[from].includes(to);
  });
  expect(wrong).toEqual([]);
});

test("no platform reaches into another", () => {
  const platformOf = (path) => /^platforms\/(slack|teams|terminal|mcp)\//.exec(path ?? "")?.[1];
  expect(
    imports.filter(
      ({ file, target }) =>
        folderOf(file) === "platforms" && platformOf(target) && platformOf(target) !== platformOf(file),
    ),
  ).toEqual([]);
});

test("each SDK stays in its own folder", () => {
  expect(
    imports.filter(({ file, name }) => SDK_HOMES.some(([sdk, home]) => sdk.test(name) && !file.startsWith(home))),
  ).toEqual([]);
});

test("the model and the solver use no I/O, clock or unseeded randomness", () => {
  expect(imports.filter(({ file, name }) => isPure(file) && name.startsWith("node:"))).toEqual([]);
  expect(
    files
      .filter(
        ({ file, text }) => isPure(file) && /\b(Math\.random|Date\b|performance\.now|process\.|console\.)/.test(text),
      )
      .map(({ file }) => file),
  ).toEqual([]);
});
