import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import type { Match } from "../../../language/exact/slots.js";
import { impliedResource, mayBeMoney, unknownResource } from "../../../language/resources.js";
import { checked } from "../../../language/text/numbers.js";
import { type PeriodRange, rangeOf } from "../../../language/text/periods.js";
import { exact, listed } from "../../../reply/figures.js";
import type { Overview } from "../../../team/overview.js";
import { HORIZON_LIMIT, type PlanRequest } from "../../../team/plan-request.js";
import type { Resource } from "../../../team/team.js";
import type { LimitClause } from "./read-limits.js";
import { isYear } from "./read-time.js";
import { isFarFrom, todaysTotal } from "./request.js";

const AMOUNT = "<number> more|extra|additional|new? of|in? <resource>?";

/** Takes one resource's amounts: "10 phd", "4 more phd" or "10 then 8 then 6 phd". */
function takeAmounts(sentence: Sentence): Match[] {
  const first = sentence.take(`plus? ${AMOUNT}`);
  const matches = first ? [first] : [];
  for (let last = first; last; ) {
    const joiner = last.resources.length > 0 ? "then|,_then|and_then" : "then|,_then|and_then|,|and";
    last = sentence.takeNext(last, `${joiner} ${AMOUNT}`);
    if (last) matches.push(last);
  }
  return matches;
}

export function isExtra(amounts: Match[]): boolean {
  return amounts.some(({ words }) => words.some((word) => ["more", "extra", "additional", "new"].includes(word)));
}

function namesResource(amounts: Match[]): boolean {
  return amounts.some(({ resources, numbers }) => resources.length > 0 || numbers[0].money);
}

/** The one resource that some amounts and their other clauses are about. Without amounts there may be none. */
export function resourceOf(amounts: Match[], others: Match[], sentence: Sentence): Resource | undefined {
  const { overview } = sentence.vocabulary;
  const all = [...amounts, ...others];
  const found = [...new Set(all.flatMap(({ resources }) => resources))];
  if (found.length > 1) {
    const names = found.map(({ name }) => name);
    throw new AllotError(
      "ambiguous",
      `Which one resource do you mean: ${listed(names, "or")}? To plan for several, give each its amount, as in: allocate 10 ${names[0]} and 20 ${names[1]}`,
    );
  }
  const [named] = found;
  const hasMoney = all.some(({ numbers }) => numbers[0]?.money);
  if (named && hasMoney && !mayBeMoney(named, overview))
    throw new AllotError(
      "ambiguous",
      `That mixes money with ${named.name}. A budget and its limits count one resource.`,
    );
  if (named) return named;
  const last = amounts.at(-1);
  const following = last && sentence.strayWordAt(last.end);
  if (following) throw unknownResource(following, overview.team.resources);
  // A currency sign says which resource is meant: on the amount, or without one on a limit.
  return (last ? namesResource(amounts) : hasMoney) ? impliedResource(overview, true, sentence.choose) : undefined;
}

export function budgetOf(
  matches: Match[],
  { horizon, kind }: { horizon?: number; kind?: PlanRequest["budget"]["kind"] },
  sentence: Sentence,
): PlanRequest["budget"] {
  const amounts = matches.map(({ numbers }) =>
    checked(numbers[0].value, { what: "A budget", example: "allocate 10 phd" }),
  );
  if (amounts.length > 1) {
    checked(amounts.length, { what: "The number of periods", example: "allocate 10 then 8 phd", most: HORIZON_LIMIT });
    if (kind !== "overall" && (horizon ?? amounts.length) === amounts.length) return { kind: "each", amounts };
    throw new AllotError(
      "ambiguous",
      `That is ${amounts.length} budgets. Give one for each period, as in: allocate 10 then 8 then 6 phd`,
    );
  }
  if (horizon === undefined || horizon === 1) return { kind: "each", amounts };
  const [amount] = amounts;
  const { span } = sentence.vocabulary.overview;
  const meant =
    kind ??
    sentence.choose(`Is that ${exact(amount)} each ${span}, or ${exact(amount)} in total?`, [
      { label: `Each ${span}`, value: "each" },
      { label: "In total", value: "overall" },
    ]);
  return meant === "each"
    ? { kind: "each", amounts: Array(horizon).fill(amount) }
    : { kind: "overall", amount, periods: horizon };
}

/** Takes each resource's amounts, and a year that stands among them. */
export function takeBudgets(
  sentence: Sentence,
  overview: Overview,
  unit?: string,
): { budgets: Match[][]; year?: PeriodRange } {
  const runs: Match[][] = [];
  for (let run = takeAmounts(sentence); run.length > 0; run = takeAmounts(sentence)) runs.push(run);
  const bare = runs.find((run) => run.length === 1 && isYear(sentence.typed(run[0]), sentence));
  const budgets = runs.filter((run) => run !== bare);
  const stray = budgets.length > 1 && budgets.findLast((run) => !namesResource(run));
  if (stray) {
    throw new AllotError(
      "not_understood",
      `What did you mean by “${sentence.typed(stray[0])}”? Give each amount its resource, as in: allocate 10 phd and 500 funding`,
    );
  }
  if (!bare) return { budgets };
  const { value } = bare[0].numbers[0];
  const year = rangeOf(String(value), overview);
  const likely = overview.team.resources.find((resource) => !isFarFrom(value, todaysTotal(resource, unit, overview)));
  if (year && (budgets.length > 0 || !likely)) return { budgets, year };
  throw new AllotError(
    "ambiguous",
    `Is ${value} a year or an amount? Write “for ${year ? value : overview.next}”, or “${value} ${(likely ?? overview.team.resources[0])?.name ?? "phd"}”.`,
  );
}

/** A limit belongs to the resource that it names, or to the budget that it follows if another comes after it. */
export function ownerOf({ match }: LimitClause, budgets: Match[][], sentence: Sentence): number {
  const resources = budgets.map((amounts) => resourceOf(amounts, [], sentence));
  const named =
    match.resources[0] ??
    (match.numbers[0]?.money && impliedResource(sentence.vocabulary.overview, true, sentence.choose));
  const owner = named ? resources.indexOf(named) : budgets.findIndex(([{ start }]) => start > match.start) - 1;
  if (owner >= 0) return owner;
  const names = resources.map((resource) => resource?.name ?? "");
  throw new AllotError(
    "ambiguous",
    `Is “${sentence.typed(match)}” about ${listed(names, "or")}? Put the name after its amount, as in: max 3 ${names[0]}`,
  );
}
