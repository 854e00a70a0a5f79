import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { note, paragraph } from "../../reply/blocks.js";
import { during, listed } from "../../reply/figures.js";
import { readCsv, showPlan } from "./allocate.js";
import { ChosenPlan, chosenPlanSchema, formatChosen, readChosenPlan } from "./chosen-plan.js";
import { canSend } from "./current/actions.js";
import { askingForResource } from "./request/request.js";
import { byChange, offersOf } from "./wording/amounts.js";
import { cautionsOn } from "./wording/cautions.js";
import { schemeWords } from "./wording/explain.js";
import { type PlanData, planData, planDataSchema, understoodAs } from "./wording/plan-data.js";
import { opening, planButtons } from "./wording/plan-reply.js";
import { planChart, planTable } from "./wording/tables.js";

const PEOPLE_SHOWN = 60;
const PERIODS_SPELLED_OUT = 12;

const schema = chosenPlanSchema.extend({ csv: z.boolean().optional() });

async function run(args: z.infer<typeof schema>, context: Context): Promise<Result<PlanData>> {
  const proposal = await new ChosenPlan(args, context).proposal();
  if (args.csv) return showPlan(proposal, true, context);
  const { plans, draft } = proposal;
  const [first] = plans;
  const { people, periods } = first;
  context.session.draft = draft;
  const order = byChange(plans, PEOPLE_SHOWN);
  return {
    data: planData(plans),
    blocks: [
      ...opening(`Everyone's share of ${listed(offersOf(plans))} ${during(periods)}`, plans),
      ...planTable(plans, order, PERIODS_SPELLED_OUT),
      ...paragraph(
        order.length < people.length &&
          `These are ${order.length} of ${people.length} people; the spreadsheet has all.`,
        ...(plans.length === 1 ? schemeWords(first) : []),
        ...cautionsOn(plans).absences,
      ),
      // Beside today's amounts, a graduation would look like a cut.
      ...plans.filter(({ stay }) => periods.length > 1 || !stay).map(planChart),
      ...note(`In the plan: ${understoodAs(plans)}.`),
    ],
    buttons: [
      ...planButtons(draft, first).filter(({ label }) => label !== "Everyone"),
      ...(canSend(context)
        ? button("Ask for approval", { command: "propose", args: { draft, users: [], people: [] } })
        : []),
      ...button("Spreadsheet", { command: "everyone", args: { draft, csv: true } }),
    ],
  };
}

export const everyone = defineCommand({
  name: "everyone",
  access: "manager",
  help: {
    summary: "Your last plan with every person in it",
    examples: () => [
      ["everyone", "each share, its reason and a chart"],
      ["everyone as csv", "the same as a file"],
    ],
  },
  schema,
  read: (sentence) => ({ csv: readCsv(sentence), ...readChosenPlan(sentence) }),
  output: planDataSchema,
  format: (args, context) => formatChosen("everyone", args, context, args.csv && "as csv"),
  scope: askingForResource("everyone", (args, context) => new ChosenPlan(args, context).scope),
  run,
});
