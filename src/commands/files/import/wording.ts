import { asWords, firstOptions } from "../../../importer/answers.js";
import type { Merged, OpenQuestion, ParsedHistory, Words } from "../../../importer/import.js";
import type { MergedFile } from "../../../importer/merge/merge-state.js";
import { examples, headline, list, note, numeric, paragraph, table, warning } from "../../../reply/blocks.js";
import { capitalised, counted, exact, listed, recorded, someOf } from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";
import { comparePeriods } from "../../../team/period.js";

const ROWS_SHOWN = 3;
const NAMES_SHOWN = 8;

/** Backticks mark what to type, but every reply is plain text. */
export function withoutBackticks(text: string): string {
  return text.replace(/`(\w+=[^`]*)`/g, "“$1”");
}

function changes(
  { rows, resources }: ParsedHistory,
  { added, replaced, changed, examples: firstChanges, newPeople, newResources }: Merged,
): Block[] {
  const onlyAdds = resources.length === newResources.length && rows.every(({ covers }) => !covers.output);
  const outcome = onlyAdds ? "with no figure replaced" : `of which ${exact(changed)} with other figures`;
  return paragraph(
    added > 0 && `${counted(added, "new row")}.`,
    replaced > 0 && `${counted(replaced, "row")} already there, ${outcome}.`,
    firstChanges,
    newPeople.length > 0 && `New people: ${someOf(newPeople, NAMES_SHOWN).replace(/\.?$/, ".")}`,
    newResources.length > 0 && `New resources: ${listed(newResources)}.`,
  );
}

/** A row that has only a quota is none of the history's. */
function extent({ reading, added, replaced, quotas }: MergedFile<ParsedHistory>): string {
  if (quotas.length === 0) return counted(reading.rows.length, "row");
  const targets = counted(quotas.length, "target");
  return added + replaced === 0 ? targets : `${counted(added + replaced, "row")} and ${targets}`;
}

function sample({ rows, resources }: ParsedHistory, { team }: Merged): Block[] {
  // The latest are the ones that a manager can check from memory.
  const telling = rows.filter(
    ({ output, amounts, partial }) => !partial && (output || amounts.some(([, amount]) => amount)),
  );
  const shown = (telling.length > 0 ? telling : rows)
    .toSorted((one, other) => comparePeriods(other.period, one.period))
    .slice(0, ROWS_SHOWN);
  const hasOutput = shown.some(({ covers }) => covers.output);
  const targetTitle = shown.some(({ target }) => target !== undefined) ? ["Target"] : [];
  const titles = [...(hasOutput ? [capitalised(team.settings.output)] : []), ...resources, ...targetTitle];
  const cells = shown.map(({ name, period, output, amounts, target }) => [
    name,
    period,
    ...(hasOutput ? [recorded(output)] : []),
    ...resources.map((resource) => recorded(new Map(amounts).get(resource))),
    ...targetTitle.map(() => recorded(target)),
  ]);
  return cells.length > 0 ? [table(["Person", "Period", ...titles.map(numeric)], cells)] : [];
}

function howRead({ reading, remembered }: ParsedHistory): string[] {
  const words = asWords(remembered);
  return [
    ...(words ? [`As for the last such file: ${words}. To start afresh, add \`remember=no\`.`] : []),
    ...reading,
  ].map(withoutBackticks);
}

/** The menus answer a question, so its advice on what to type is left out. */
function assumption({ message, menus }: OpenQuestion): string {
  const [doubt] = message.split(/[.:] (?:[Aa]dd|Name)\b[^`]*`/);
  const assumed = menus.map(({ subject, options: [{ label }] }) => (subject ? `${subject}: ${label}` : label));
  return withoutBackticks(`${doubt}. Unless you change it below, I take “${assumed.join("; ")}”.`);
}

export function commandFor(path: string, words: Words): string {
  return `import ${/\s/.test(path) ? `"${path}"` : path} ${asWords(words)}`.trim();
}

export function previewBlocks(name: string, merged: MergedFile<ParsedHistory>, isOutdated: boolean): Block[] {
  const parsed = merged.reading;
  const { questions } = parsed;
  const example = asWords(firstOptions(questions.at(0)?.menus.slice(0, 1) ?? [])) || "output=Papers";
  return [
    ...warning(
      isOutdated && "The history has changed since the last preview, so please look again.",
      ...questions.map(assumption),
      merged.question && withoutBackticks(merged.question),
    ),
    headline(`Import ${extent(merged)} from ${name}?`),
    ...changes(parsed, merged),
    ...warning(...merged.warnings.map(withoutBackticks)),
    ...sample(parsed, merged),
    ...list(howRead(parsed)),
    ...note(
      `Nothing is stored until you confirm. To correct me, change a menu or reply with words such as: ${example}`,
    ),
  ];
}

/** `path` is given in the terminal, which has no preview. `wasShown` says that a preview showed this very reading. */
export function importedBlocks(
  name: string,
  merged: MergedFile<ParsedHistory>,
  { path, wasShown }: { path?: string; wasShown: boolean },
): Block[] {
  const parsed = merged.reading;
  return [
    headline(`Imported ${extent(merged)} from ${name}`),
    ...changes(parsed, merged),
    ...warning(...merged.warnings.map(withoutBackticks)),
    ...(wasShown ? [] : [...sample(parsed, merged), ...list(howRead(parsed))]),
    ...note(
      path
        ? "To reverse this, type: undo. To read the file another way, undo and then change this command:"
        : "To reverse this, type: undo",
    ),
    ...(path ? [examples([[commandFor(path, parsed.answers)]])] : []),
  ];
}
