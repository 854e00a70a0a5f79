import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readPerson } from "../../language/exact/clauses.js";
import { mean, sum } from "../../numbers.js";
import { headline, list, note, numeric, paragraph, table } from "../../reply/blocks.js";
import {
  amountOf,
  capitalised,
  counted,
  outputFigure,
  outputName,
  percent,
  recorded,
  recordedOutput,
} from "../../reply/figures.js";
import type { Reply } from "../../reply/reply.js";
import type { Row } from "../../team/row.js";
import type { Person } from "../../team/team.js";
import { rowsByTenure } from "../../team/tenure.js";
import { personIdSchema } from "../../team/values.js";
import { countedRows } from "./recent.js";
import { spelled, typedName } from "./subject.js";

/** A ramp is over after this many periods. */
const STAGES = 12;
/** A smaller difference is called level. */
const LEVEL = 0.1;

const rampSchema = z.object({
  person: z.string(),
  /** "calendar" where no colleague's first periods are on record, so that the same periods stand in. */
  basis: z.enum(["tenure", "calendar"]),
  total: z.number(),
  typical: z.number(),
  stages: z.array(
    z.object({
      tenure: z.number(),
      period: z.string(),
      output: z.number(),
      typical: z.number(),
      colleagues: z.number(),
    }),
  ),
});
const output = z.object({ people: z.array(rampSchema) });

type Counted = Row & { output: number };
type Ramp = z.infer<typeof rampSchema> & { id: number; pairs: [Counted, Counted[]][] };

function rampsOf(people: Person[], context: Context): Ramp[] {
  const byTenure = rowsByTenure(context.overview);
  const records = context.managed.map((person) => ({
    person,
    tenures: byTenure(person),
    rows: countedRows(person, context),
  }));
  return people.flatMap((person) => {
    const own = [...(byTenure(person) ?? [])].filter(([tenure]) => tenure <= STAGES);
    const others = records.filter((record) => record.person.id !== person.id);
    const byStage = own.map(([tenure]) => others.flatMap(({ tenures }) => tenures?.get(tenure) ?? []));
    const basis = byStage.some((rows) => rows.length > 0) ? "tenure" : "calendar";
    const peers =
      basis === "tenure"
        ? byStage
        : own.map(([, { period }]) => others.flatMap(({ rows }) => rows.find((row) => row.period === period) ?? []));
    const matched = own.flatMap(([tenure, row], at) =>
      peers[at].length > 0 ? [{ tenure, row, rows: peers[at] }] : [],
    );
    const stages = matched.map(({ tenure, row, rows }) => ({
      tenure,
      period: row.period,
      output: row.output,
      typical: mean(rows.map((one) => one.output)),
      colleagues: rows.length,
    }));
    const [total, typical] = (["output", "typical"] as const).map((key) => sum(stages.map((stage) => stage[key])));
    const pairs = matched.map(({ row, rows }): [Counted, Counted[]] => [row, rows]);
    return stages.length > 0 ? [{ id: person.id, person: person.name, basis, total, typical, stages, pairs }] : [];
  });
}

function verdict({ total, typical }: Ramp): string {
  const lead = typical > 0 ? total / typical - 1 : Math.sign(total - typical);
  if (Math.abs(lead) < LEVEL) return "about level with";
  return `${typical > 0 ? `${percent(Math.abs(lead))} ` : ""}${lead > 0 ? "ahead of" : "behind"}`;
}

/** Less of a resource often explains less output. */
function heldWords({ pairs, person }: Ramp, { team, overview }: Context): string[] {
  return team.resources.slice(0, 2).flatMap((resource) => {
    const [own, theirs] = [pairs.map(([row]) => row), pairs.flatMap(([, rows]) => rows)].map((rows) =>
      rows.flatMap(({ amounts }) => amounts[resource.id] ?? []),
    );
    const usual = (amounts: number[]): string => amountOf(Number(mean(amounts).toPrecision(2)), resource);
    return own.length > 0 && theirs.length > 0
      ? [`${person} had ${usual(own)} a ${overview.span}, and they had ${usual(theirs)}.`]
      : [];
  });
}

/** The first ramp in full, and any others in a line each. */
function reply([ramp, ...others]: Ramp[], context: Context): Reply {
  const { team, overview } = context;
  const { id, person, basis, total, typical, stages } = ramp;
  const { currency } = team.settings;
  const claim = (one: Ramp): string =>
    `${one.person} is ${verdict(one)} ${one.basis === "tenure" ? "colleagues at the same tenure" : "established colleagues"}`;
  const colleagues = counted(Math.max(...stages.map((stage) => stage.colleagues)), "colleague");
  const labels = stages.map(({ tenure }) => String(tenure));
  const series = [
    { name: person, values: stages.map((stage) => stage.output) },
    { name: "Colleagues", values: stages.map((stage) => stage.typical) },
  ];
  const titled = { title: `${person}: first ${overview.span}s`, alt: `${claim(ramp)}.`, measure: outputName(team) };
  const rows = stages.map((stage, at) => [
    labels[at],
    recorded(stage.output, currency),
    outputFigure(stage.typical, team),
  ]);
  return {
    blocks: [
      headline(claim(ramp)),
      ...paragraph(
        `${recordedOutput(total, team)} over ${counted(stages.length, overview.span)}, where ${colleagues} averaged ${outputFigure(typical, team)}.`,
        basis === "calendar" &&
          `No colleague's first ${overview.span}s are on record, which makes this a hard comparison.`,
        ...heldWords(ramp, context),
      ),
      table([capitalised(overview.span), numeric("Recorded"), numeric("Colleagues")], rows),
      ...(stages.length > 1
        ? [{ type: "chart", chart: { type: "lines", ...titled, currency, labels, series } } as const]
        : []),
      ...list(others.map(claim)),
      ...note(`A few ${overview.span}s say little about the long run.`),
    ],
    buttons: [
      ...button("Forecast", { command: "forecast", args: { person: id } }),
      ...others.slice(0, 3).flatMap((one) => button(one.person, { command: "ramp", args: { person: one.id } })),
    ],
  };
}

function run({ person }: { person?: number }, context: Context): Result<z.infer<typeof output>> {
  const { overview } = context;
  const named = person === undefined ? undefined : context.person(person);
  const ramps = rampsOf(
    named ? [named] : context.managed.filter((one) => overview.isNovice(one) && overview.isPlannedFor(one)),
    context,
  );
  if (ramps.length === 0) {
    const whose = named ? `${named.name}'s` : "any newcomer's";
    throw new AllotError(
      "no_data",
      `I can't set ${whose} first ${overview.span}s beside a colleague's: they are not on record. If the history begins with them, type: person NAME start PERIOD`,
    );
  }
  const people = ramps.map(({ id: _id, pairs: _pairs, ...ramp }) => ramp);
  return { data: { people }, ...reply(ramps, context) };
}

export const ramp = defineCommand({
  name: "ramp",
  access: "manager",
  help: {
    summary: "A newcomer beside colleagues at the same tenure",
    examples: ({ novice }) => [[`ramp ${novice}`, "their first periods, beside the others' first"]],
    notes: ["With no name it covers every newcomer."],
  },
  schema: z.object({ person: personIdSchema.optional() }),
  output,
  read: (sentence) => ({ person: readPerson(sentence)?.id }),
  format: ({ person }, context) => spelled("ramp", typedName(person, context)),
  scope: ({ person }, context) => ({ people: person === undefined ? [] : [context.person(person)] }),
  run,
});
