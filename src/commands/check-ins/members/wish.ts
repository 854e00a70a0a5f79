import { z } from "zod";
import { defineCommand } from "../../../bot/command.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { impliedResource } from "../../../language/resources.js";
import { asTyped } from "../../../language/text/tokens.js";
import { amountOf, resourceName } from "../../../reply/figures.js";
import { isBefore, periodSchema } from "../../../team/period.js";
import { amountSchema, resourceIdSchema } from "../../../team/values.js";
import { checkEmployed } from "../../edit/team/rows.js";
import { checkGrain } from "../../edit/team/team-edits.js";
import { duePeriod } from "../due.js";
import { askerOf, sendRequest } from "./send.js";
import { type Asked, askedWords, requestDataSchema } from "./wording.js";

const schema = z.object({
  resource: resourceIdSchema,
  amount: amountSchema,
  /** On top of what they have today. */
  more: z.boolean().optional(),
  /** Without one, the coming period. */
  period: periodSchema.optional(),
});
type Args = z.infer<typeof schema>;

function read(sentence: Sentence): Args {
  const match = sentence.take("^for? <number> more? of? <resource>?");
  if (!match) throw new AllotError("not_understood", "How much would you like? For example: wish 2");
  const [{ value, money }] = match.numbers;
  const resource = match.resources[0] ?? impliedResource(sentence.vocabulary.overview, money, sentence.choose);
  const period = sentence.take("in|for? <period>")?.periods[0];
  return { resource: resource.id, amount: value, more: match.words.includes("more") || undefined, period };
}

function askedBy({ resource: id, amount, more, period: named }: Args, context: Context): Asked {
  const { overview, next } = context;
  const [person, resource] = [askerOf(context), context.resource(id)];
  const afterDue = context.period(context.index(duePeriod(overview, context.services.now()) ?? next) + 1);
  const period = named ?? (isBefore(next, afterDue) ? afterDue : next);
  checkGrain(context.team, period);
  checkEmployed(person, period);
  if (isBefore(period, next)) throw new AllotError("bad_value", `A wish is for ${next} or later.`);
  const total = amount + (more ? overview.latestAmount(person, resource) : 0);
  if (total > (resource.cap ?? total))
    throw new AllotError("bad_value", `The most for one person is ${amountOf(resource.cap ?? 0, resource)}.`);
  if (overview.isWhole(resource) && !Number.isInteger(total))
    throw new AllotError("bad_value", `Give a whole number of ${resourceName(resource)}.`);
  return { kind: "wish", period, amounts: [{ resource: id, amount: total }] };
}

export const wish = defineCommand({
  name: "wish",
  access: "member",
  writes: true,
  help: {
    summary: "Ask your manager for an amount",
    examples: ({ amount, resource }) => [[`wish ${amount} ${resource}`, "for the coming period"]],
    notes: ["If your manager accepts, plans for that period give you at least that."],
  },
  schema,
  output: requestDataSchema,
  read,
  format: ({ amount, more, resource, period }, context) =>
    `wish ${amount}${more ? " more" : ""} ${asTyped(context.resource(resource).name)}${period ? ` in ${period}` : ""}`,
  scope: (_args, context) => ({ people: [askerOf(context)] }),
  confirm: (args, context) => {
    const asked = askedBy(args, context);
    return { question: `Send your manager ${askedWords(asked, context)}?`, args: { ...args, period: asked.period } };
  },
  run: (args, context) => sendRequest(askedBy(args, context), context),
});
