import { z } from "zod";
import { overviewFor } from "../../access/view.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readSources, type SourceFailure, withReadings } from "../../importer/sources/sync.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { headline, list, note, warning } from "../../reply/blocks.js";
import { counted, listed } from "../../reply/figures.js";
import { suspectWarnings } from "../edit/team/warnings.js";
import { findSource, HOW_TO_ADD, sourceNamed } from "./source/find.js";
import { mergeData, mergeDataSchema, mergeWords } from "./source/wording.js";

const schema = z.object({
  name: z.string().optional(),
  anyway: z.boolean().optional(),
  replace: z.boolean().optional(),
});
type SyncArgs = z.infer<typeof schema>;

const output = z.object({
  sources: z.array(
    z.union([
      mergeDataSchema.extend({ name: z.string(), ok: z.literal(true) }),
      z.object({ name: z.string(), ok: z.literal(false), error: z.object({ code: z.string(), message: z.string() }) }),
    ]),
  ),
  warnings: z.array(z.string()),
});

/** Words that stand for every source, unless one has that very name. */
const ALL = /^(?:(?:all|the|my|our|data|history|sources?|everything|now|again|please)\b\s*)*$/i;

function read(sentence: Sentence): SyncArgs {
  const { typed } = sentence.pass((text) => ({ typed: text.replace(/["?!.]/g, "").trim(), rest: "" }));
  const [words] = /(?:(?:^| )(?:anyway|replace))*$/i.exec(typed) ?? [""];
  const name = typed.slice(0, typed.length - words.length).trim();
  return { name: name || undefined, anyway: /anyway/i.test(words), ...(/replace/i.test(words) && { replace: true }) };
}

function failureWords({ source, error }: SourceFailure): string {
  return `I took nothing from ${source.name}. ${error.message}`;
}

async function run({ name = "", ...options }: SyncArgs, context: Context): Promise<Result<z.infer<typeof output>>> {
  const { services, state } = context;
  if (state.sources.length === 0) throw new AllotError("not_found", `There is no source to read. ${HOW_TO_ADD}`);
  const sources =
    !sourceNamed(name, state.sources) && ALL.test(name) ? state.sources : [findSource(name, state.sources)];
  const readings = await readSources(sources, state, services, options);
  const action = `read ${sources.length > 1 ? "the sources" : `the source ${sources[0].name}`} again`;
  const { outcomes, changedTeam } = await context.change(action, (latest) => {
    const { state: next, result } = withReadings(latest, readings, services.now());
    return { state: next, result: { outcomes: result, changedTeam: next.team !== latest.team && next.team } };
  });
  const failures = outcomes.filter((outcome) => "error" in outcome);
  const done = outcomes.filter((outcome) => "merged" in outcome);
  if (done.length === 0)
    throw new AllotError(
      failures[0]?.error.code ?? "not_found",
      failures.map(failureWords).join("\n") || "That source has just been removed.",
    );
  const overview = changedTeam && overviewFor(context.role, changedTeam, services.now());
  const suspects = overview ? suspectWarnings(overview.suspects, overview.team) : [];
  const names = done.length > 3 ? counted(done.length, "source") : listed(done.map(({ source }) => source.name));
  return {
    data: {
      sources: outcomes.map((outcome) => ({
        name: outcome.source.name,
        ...("error" in outcome
          ? { ok: false as const, error: { code: outcome.error.code, message: outcome.error.message } }
          : { ok: true as const, ...mergeData(outcome.merged) }),
      })),
      warnings: suspects,
    },
    blocks: [
      ...warning(...failures.map(failureWords)),
      headline(`Read ${names} again`),
      ...list(done.flatMap(({ source, merged }) => [`${source.name}: ${mergeWords(merged)}`, ...merged.warnings])),
      ...warning(...suspects),
      ...note(overview && "To reverse this, type: undo"),
    ],
  };
}

export const sync = defineCommand({
  name: "sync",
  aliases: ["synchronise", "synchronize", "refresh", "reload"],
  access: "organisation",
  writes: true,
  help: {
    summary: "Read the history's sources again",
    examples: () => [
      ["sync", "every source"],
      ["sync deals anyway", "one, even if its columns have changed or it has lost rows"],
      ["sync deals replace", "over what a manager or another file entered"],
    ],
    notes: ["A source that fails changes nothing. To see the sources, type: source list"],
  },
  schema,
  output,
  read,
  format: ({ name, anyway, replace }) =>
    ["sync", name, anyway && "anyway", replace && "replace"].filter(Boolean).join(" "),
  confirm: ({ name = "", replace }, { state }) => ({
    question: `Read ${sourceNamed(name, state.sources)?.name ?? "the sources"} again, and ${replace ? "overrule what managers and other files entered" : "store what is new"}?`,
  }),
  run,
});
