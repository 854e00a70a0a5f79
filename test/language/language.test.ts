import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../src/commands/list.js";
import { describeRequest } from "../../src/commands/plan/request/describe-request.js";
import { readAnswers } from "../../src/language/exact/file-words.js";
import { teamOf } from "../support/teams.js";
import { heardIn, hearerFor } from "./hearing.js";
import { REFUSED, UNDERSTOOD } from "./phrasings.js";

const team = teamOf(
  [
    { name: "Alice", email: "alice@lab.example", unit: "Theory" },
    { name: "Bob", accounts: [{ platform: "slack", id: "W2" }], unit: "Data Systems" },
    ...["Chen", "Dan", "Eva", "Hana", "Will", "Max", "José Núñez", "Mary-Jane O'Neil", "Sam Lee", "Sam Park"],
  ],
  ["phd", "funding"],
  [2025, 2026],
  () => [1, 1, 0.5],
);

const read = (text, against = team) => heardIn(against, text);

const nameOf = (id) => (typeof id === "number" ? team.people[id - 1].name : `“${id}”`);
const resourceOf = (id) => team.resources.find((resource) => resource.id === id).name;

/** Writes out everything that was read, so that a clause cannot be lost or gained unseen. */
function parts(args) {
  const { resource, budget, horizon, ...others } = args;
  if (!budget && horizon) others.horizon = horizon;
  const amount =
    budget && (budget.kind === "each" ? budget.amounts.join("+") : `${budget.amount} over ${budget.periods}`);
  const order = ["person", "shares", "target", "holdings", "cap", "minimum", "delay", "response"];
  const rank = (key) => (order.includes(key) ? order.indexOf(key) : order.length);
  const rest = Object.entries(others)
    .filter(([key, value]) => value !== undefined && (value !== false || key === "whole") && value !== "total")
    .sort(([a], [b]) => rank(a) - rank(b))
    .flatMap(([key, value]) => part(key, value));
  return [...(resource ? [[resourceOf(resource), amount].filter(Boolean).join(" ")] : []), ...rest];
}

function part(key, value) {
  switch (key) {
    case "person":
      return nameOf(value);
    case "period":
    case "target":
    case "verb":
      return String(value);
    case "label":
      return value;
    case "first":
    case "last":
      return [];
    case "unchanged":
      return value.map((person) => `unchanged ${nameOf(person)}`);
    case "holdings":
      return value.map(({ resource, amount }) => `${resourceOf(resource)} ${amount}`);
    case "personal":
      return value.map(({ kind, person, amount }) => `${kind} ${nameOf(person)} ${amount}`);
    case "shares":
    case "overrides":
      return value.map(({ person, amount, relative }) => `${nameOf(person)} ${relative ? "by " : ""}${amount}`);
    case "traits":
      return value.map((trait) => `${trait.name}=${trait.value}`);
    case "entries":
      return value.flatMap(({ person, period, output, amounts }) => [
        `${nameOf(person)} ${period}: ${output}`,
        ...amounts.map((pair) => pair.join(" ")),
      ]);
    case "account":
      return `account ${value.platform} ${value.id}`;
    case "channel":
      return `#${value.name}`;
    case "timing":
      return value.zone;
    default:
      if (typeof value === "object" && value !== null) return parts(value);
      return value === true ? key : `${key} ${value}`;
  }
}

function sorted(summary) {
  const [command, rest = ""] = summary.split(/ (.*)/s);
  return [command, ...rest.split(", ").filter(Boolean).sort()];
}

test.each(UNDERSTOOD)("reads %j as %s", async (text, meaning) => {
  const { command, args, error } = await read(text);
  expect(error?.message).toBeUndefined();
  const summary = `${command} ${parts(COMMANDS.find(({ name }) => name === command).schema.parse(args)).join(", ")}`;
  expect(sorted(summary.replace("resource name", "resource"))).toEqual(sorted(meaning));
});

test.each(REFUSED)("refuses %j with %s", async (text, code, hint) => {
  const { error, args } = await read(text);
  expect(args).toBeUndefined();
  expect(`${error.code}: ${error.message}`).toMatch(new RegExp(`^${code}: .*${hint}`));
});

test("says which typos it mended", async () => {
  expect((await read("forcast Alcie")).mended).toEqual([
    { typed: "forcast", meant: "forecast" },
    { typed: "alcie", meant: "alice" },
  ]);
});

test.each([
  "<!channel>",
  "[x](y)",
  "__proto__",
  "constructor",
  "=SUM(A1)",
  "*bold*",
  "Smith, Jo",
  "Team 7",
  "007",
  "李 明",
  "a&b",
  "in 2030",
])("a person can be called %s", async (name) => {
  const odd = teamOf([name, "Bob"], ["phd"], [2025, 2026], () => [1, 1]);
  expect((await read(`forecast ${name} with 2 phd`, odd)).args).toMatchObject({
    person: 1,
    holdings: [{ resource: "r1", amount: 2 }],
  });
  expect((await read(`record ${name} 2027 output 1`, odd)).args.entries[0].person).toBe(1);
});

test.each([
  ["“where=all”", { where: "all" }],
  ['"where=all" `output=count`', { where: "all", output: "count" }],
  ['“where="Stage=Closed Won"”', { where: "Stage=Closed Won" }],
])("%s answers a question about a file", (text, answers) => {
  expect(readAnswers(text)).toEqual({ answers, rest: "" });
});

test("spans are counted in the team's own periods", async () => {
  const quarterly = { ...team, rows: [{ person: 1, period: "2026-Q3", output: 1, amounts: {} }] };
  expect((await read("allocate 40 phd over 2 years", quarterly)).args.request.budget.periods).toBe(8);
  expect(parts((await read("forecast Alice next quarter", quarterly)).args)).toContain("2026-Q4");
  expect(parts((await read("forecast Alice in Q2 2027", quarterly)).args)).toContain("2027-Q2");
});

describe("properties", () => {
  const amount = fc.oneof(
    fc.nat(5000),
    fc.nat(9999).map((cents) => cents / 100),
  );
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const limit = fc.record({
    person: fc.integer({ min: 1, max: 12 }),
    kind: fc.constantFrom("pin", "cap", "minimum", "exclude"),
    amount,
  });
  const request = fc.record({
    resource: fc.constantFrom("r1", "r2"),
    budget: fc.oneof(
      fc.record({ kind: fc.constant("each"), amounts: fc.array(amount, { minLength: 1, maxLength: 4 }) }),
      fc.record({ kind: fc.constant("overall"), amount, periods: fc.integer({ min: 2, max: 60 }) }),
    ),
    goal: fc.constantFrom("total", "worstPeriod", "worstPerson"),
    cautious: fc.boolean(),
    cap: maybe(amount),
    minimum: maybe(amount),
    maxChanges: maybe(fc.nat(9)),
    stay: maybe(fc.integer({ min: 1, max: 6 })),
    unit: maybe(fc.constantFrom("Theory", "Data Systems")),
    personal: fc
      .uniqueArray(limit, { selector: ({ person }) => person, maxLength: 4 })
      .map((limits) => limits.map((one) => (one.kind === "exclude" ? { ...one, amount: 0 } : one))),
  });
  const { context } = hearerFor(team);
  const inOrder = (asked) => ({ ...asked, personal: asked.personal.toSorted((a, b) => a.person - b.person) });

  test("what a reply says that it understood reads back as the same request", async () => {
    const readsBack = async (asked) => {
      const { args, error } = await read(describeRequest(asked, context));
      expect(error?.message).toBeUndefined();
      const { goal = "total", cautious = false, horizon: _, ...rest } = args.request;
      expect(inOrder({ ...rest, goal, cautious })).toEqual(inOrder(asked));
    };
    await fc.assert(fc.asyncProperty(request, readsBack), { seed: 1, numRuns: 300 });
  });

  test("a stray number or name anywhere in a request is never dropped", async () => {
    const refused = async (asked, place, stray) => {
      const words = describeRequest(asked, context).split(" ");
      const text = words.toSpliced(place % (words.length + 1), 0, `, ${stray} ,`).join(" ");
      const heard = await read(text);
      // A list of amounts may take one more, so long as the reading shows it.
      if (!heard.error) expect(JSON.stringify(heard.args), text).toContain(stray);
    };
    await fc.assert(fc.asyncProperty(request, fc.nat(), fc.constantFrom("77", "2040", "Zora at 1", "x7y"), refused), {
      seed: 2,
      numRuns: 200,
    });
  });

  test("any text gives a command or a plain error", async () => {
    const known = [...UNDERSTOOD, ...REFUSED].flatMap(([text]) => text.split(" "));
    const word = fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(...known) },
      fc.string({ unit: "binary", maxLength: 4 }),
    );
    const answered = async ({ name }, words) => {
      const { error, command } = await read([name, ...words].join(" "));
      expect(error?.message ?? command).not.toMatch(/undefined|\[object/);
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...COMMANDS), fc.array(word, { maxLength: 8 }), answered), {
      seed: 3,
      numRuns: 500,
    });
  });
});
