import { isManager } from "../../access/roles.js";
import { button } from "../../bot/buttons.js";
import type { Context } from "../../bot/context.js";
import { headline, list, note, paragraph } from "../../reply/blocks.js";
import { counted } from "../../reply/figures.js";
import { type Block, BUTTON_LIMIT, type Button, type Reply } from "../../reply/reply.js";
import type { Person } from "../../team/team.js";
import { teamWords } from "../ask/team.js";
import { waitingFor } from "../check-ins/waiting.js";
import { ownLines, ownShareBlocks } from "../plan/current/own-share.js";
import { currentPlanBlocks, plansWaiting } from "../plan/current/summary.js";
import { forecastButton, helpButton, planButton, recordButton } from "./buttons.js";
import { emptyTeamReply, unlinkedReply } from "./first-contact.js";

function managerHome(context: Context): Reply {
  const { team, overview, state } = context;
  const [resource] = team.resources;
  const plan = currentPlanBlocks(undefined, context).blocks;
  const start =
    overview.latest === undefined
      ? recordButton()
      : resource
        ? planButton("Make a plan", resource.id)
        : forecastButton("Forecast the team");
  return {
    blocks: [
      headline(`Your team: ${teamWords(context)}`),
      ...(plan.length > 0 ? plan : paragraph(resource && "There is no current plan.")),
      ...note(overview.latest && `The history of ${team.settings.output} runs to ${overview.latest}.`),
    ],
    buttons: [
      ...(plan.length > 0 ? button("Plans", { command: "plans", args: {} }) : start),
      ...(state.targets.length > 0 ? button("Pace", { command: "pace", args: {} }) : []),
      ...button("Team", { command: "team", args: {} }),
      ...helpButton("Help"),
    ],
  };
}

function memberHome(person: Person, context: Context): Reply {
  const { overview } = context;
  const lines = ownLines(person, undefined, context);
  const recorded = headline(`${person.name}: ${counted(overview.rowsOf(person).length, overview.span)} recorded`);
  return {
    blocks: [
      ...(lines.length > 0 ? ownShareBlocks(person, lines, context) : [recorded]),
      ...note("Only you and your managers can ask about your figures. If one is wrong, tell me."),
    ],
    buttons: [
      ...forecastButton("My forecast", person.id),
      ...button("My history", { command: "history", args: { person: person.id } }),
      ...button("What is held on me", { command: "about", args: { person: person.id } }),
      ...helpButton("Help"),
    ],
  };
}

function ownHome(context: Context): Reply {
  const { role } = context;
  if (isManager(role)) return context.managed.length === 0 ? emptyTeamReply() : managerHome(context);
  return role.person ? memberHome(role.person, context) : unlinkedReply();
}

/** What waits for the user, and the current plan. It fits nothing, so that it opens at once. */
export function homeReply(context: Context): Reply {
  const waiting: { text: string; buttons: Button[] }[] = [
    ...plansWaiting(context),
    ...waitingFor(context).map(({ words, label, request }) => ({ text: `${words}.`, buttons: button(label, request) })),
  ];
  const { blocks, buttons = [] } = ownHome(context);
  const first: Block[] = waiting.length > 0 ? [headline("Waiting"), ...list(waiting.map(({ text }) => text))] : [];
  return {
    blocks: [...first, ...blocks],
    buttons: [...waiting.flatMap((item) => item.buttons), ...buttons].slice(0, BUTTON_LIMIT),
  };
}
