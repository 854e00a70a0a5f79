import { isManager, managesUnit } from "../../access/roles.js";
import { sayButton } from "../../bot/buttons.js";
import type { Context } from "../../bot/context.js";
import { samplesFor } from "../../bot/samples.js";
import { headline, note, paragraph } from "../../reply/blocks.js";
import { counted } from "../../reply/figures.js";
import type { Reply } from "../../reply/reply.js";
import { teamWords } from "../ask/team.js";
import { missingRows } from "../edit/missing.js";
import { emptyTeamReply, sampleQuestions, unlinkedReply } from "./first-contact.js";

function nextStep(context: Context): { words: string; label: string; command: string } {
  const { state, team, overview, role } = context;
  const { budget, resource } = samplesFor(context);
  if (overview.latest === undefined) return { words: "add some history", label: "Record a row", command: "record" };
  if (missingRows(context))
    return { words: "fill in the missing rows", label: "Show missing rows", command: "missing" };
  if (team.resources.length === 0)
    return { words: "look at the forecasts", label: "Forecast the team", command: "forecast" };
  const decided = state.plans.some(
    ({ request, lines }) => managesUnit(role, request.unit) && lines[0]?.period === overview.next,
  );
  if (decided) return { words: "see how accepted plans turn out", label: "Show plans", command: "plans" };
  return { words: `make a plan for ${overview.next}`, label: "Make a plan", command: `allocate ${budget} ${resource}` };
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
      ...sayButton(step.label, step.command, true),
      ...sayButton("Team", "team"),
      ...sayButton("Schedules", "schedule list"),
      ...sayButton("Help", "help"),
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
      ...sayButton("My forecast", "forecast me", true),
      ...sayButton("My history", "history me"),
      ...sayButton("What is held on me", "about me"),
    ],
  };
}
