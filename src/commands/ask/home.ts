import { sayButton } from "../../bot/buttons.js";
import type { Context } from "../../bot/context.js";
import { samplesFor } from "../../bot/samples.js";
import { isManager, managesUnit } from "../../history/roles.js";
import { headline, list, note, paragraph } from "../../reply/blocks.js";
import { amountOf, counted } from "../../reply/figures.js";
import type { Reply } from "../../reply/reply.js";
import { emptyTeamReply, unlinkedReply } from "./first-contact.js";
import { firstSteps } from "./help.js";
import { missingRows } from "./missing.js";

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
  const present = context.managed.filter((person) => overview.isPlannedFor(person));
  const novices = present.filter((person) => overview.isNovice(person)).length;
  const step = nextStep(context);
  return {
    blocks: [
      headline(`Your team: ${counted(present.length, "person", "people")}`),
      ...list([
        overview.latest && `History of ${team.settings.output} up to ${overview.latest}`,
        novices > 0 && `${counted(novices, "novice")}, forecast with the help of colleagues`,
        ...team.resources.map(
          (resource) =>
            `${amountOf(
              present.reduce((sum, person) => sum + overview.latestAmount(person, resource), 0),
              resource,
            )} held today`,
        ),
      ]),
      ...paragraph(`Next step: ${step.words}.`),
      firstSteps(context),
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
      headline(`${role.person.name}: ${counted(overview.rowsOf(role.person).length, "period")} recorded`),
      firstSteps(context),
      ...note("Only you and your managers can ask about your figures."),
    ],
    buttons: [
      ...sayButton("My forecast", "forecast me", true),
      ...sayButton("My history", "history me"),
      ...sayButton("What is held on me", "about me"),
    ],
  };
}
