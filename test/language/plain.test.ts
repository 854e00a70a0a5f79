import { expect, test } from "vitest";
import { classify, train } from "../../src/language/plain/learning/classifier.js";
import { startBot } from "../support/bot.js";
import { stateOf, teamOf } from "../support/teams.js";
import { heardIn } from "./hearing.js";
import { INSTITUTE, SALES } from "./messages.js";

const NAMES = ["Ines", "Omar", "Will", "Yuki", "Teo"];

function institute(names, output, resource) {
  const team = teamOf(names, [resource], [2010, 2026], (person, year) =>
    person === 4 && year < 2025 ? undefined : [3, [2, 0, 1, 3, 2][person]],
  );
  return { ...team, settings: { ...team.settings, output } };
}

function sales() {
  const names = ["Carla Ruiz", "Emma Stone", "Joe Park"];
  const team = teamOf(names, ["leads", "ad budget"], [1, 12], () => [9, 40, 2000.5]);
  const rows = team.rows.map((row) => ({ ...row, period: `2026-${row.period.padStart(2, "0")}` }));
  return { ...team, rows, settings: { ...team.settings, output: "deals" } };
}

const linesOf = (text) => text.trim().split("\n");

/** Fields that say how or when a thing was asked, and not what the answer is. */
const INCIDENTAL = ["understood", "request", "at", "acceptedAt", "id"];
const essence = ({ kind, data }) =>
  JSON.stringify([kind === "adjust" ? "allocate" : kind, data], (key, value) =>
    INCIDENTAL.includes(key) ? undefined : value,
  );

async function lastAnswer(team, messages) {
  const { say } = startBot(stateOf(team), { confirms: false });
  for (const message of messages.slice(0, -1)) await say(message);
  return say(messages.at(-1));
}

const ASKS = ["not_understood", "ambiguous", "bad_value", "unknown_person", "unknown_resource"];
/** The reader is learnt, so any new example moves a few scores across the bar. It may then ask, but never misread. */
const MOST_MISSED = 0.03;

async function verdict(team, line) {
  const [said, meant] = line.split(" => ");
  const messages = said.split(" >> ");
  const answer = await lastAnswer(team, messages);
  if (meant === "declined" || meant === "asks") {
    const codes = meant === "asks" ? ASKS : ["declined"];
    return answer.ok ? "wrong" : codes.includes(answer.error.code) ? "right" : "missed";
  }
  const exact = await lastAnswer(team, [...messages.slice(0, -1), meant]);
  expect(exact.error, meant).toBeUndefined();
  return !answer.ok ? "missed" : essence(answer) === essence(exact) ? "right" : "wrong";
}

test.each([
  ["an institute", institute(NAMES, "patents", "interns"), linesOf(INSTITUTE)],
  ["a sales team with two resources", sales(), linesOf(SALES)],
])("messages to %s get the answer of their exact commands", async (_, team, lines) => {
  const found = { right: [], missed: [], wrong: [] };
  for (const line of lines) found[await verdict(team, line)].push(line);
  expect(found.wrong).toEqual([]);
  expect(found.missed.length, found.missed.join("\n")).toBeLessThanOrEqual(Math.ceil(MOST_MISSED * lines.length));
});

test.each([
  [["Grace", "Mark", "Björn", "Hope", "Xu"], "commit", "shift"],
  [["Oluwaseun", "Chase", "Ida", "Frank", "Jean-Luc"], "closed case", "gpu node"],
])("the same messages are understood with %j, %ss and %ss", async (names, output, resource) => {
  const [base, team] = [institute(NAMES, "patents", "interns"), institute(names, `${output}s`, `${resource}s`)];
  const own = new RegExp(`\\b(?:${NAMES.join("|")}|ines|omar)\\b`, "g");
  const reading = async (against, text) => {
    const { command, args } = await heardIn(against, text);
    return JSON.stringify([command, args])?.replaceAll("intern", resource);
  };
  const differing = [];
  for (const [said] of linesOf(INSTITUTE).map((line) => line.split(" => "))) {
    const renamed = said
      .replace(own, (name) => names[NAMES.findIndex((old) => old.toLowerCase() === name.toLowerCase())])
      .replaceAll("patent", output)
      .replaceAll("intern", resource);
    if (!said.includes(" >> ") && (await reading(team, renamed)) !== (await reading(base, said)))
      differing.push(renamed);
  }
  expect(differing).toEqual([]);
});

test.each(["forecast Omar", "history", "allocate 5 interns", "compare", "similar Teo", "explain", "team"])(
  "%s means the same whatever came before",
  async (text) => {
    const team = institute(NAMES, "patents", "interns");
    const alone = essence(await lastAnswer(team, [text]));
    for (const before of ["forecast Ines with 2 interns in 2029", "allocate 8 interns, max 2", "compare Ines, Will"])
      expect(essence(await lastAnswer(team, [before, text]))).toBe(alone);
  },
);

test("the classifier's probabilities are the shares in its examples", () => {
  const many = (count, label, feature) => Array(count).fill({ label, features: [feature] });
  const classifier = train([...many(300, "a", "x"), ...many(100, "b", "x"), ...many(200, "b", "y")]);
  const [x, y, unseen] = ["x", "y", "constructor"].map((feature) => classify(classifier, [feature])[0]);
  // Dropout pulls them towards a half.
  expect(x.label).toBe("a");
  expect(x.probability).toBeGreaterThan(0.6);
  expect(x.probability).toBeLessThan(0.76);
  expect([y.label, y.probability > 0.9, unseen.probability]).toEqual(["b", true, 0.5]);
});
