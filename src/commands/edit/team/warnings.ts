import { asTyped } from "../../../language/text/tokens.js";
import { counted, exact, figure, resourceName, someOf } from "../../../reply/figures.js";
import { comparePeriods } from "../../../team/period.js";
import type { Suspect } from "../../../team/suspects/suspect.js";
import type { Team } from "../../../team/team.js";

/** Suspect rows get a sentence each up to this many. */
const SPELLED_OUT = 4;
const NAMES_SHOWN = 8;

function slipWarning({ person, rows: [row], resource, usual = 0, leftOut }: Suspect, team: Team): string {
  const value = (resource ? row.amounts[resource.id] : row.output) ?? 0;
  const about = Number.isInteger(value) && usual >= 1 ? exact(Math.round(usual)) : figure(usual);
  const what = `${person.name}'s ${resource ? resourceName(resource) : team.settings.output} for ${row.period}`;
  const which = `${asTyped(person.name)} ${row.period}`;
  const effect = leftOut ? `It is left out${resource ? ", and sets no cap" : ""}` : "It still counts";
  return `Check ${what}: ${exact(value)}, where about ${about} is usual. ${effect}. Record it again, or if it is right, type: trust ${which}`;
}

function leaveWarning({ person, rows, leftOut }: Suspect): string {
  const periods = [...new Set([rows[0].period, rows[rows.length - 1].period])].join(" to ");
  return `${person.name}'s zeros for ${periods} look like leave, ${leftOut ? "so they are left out" : "but still count"}. If they are real, type: trust ${asTyped(person.name)} ${rows[0].period}`;
}

function partialWarnings(suspects: Suspect[]): string[] {
  const periods = [...new Set(suspects.map(({ rows }) => rows[0].period))].sort(comparePeriods);
  if (periods.length === 0) return [];
  const isRunning = suspects.every(({ rows }) => !rows[0].partial);
  const [is, its, it] = periods.length > 1 ? ["are", "their", "one"] : ["is", "its", "it"];
  const effect = suspects[0].leftOut ? `so ${its} results are left out` : `but ${its} results still count`;
  return [
    `${someOf(periods)} ${is} ${isRunning ? "still running" : "only partly covered"}, ${effect}. If ${it} is complete, type: trust ${periods.at(-1)}`,
  ];
}

function columnWarning({ kind, resource, rows: [row], periods = [] }: Suspect, { settings }: Team): string {
  const name = resource ? resourceName(resource) : settings.output;
  const [found, effect] =
    kind === "untracked"
      ? [
          `Everyone's ${name} from ${periods[0]} to ${periods.at(-1)} is 0, as if nobody was counting`,
          "those zeros count as unknown",
        ]
      : [`The figures for ${name} look like totals so far, as for the year to date`, "each period counts by its rise"];
  if (settings.method === "paper") return `${found}. They still count as they stand.`;
  return `${found}, so ${effect}. If they are right as they stand, type: trust ${row.period}`;
}

/** One sentence for each, with what became of it and how to overrule that. The latest come first. */
export function suspectWarnings(suspects: readonly Suspect[], team: Team, spelledOut: number = SPELLED_OUT): string[] {
  const columns = suspects.filter(({ kind }) => kind === "running total" || kind === "untracked");
  const single = suspects
    .filter(({ kind }) => kind === "output" || kind === "amount" || kind === "leave")
    .sort((one, other) => comparePeriods(other.rows[0].period, one.rows[0].period));
  const rest = single.slice(spelledOut);
  const others = [...new Set(rest.map(({ person }) => person.name))];
  return [
    ...new Set(columns.map((column) => columnWarning(column, team))),
    ...partialWarnings(suspects.filter(({ kind }) => kind === "partial")),
    ...single.slice(0, spelledOut).map((one) => (one.kind === "leave" ? leaveWarning(one) : slipWarning(one, team))),
    ...(rest.length > 0
      ? [`${counted(rest.length, "more figure")} to check, of ${someOf(others, NAMES_SHOWN)}. To see more, type: trust`]
      : []),
  ];
}
