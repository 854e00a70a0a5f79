import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import type { Draft } from "../../bot/session.js";
import { planRequestSchema } from "../../history/plan-request.js";
import { headline, list, note, paragraph } from "../../reply/blocks.js";
import { exact } from "../../reply/figures.js";
import type { Button } from "../../reply/reply.js";
import { warningLines } from "../ask/health-wording.js";
import { draftOf, draftSchema, makePlan, type Planned, recallPlan } from "./make-plan.js";
import { describeRequest } from "./request/describe-request.js";
import { readPlanRequest } from "./request/read-request.js";
import { planScope } from "./request/request.js";
import { ASSOCIATION, howSure, planChecks, tradeOffs, unspentLine } from "./wording/caveats.js";
import { planData, planFile } from "./wording/plan-data.js";
import { PEOPLE_SHOWN, planChart, planHeadline, planTable, schemeWords, shownPeople } from "./wording/plan-view.js";
import { privateReasons } from "./wording/reasons.js";

const schema = z.object({ request: planRequestSchema, csv: z.boolean(), draft: draftSchema.optional() });

function planButtons(draft: Draft, planned: Planned, context: Context): Button[] {
  const { request } = draft;
  const full = { command: "allocate", args: { request, csv: true, draft } };
  return [
    ...button("Why", { command: "why", args: { ask: {}, draft } }, { typed: "why" }),
    ...button("Adjust", { command: "adjust", args: { ask: request } }),
    ...button("Post to channel", { command: "post", args: { draft, showForecasts: false } }),
    ...button("Accept", { command: "accept", args: { draft, overrides: [] } }, { primary: true, typed: "accept" }),
    ...(planned.people.length > PEOPLE_SHOWN
      ? button("Full table", full, { typed: `${describeRequest(request, context)} as csv` })
      : []),
  ];
}

export async function showPlan(args: z.infer<typeof schema>, context: Context): Promise<Result> {
  const planned = args.draft ? await recallPlan(args.draft, context) : await makePlan(args.request, context);
  const { people, plan, certainty, query, request } = planned;
  const draft = args.draft ?? draftOf(planned, context);
  context.session.draft = draft;
  const reasons = privateReasons(planned, context, true);
  const checks = planChecks(planned, plan.amounts, planned.health, context);
  const understood = describeRequest(request, context);
  const data = { ...planData(planned, reasons, checks), understood };
  const title = headline(planHeadline(planned, context));
  if (args.csv) return { data, blocks: [title], file: planFile(planned, reasons) };
  const { cap } = query.terms.limits;
  const order = shownPeople(planned, PEOPLE_SHOWN);
  return {
    data,
    blocks: [
      title,
      ...paragraph(
        !certainty.tellsApart &&
          people.length > 1 &&
          "The history cannot tell people's responses apart, so an even split is as good.",
      ),
      planTable(planned, order, reasons, true),
      ...note(people.length > PEOPLE_SHOWN && `The ${PEOPLE_SHOWN} largest changes among ${people.length} people.`),
      ...paragraph(...howSure(planned, context, true)),
      ...paragraph(schemeWords(planned), unspentLine(planned), ...tradeOffs(planned, context)),
      ...list(warningLines(checks)),
      planChart(planned, order, context),
      ...note(
        `Understood as: ${understood}.`,
        request.cap === undefined &&
          (planned.capAssumed
            ? `No cap is set, so I assumed ${exact(cap)} each; add “max” and a number to change it.`
            : `The cap is ${exact(cap)} each.`),
        ASSOCIATION,
      ),
    ],
    buttons: planButtons(draft, planned, context),
  };
}

export const allocate = defineCommand<z.infer<typeof schema>>({
  name: "allocate",
  aliases: [
    "split",
    "share_out",
    "share",
    "distribute",
    "divide",
    "assign",
    "spend",
    "hand_out",
    "give_out",
    "plan",
    "what_if_we_had",
  ],
  cues: ["allocate|split|share_out|share|distribute|divide|assign|spend|hand_out", "who should get"],
  access: "manager",
  help: {
    summary: "How to share out a resource, and why",
    examples: ({ budget, resource, person, colleague, amount, span }) => [
      [`allocate ${budget} ${resource}`, "the plan with the most output"],
      [
        `allocate ${budget} ${resource}, max ${amount + 1}, keep ${person} at ${amount}, without ${colleague}`,
        "with limits",
      ],
      [`allocate ${budget} ${resource} a ${span} for 5 ${span}s`, "a budget for each period"],
      [`allocate ${budget * 4} ${resource} over 5 ${span}s`, "one budget for them all"],
    ],
    notes: [
      "More limits: at least 1 each; NAME at most 2; at most 2 changes; in unit NAME; stay 4 years.",
      "Other goals: for the worst-off person; for the worst period; cautious.",
      "Add “as csv” for the full table as a file.",
    ],
  },
  schema,
  read: (sentence) => {
    const csv = sentence.take("as? a? csv file?") !== undefined;
    return { request: readPlanRequest(sentence), csv };
  },
  scope: ({ request, draft }, context) => planScope(draft?.request ?? request, context),
  run: showPlan,
});
