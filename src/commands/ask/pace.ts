import { z } from "zod";
import { isManager } from "../../access/roles.js";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { readParts } from "../../language/record/read-record.js";
import { readPace } from "../../language/record/read-targets.js";
import { note, warning } from "../../reply/blocks.js";
import { someOf } from "../../reply/figures.js";
import { isWithin } from "../../team/period.js";
import { remedyFor, remedySchema } from "./pace/close-gap.js";
import { basisWords, inPaceOrder, isSettled, paceBlocks, paceChart } from "./pace/reply.js";
import {
  behindOf,
  type PaceArgs,
  paceSchema,
  type Runner,
  type Standing,
  standingOf,
  visibleTargets,
} from "./pace/standing.js";
import { leftOutWarning, quoted, scopeOf, shortHistoryWords, spelled } from "./subject.js";

const runnerSchema = z.object({
  target: z.number().nullable(),
  recorded: z.number(),
  expected: z.number(),
  low: z.number(),
  high: z.number(),
  /** The target less what is expected. */
  gap: z.number().nullable(),
  chance: z.number().min(0).max(1).nullable(),
});
export const paceDataSchema = runnerSchema.extend({
  period: z.string(),
  people: z.array(runnerSchema.extend({ person: z.string() })),
  units: z.array(runnerSchema.extend({ unit: z.string() })),
  behind: z.array(z.string()),
  remedy: remedySchema.optional(),
});
type PaceData = z.infer<typeof paceDataSchema>;

function runnerData({ target, recorded, expected, low, high, chance }: Runner): z.infer<typeof runnerSchema> {
  const gap = target === undefined ? null : target - expected;
  return { target: target ?? null, recorded, expected, low, high, gap, chance: chance ?? null };
}

export function paceData(standing: Standing): PaceData {
  return {
    period: standing.period,
    ...runnerData(standing),
    people: inPaceOrder(standing.people).map((one) => ({ person: one.name, ...runnerData(one) })),
    units: inPaceOrder(standing.units).map((one) => ({ unit: one.name, ...runnerData(one) })),
    behind: behindOf(standing).map(({ name }) => name),
  };
}

function noTargetWords({ target, period }: Standing, context: Context): string | false {
  if (target !== undefined || !isManager(context.role)) return false;
  const others = [...new Set(visibleTargets(context).map((one) => one.period))].filter((one) => one !== period);
  const inside = others.filter((one) => one.length > period.length - 1 && isWithin(one, { from: period, to: period }));
  const known = inside.length > 0 ? `The targets for ${someOf(inside.sort())} do not cover all of it. ` : "";
  return `${known}To set one, type: target AMOUNT in ${period}`;
}

async function run(args: PaceArgs, context: Context): Promise<Result<PaceData>> {
  const standing = await standingOf(args, context);
  const { holder, period } = standing;
  const remedy = await remedyFor(standing, context);
  const isTeam = holder.person === undefined;
  const advice = remedy?.words ?? noTargetWords(standing, context);
  const { blocks, more, hasMore } = paceBlocks(standing, { inFull: args.inFull, advice }, context);
  const keep = { ...holder, period, amount: args.target };
  return {
    data: { ...paceData(standing), remedy: remedy?.data },
    blocks: [
      ...warning(isTeam && !isSettled(standing) && leftOutWarning(holder.unit, context, standing.progress)),
      ...blocks,
      ...(args.inFull ? [] : await paceChart(standing, context)),
      ...note(more, ...basisWords(standing, context), !isSettled(standing) && shortHistoryWords(context)),
    ],
    buttons: [
      ...(remedy?.buttons ?? []),
      ...(hasMore ? button("Everyone", { command: "pace", args: { ...args, inFull: true } }) : []),
      ...(args.target !== undefined && isManager(context.role)
        ? button("Make it the target", { command: "target", args: keep })
        : []),
      ...(isTeam ? button("Summary", { command: "summary", args: { unit: args.unit, period } }) : []),
    ],
  };
}

export const pace = defineCommand<PaceArgs, PaceData>({
  name: "pace",
  access: "member",
  help: {
    summary: "What is recorded and forecast, against the target",
    examples: ({ person, period }) => [
      ["pace", "the target that is running"],
      [`pace ${person} in ${period}`, "one person"],
      [`pace to 100 in ${period}`, "the chance of any amount"],
    ],
  },
  schema: paceSchema,
  output: paceDataSchema,
  read: (sentence) => readParts(sentence, (parts) => ({ inFull: parts.flag("inFull"), ...readPace(parts) })),
  format: ({ person, unit, period, target, inFull }, context) =>
    spelled(
      "pace",
      person !== undefined && quoted(context.person(person).name),
      unit && `for unit ${quoted(unit)}`,
      target !== undefined && `to ${target}`,
      period && `in ${period}`,
      inFull && "in full",
    ),
  scope: scopeOf,
  run,
});
