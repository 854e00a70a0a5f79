import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { Question } from "../../language/dialogue/question.js";
import { readParts } from "../../language/record/read-record.js";
import { readTarget } from "../../language/record/read-targets.js";
import { headline, note, numeric, paragraph, table } from "../../reply/blocks.js";
import { counted, recorded, recordedOutput } from "../../reply/figures.js";
import { nameSchema } from "../../team/names.js";
import { countPeriod, enclosing, firstDay, fitsIn, type Grain, grainSchema, periodSchema } from "../../team/period.js";
import { type Holder, holderKey, type Target, withTargets } from "../../team/targets.js";
import { periodNow } from "../../team/times.js";
import { amountSchema, personIdSchema } from "../../team/values.js";
import { ownUnit } from "../own-unit.js";
import { firstRows, readInFull } from "./in-full.js";
import { visibleTargets } from "./pace/standing.js";
import { checkGrain, checkUnit, peopleIn, quoted, spelled } from "./subject.js";

const schema = z.object({
  person: personIdSchema.optional(),
  unit: nameSchema.optional(),
  /** For each person, and not for their total. */
  each: z.boolean().optional(),
  period: periodSchema.optional(),
  /** For each of these in the period: a monthly target for a whole year. */
  every: grainSchema.optional(),
  amount: amountSchema.nullable().optional(),
});
type TargetArgs = z.infer<typeof schema>;

const targetDataSchema = z.object({
  target: z.number().nullable(),
  period: z.string(),
  person: z.string().nullable(),
  unit: z.string().nullable(),
});
type TargetData = z.infer<typeof targetDataSchema>;

interface Change {
  holders: Holder[];
  period: string;
  periods: string[];
  amount: number | null;
  /** "target for Maria in 2027" */
  name: string;
  /** What it replaces, where that is one target. */
  was: number | undefined;
}

function nameOf({ person, unit }: Holder, context: Context): string {
  return person === undefined ? (unit ?? "The team") : context.person(person).name;
}

function targetData(
  { amount, period, person, unit }: Holder & { period: string; amount: number | null },
  context: Context,
): TargetData {
  return {
    target: amount,
    period,
    person: person === undefined ? null : context.person(person).name,
    unit: unit ?? null,
  };
}

function whichPeriod(args: TargetArgs, { overview }: Context): Question {
  const own = overview.grain ?? "month";
  const grains = [...new Set<Grain>([own, "quarter", "year"])].filter((grain) => fitsIn(own, grain));
  const periods = grains.flatMap((grain) => [0, 1].map((steps) => periodNow(grain, overview, steps)));
  const choices = periods.map((period) => ({
    label: period,
    request: { command: "target", args: { ...args, period } },
  }));
  return new Question("For which period is that target?", choices, {
    request: { command: "target", args },
    path: ["period"],
    kind: "period",
  });
}

function changeOf(args: TargetArgs, context: Context): Change {
  const { person, period, amount, each, every } = args;
  if (amount === undefined)
    throw new Question("What should the target be?", [], {
      request: { command: "target", args },
      path: ["amount"],
      kind: "number",
    });
  if (period === undefined) throw whichPeriod(args, context);
  checkGrain(countPeriod(period).grain, context);
  if (person === undefined && args.unit !== undefined) checkUnit(args.unit, context);
  const holder = person === undefined ? { unit: ownUnit(args.unit, context) } : { person };
  const isEach = each && person === undefined;
  const present = peopleIn(holder.unit, context).filter((one) => context.overview.isPlannedFor(one));
  const holders = isEach ? present.map(({ id }) => ({ person: id })) : [holder];
  const keys = new Set(holders.map(holderKey));
  if (every) checkGrain(every, context);
  const parts = context.overview.calendar?.partsOf(period) ?? [];
  const periods = every ? [...new Set(parts.map((part) => enclosing(part, every)))] : [period];
  if (every && (periods.length === 0 || !fitsIn(every, countPeriod(period).grain)))
    throw new AllotError("bad_value", `I can't divide ${period} into ${every}s.`);
  const stored = context.state.targets.filter((one) => periods.includes(one.period) && keys.has(holderKey(one)));
  const whose = isEach
    ? `each of ${counted(holders.length, "person", "people")}`
    : nameOf(holder, context).replace(/^The team$/, "the team");
  const name = `target for ${whose} in ${periods.length > 1 ? `each ${every} of ` : ""}${period}`;
  if (amount === null && stored.length === 0)
    throw new AllotError("not_found", `There is no ${name}. To see them all, type: targets`);
  return { holders, period, periods, amount, name, was: stored.length === 1 ? stored[0].amount : undefined };
}

function wasWords({ was }: Change, { team }: Context): string | false {
  return was !== undefined && `It was ${recorded(was, team.settings.currency)}.`;
}

async function run(args: TargetArgs, context: Context): Promise<Result<TargetData>> {
  const change = changeOf(args, context);
  const { holders, name, period, periods, amount } = change;
  const changes = holders.flatMap((holder) => periods.map((one) => ({ ...holder, period: one, amount })));
  await context.change(`${amount === null ? "removed" : "set"} a target for ${period}`, (state) => ({
    state: { ...state, targets: withTargets(state.targets, changes) },
    people: holders.flatMap(({ person }) => person ?? []),
  }));
  const holder = args.each ? { unit: args.unit } : holders[0];
  const done = amount === null ? `Removed the ${name}` : `The ${name} is ${recordedOutput(amount, context.team)}`;
  const canPace = amount !== null && context.overview.latest !== undefined;
  return {
    data: targetData({ ...holder, period, amount }, context),
    blocks: [headline(done), ...paragraph(wasWords(change, context))],
    buttons: canPace
      ? button("Are we on track?", { command: "pace", args: { ...holder, period } }, { primary: true })
      : [],
  };
}

export const target = defineCommand<TargetArgs, TargetData>({
  name: "target",
  aliases: ["quota"],
  access: "manager",
  writes: true,
  help: {
    summary: "Set what the team, a unit or a person should reach",
    examples: ({ person, period }) => [
      [`target 100 in ${period}`, "the team's"],
      [`target 20 for ${person} in ${period}`, "one person's"],
      [`target 15 each in ${period}`, "everyone's"],
    ],
    notes: [
      "The period can be a longer one, such as a quarter. Use none to remove a target. An import can take a quota column.",
    ],
  },
  schema,
  output: targetDataSchema,
  read: (sentence) => readParts(sentence, readTarget),
  format: ({ person, unit, each, every, period, amount }, context) =>
    spelled(
      "target",
      amount !== undefined && String(amount ?? "none"),
      every && `per ${every}`,
      each && "per person",
      person !== undefined && `for ${quoted(context.person(person).name)}`,
      unit && `for unit ${quoted(unit)}`,
      period && `in ${period}`,
    ),
  scope: ({ person, unit }, context) =>
    person === undefined ? { units: [ownUnit(unit, context)] } : { people: [context.person(person)] },
  confirm: (args, context) => {
    const change = changeOf(args, context);
    const { name, amount } = change;
    const question =
      amount === null ? `Remove the ${name}?` : `Set the ${name} to ${recordedOutput(amount, context.team)}?`;
    return { question, blocks: paragraph(wasWords(change, context)) };
  },
  run,
});

function startOf({ period }: Target): number {
  const { grain, index } = countPeriod(period);
  return grain === "sprint" ? index : Number(firstDay(grain, index));
}

export const targets = defineCommand({
  name: "targets",
  aliases: ["quotas"],
  access: "member",
  help: { summary: "The stored targets, latest first", examples: () => [["targets", "all that you may see"]] },
  schema: z.object({ inFull: z.boolean().optional() }),
  output: z.object({ targets: z.array(targetDataSchema) }),
  read: (sentence) => ({ inFull: readInFull(sentence) }),
  format: ({ inFull }) => spelled("targets", inFull && "in full"),
  run: ({ inFull }, context) => {
    const breadth = ({ person, unit }: Target): number => (person === undefined ? Number(unit !== undefined) : 2);
    const all = visibleTargets(context).sort(
      (one, other) => startOf(other) - startOf(one) || breadth(one) - breadth(other),
    );
    const { shown, more } = firstRows(all, inFull);
    const rows = shown.map((one) => [
      one.period,
      nameOf(one, context),
      recorded(one.amount, context.team.settings.currency),
    ]);
    const lines = all.map((one) => targetData(one, context));
    if (all.length === 0)
      return {
        data: { targets: lines },
        blocks: [headline("There are no targets"), ...note("A manager can set one with: target AMOUNT in PERIOD")],
      };
    return {
      data: { targets: lines },
      blocks: [
        headline(counted(all.length, "target")),
        table(["Period", "For", numeric("Target")], rows),
        ...note(more),
      ],
      buttons: [
        ...button("Pace", { command: "pace", args: {} }),
        ...(more ? button("All of them", { command: "targets", args: { inFull: true } }) : []),
      ],
    };
  },
});
