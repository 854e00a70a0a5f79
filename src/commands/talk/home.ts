import { isManager, managesUnit } from "../../access/roles.js";
import { button } from "../../bot/buttons.js";
import type { Context } from "../../bot/context.js";
import { headline, note, paragraph } from "../../reply/blocks.js";
import { counted } from "../../reply/figures.js";
import type { Button, Reply } from "../../reply/reply.js";
import { teamWords } from "../ask/team.js";
import { missingRows } from "../edit/missing.js";
import { forecastButton, helpButton, planButton, recordButton } from "./buttons.js";
import { emptyTeamReply, sampleQuestions, unlinkedReply } from "./first-contact.js";

function nextStep(context: Context): { words: string; buttons: Button[] } {
  const { state, team, overview, role } = context;
  if (overview.latest === undefined) return { words: "add some history", buttons: recordButton() };
  if (missingRows(context))
    return {
      words: "fill in the missing rows",
      buttons: button("Show missing rows", { command: "missing", args: {} }),
    };
  if (team.resources.length === 0)
    return { words: "look at the forecasts", buttons: forecastButton("Forecast the team") };
  const decided = state.plans.some(
    ({ request, lines }) => managesUnit(role, request.unit) && lines[0]?.period === overview.next,
  );
  if (decided)
    return { words: "see how accepted plans turn out", buttons: button("Show plans", { command: "plans", args: {} }) };
  return { words: `make a plan for ${overview.next}`, buttons: planButton("Make a plan", team.resources[0].id) };
}

function managerHome(context: Context): Reply {
  const { team, overview } = context;
  const step = nextStep(context);
  return {
    blocks: [
      headline(`Your team: ${teamWords(context)}`),
      ...paragraph(
        overview.latest && `The history of ${team.settings.output} runs to ${overview.latest}.`,
        `Next step: ${step.words}. Or ask in your own words:`,
      ),
      ...sampleQuestions(context),
    ],
    buttons: [
      ...step.buttons,
      ...button("Team", { command: "team", args: {} }),
      ...button("Schedules", { command: "schedule", args: { verb: "list" } }),
      ...helpButton("Help"),
    ],
  };
}

/** It fits nothing, so that it opens at once. */
export function homeReply(context: Context): Reply {
  const { role, overview } = context;
  if (isManager(role)) return context.managed.length === 0 ? emptyTeamReply() : managerHome(context);
  if (!role.person) return unlinkedReply();
  return {
    blocks: [
      headline(`${role.person.name}: ${counted(overview.rowsOf(role.person).length, overview.span)} recorded`),
      ...sampleQuestions(context),
      ...note("Only you and your managers can ask about your figures."),
    ],
    buttons: [
      ...forecastButton("My forecast", role.person.id),
      ...button("My history", { command: "history", args: { person: role.person.id } }),
      ...button("What is held on me", { command: "about", args: { person: role.person.id } }),
    ],
  };
}
