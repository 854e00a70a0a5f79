import { isManager } from "../../access/roles.js";
import { button } from "../../bot/buttons.js";
import type { Context } from "../../bot/context.js";
import { samplesFor } from "../../bot/samples.js";
import { examples, headline, list, note, paragraph } from "../../reply/blocks.js";
import { amountOf, marginalStep } from "../../reply/figures.js";
import type { Block, Reply } from "../../reply/reply.js";
import type { Overview } from "../../team/overview.js";
import type { Person, Resource } from "../../team/team.js";
import { demoButton, helpButton, recordButton } from "./buttons.js";

const PURPOSE = "I forecast a team's output from its history, and recommend how to share out what is scarce.";
const PRIVACY = "Answers go only to whoever asked. Managers see their teams; everyone else sees only themselves.";

function aLittleMore(person: Person, resource: Resource, overview: Overview): string {
  const step = marginalStep(resource, overview);
  return amountOf(step * (Math.floor(overview.latestAmount(person, resource) / step) + 1), resource);
}

/** Questions that can be asked as they stand, in the team's own words. */
export function sampleQuestions(context: Context): Block[] {
  const { team, overview, role } = context;
  const { person, novice, budget, span } = samplesFor(context);
  const [resource] = team.resources;
  const hasNovice = context.managed.some((one) => overview.isPlannedFor(one) && overview.isNovice(one));
  const questions = isManager(role)
    ? [
        resource && `Who should get ${amountOf(budget, resource)}?`,
        `How will ${person} do next ${span}?`,
        `Who had the most ${team.settings.output} last ${span}?`,
        context.state.targets.length > 0 ? "Are we on track?" : `What is the team's forecast for the next 3 ${span}s?`,
        hasNovice && `Who is ${novice} most like?`,
      ]
    : [
        `How will I do next ${span}?`,
        resource && role.person && `How would I do with ${aLittleMore(role.person, resource, overview)}?`,
        "What is my share?",
        `I was away last ${span}`,
        "What do you know about me?",
      ];
  return list(questions);
}

/** How to build a history from nothing. */
export function startReply(title: string): Reply {
  return {
    blocks: [
      headline(title),
      ...paragraph("No spreadsheet is needed. Say what you count and who does it, and I collect the results:"),
      examples([
        ["set output tickets", "what the team produces"],
        ["unit Support lead @Lena people @Ana @Ben", "a line for each unit"],
        ["schedule checkin every Friday", "each lead gets one form"],
        ["record 2026-01: Ana 12, Ben 9", "or type results in yourself"],
      ]),
      ...paragraph("Or send me a file that you already have, in a direct message (in the terminal: import PATH):"),
      ...list([
        "an export of tickets, deals, calls or timesheets",
        "a publication list, and a roster of students",
        "a table with a row for each person and period",
      ]),
    ],
    buttons: [
      ...recordButton(),
      ...button("Get a template", { command: "template", args: {} }),
      ...demoButton("See the demo lab"),
    ],
  };
}

export function emptyTeamReply(): Reply {
  return startReply("There is no history yet");
}

export function unlinkedReply(): Reply {
  return {
    blocks: [
      headline("Your account is not linked to anyone on the team"),
      ...paragraph(
        PURPOSE,
        "Once a manager links you, you can see your own forecast and history. They can do so with: person NAME link @you",
      ),
    ],
    buttons: demoButton("See the demo lab"),
  };
}

/** Without a context it may be read by a whole channel, so it names nobody. */
export function welcomeFor(context?: Context): Reply {
  const hello = [headline("Hello, I am Allot"), ...paragraph(PURPOSE)];
  const manages = context !== undefined && isManager(context.role);
  if (manages && context.managed.length === 0) {
    const { blocks, buttons } = emptyTeamReply();
    return { blocks: [...hello, ...blocks.slice(1)], buttons };
  }
  const questions =
    context && (manages || context.role.person)
      ? sampleQuestions(context)
      : [
          examples([
            ["help", "what you can ask"],
            ["demo", "a look at a simulated lab"],
            ["help start", "begin, with or without a spreadsheet"],
          ]),
        ];
  return {
    blocks: [...hello, ...questions, ...note(PRIVACY, "A person makes every decision.")],
    buttons: context ? helpButton("More help") : undefined,
  };
}
