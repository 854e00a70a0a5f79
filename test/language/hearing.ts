import { roleOf } from "../../src/access/policy.js";
import { Context } from "../../src/bot/context.js";
import { hear } from "../../src/bot/hear.js";
import { COMMANDS } from "../../src/commands/list.js";
import { WORDINGS } from "../../src/commands/plain/list.js";
import { Directory } from "../../src/language/directory.js";
import { stateOf } from "../support/teams.js";

const ALICE = { platform: "slack", id: "U1", email: "alice@lab.example", standing: "staff" };
const now = () => new Date("2026-12-20T12:00:00Z");

/** A manager's side of a new chat. */
export function hearerFor(team) {
  const state = stateOf(team);
  const role = roleOf(ALICE, state, ["U1"]);
  const context = new Context({ now, confirms: true, wordings: async () => WORDINGS }, { state, role, session: {} });
  const vocabulary = { overview: context.overview, directory: new Directory(role, team.people, [ALICE]), now: now() };
  return { context, commands: COMMANDS, vocabulary, dialogue: { recent: [] } };
}

/** The request or the error that a message comes to. Nothing is run. */
export async function heardIn(team, text) {
  const { move, mended } = await hear(text, hearerFor(team));
  return { ...move.request, error: move.error, isExact: move.isExact, mended };
}
