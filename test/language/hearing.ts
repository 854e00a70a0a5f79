import { roleOf } from "../../src/access/policy.js";
import { Context } from "../../src/bot/context.js";
import { hear, read } from "../../src/bot/hear.js";
import { COMMANDS } from "../../src/commands/list.js";
import { Directory } from "../../src/language/directory.js";
import { stateOf } from "../support/teams.js";

const ALICE = { platform: "slack", id: "U1", email: "alice@lab.example", standing: "staff" };
const now = () => new Date("2026-12-20T12:00:00Z");

/** A manager's side of a chat in which the exact commands `before` were answered. Nothing is run. */
export function hearerFor(team, before = []) {
  const state = stateOf(team);
  const role = roleOf(ALICE, state, ["U1"]);
  const session = before.some((text) => text.startsWith("allocate")) ? { draft: {} } : {};
  const context = new Context({ now }, { state, role, session });
  const directory = new Directory(role, team.people, [ALICE]);
  const vocabulary = { overview: context.overview, directory, now: now() };
  const recent = before
    .flatMap((text) => team.people.filter(({ name }) => text.includes(name.split(" ")[0])))
    .reverse();
  const hearer = { context, commands: COMMANDS, vocabulary, conversation: { recent } };
  const text = before.at(-1);
  return text
    ? { ...hearer, conversation: { recent, last: { command: read(text, hearer).command.name, text } } }
    : hearer;
}

export const heardIn = (team, text, before = []) => hear(text, hearerFor(team, before));
