import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import type { Match } from "../../../language/exact/slots.js";
import { checked } from "../../../language/text/numbers.js";
import type { Overview } from "../../../team/overview.js";
import type { RequestedLimit, UnitLimit } from "../../../team/plan-request.js";
import type { PlanClauses } from "./clauses.js";
import { checkNotYear, lengthOf } from "./read-time.js";

/** A cap or a minimum whose match names nobody is for everyone. */
export interface LimitClause {
  kind: RequestedLimit["kind"] | "unchanged" | "maxChanges" | "stay";
  match: Match;
  isForUnits?: boolean;
}

const AT_MOST = "at_most|max|maximum|a_maximum_of|maximum_of|max_of|no_more_than|not_more_than|up_to";
const AT_LEAST = "at_least|min|minimum|a_minimum_of|minimum_of|no_less_than|no_fewer_than";
const EACH =
  "each|apiece|per_person|a_person|per_head|a_head|per_professor|for_everyone|to_everyone|for_all|for_each|for_anyone|to_anyone";
const GETS = "gets|get|should_get|must_get|has|keeps|needs|to_get|can_have|can_take|:|=";
const AMOUNT = "<number> new? <resource>?";
const UNIT = "unit|team|group|department";
const KEEP = "keep|keeping|hold|holding|pin|pinning|fix|leave";
const WITHOUT =
  "without|except|except_for|exclude|excluding|skip|skipping|not|but_not|but_not_to|but_not_for|not_to|not_for|leave_out|leaving_out|none_for|none_to|nothing_for|nothing_to";

const PERSONAL: [RequestedLimit["kind"], string[]][] = [
  [
    "cap",
    [
      `cap|limit <person> at|to? ${AMOUNT}`,
      `<person> and <person> get? ${AT_MOST} ${AMOUNT} each?`,
      `give|${KEEP}? <person> ${GETS}? ${AT_MOST}|capped_at ${AMOUNT}`,
      `${AT_MOST} ${AMOUNT} for|to <person>`,
    ],
  ],
  [
    "minimum",
    [
      `<person> and <person> get? ${AT_LEAST} ${AMOUNT} each?`,
      `give|${KEEP}? <person> ${GETS}? ${AT_LEAST} ${AMOUNT}`,
      `${AT_LEAST} ${AMOUNT} for|to <person>`,
    ],
  ],
  [
    "pin",
    [
      `${KEEP} <person> and <person> at|on|to exactly? ${AMOUNT} each?`,
      `${KEEP}|give|giving <person> at|on|to|with|=? exactly? ${AMOUNT}`,
      `<person> ${GETS}|stays_at|at exactly? ${AMOUNT}`,
      `exactly ${AMOUNT} for|to <person>`,
    ],
  ],
];

const BOUNDS = [
  ["cap", AT_MOST],
  ["minimum", AT_LEAST],
  ["pin", "exactly?"],
] as const;

function takeUnitLimits(sentence: Sentence, patterns: (bound: string) => string[]): LimitClause[] {
  return BOUNDS.flatMap(([kind, bound]) =>
    sentence.takeAll(...patterns(bound)).map((match) => ({ kind, match, isForUnits: true })),
  );
}

function forEachUnit(bound: string): string[] {
  return [`${bound} ${AMOUNT} for|to|in? each|every|per ${UNIT}`, `each|every ${UNIT} ${GETS}? ${bound} ${AMOUNT}`];
}

/** It must open its clause: "in unit Theory max 3" plans for that unit, with a cap on each person. */
function forNamedUnit(bound: string): string[] {
  const clause = `${UNIT}? <unit> ${GETS}|at? ${bound} ${AMOUNT}`;
  return [`,|and|,_and|with|give|${KEEP} ${clause}`, `^${clause}`];
}

function amount({ numbers }: Match): number {
  return checked(numbers[0].value, { what: "An amount", example: "allocate 10 phd, at least 1 each, max 3" });
}

/** Carries "without Dan" on through ", Eva and Gus". */
function continueList(sentence: Sentence, last: Match, joiner: string): Match[] {
  const next = sentence.takeNext(last, `${joiner} <person>`);
  return next ? [next, ...continueList(sentence, next, joiner)] : [];
}

function takeLists(sentence: Sentence, ...patterns: string[]): Match[][] {
  return sentence.takeAll(...patterns).map((head) => [head, ...continueList(sentence, head, "and|or")]);
}

function takeExclusions(sentence: Sentence): Match[][] {
  const lists = takeLists(
    sentence,
    "leave|leaving <person> out",
    `${WITHOUT} <person>`,
    "give? <person> gets? nothing",
  );
  for (const list of lists) {
    const last = list[list.length - 1];
    if (list.length === 1 || !sentence.takeNext(last, `${GETS}|at_most|at_least|at`)) continue;
    throw new AllotError(
      "ambiguous",
      `Is ${last.people[0].name} left out, or limited? Put a comma between the clauses.`,
    );
  }
  return lists;
}

function takeMaxChanges(sentence: Sentence): Match[] {
  return [
    ...sentence.takeAll(
      `${AT_MOST}|only? <number> people|person? changes|change|changed|moved from_today?`,
      `change|changing|move|moving ${AT_MOST}|only <number> people|person?`,
    ),
    ...sentence.takeAll("no changes").map((match) => ({ ...match, numbers: [{ value: 0, money: false }] })),
  ];
}

/** Refuses "max 3 in total" or "max 3 for unit Red": a limit holds for one person in each period. */
function checkLimitScope(sentence: Sentence, limit: Match): void {
  const { overview } = sentence.vocabulary;
  const span = sentence.takeNext(limit, "a|per|each|every|/? <span>")?.spans[0];
  if (
    sentence.takeNext(limit, "in_total|in_all|overall|altogether") ||
    (span && span !== "period" && overview.calendar && overview.calendar.periodsIn(1, span) !== 1)
  ) {
    throw new AllotError(
      "ambiguous",
      `A limit holds in each ${overview.span}, not over a longer time. If you meant the budget, put those words straight after it.`,
    );
  }
  if (sentence.takeNext(limit, "for|to the? unit|team|group? <unit>")) {
    throw new AllotError(
      "ambiguous",
      "That reads as a limit for each person, not for a unit. After a comma, write “unit NAME at most 3” for its total, or “in unit NAME” to plan for it alone.",
    );
  }
}

function checkExceptions(exclusions: Match[], common: Match[]): void {
  const excepted = exclusions.find(
    ({ words, start }) =>
      /^(?:except|but)/.test(words[0]) && common.some(({ end }) => start === end || start === end + 1),
  );
  if (!excepted) return;
  const { name } = excepted.people[0];
  throw new AllotError(
    "ambiguous",
    `Is ${name} left out, or free of that limit? Say “without ${name}”, or give them their own, such as “${name} at most 3”.`,
  );
}

function tagged(kind: LimitClause["kind"], matches: Match[]): LimitClause[] {
  return matches.map((match) => ({ kind, match }));
}

export function takeLimits(sentence: Sentence): LimitClause[] {
  const changes = takeMaxChanges(sentence);
  const eachUnit = takeUnitLimits(sentence, forEachUnit);
  const unchanged = sentence.takeAll(`${KEEP} <person> unchanged|as_is|the_same|as_today|as_now`);
  const chosen = takeLists(sentence, "only? among|amongst|between <person>");
  const excluded = takeExclusions(sentence);
  const personal = PERSONAL.flatMap(([kind, patterns]) => tagged(kind, sentence.takeAll(...patterns)));
  const namedUnits = takeUnitLimits(sentence, forNamedUnit);
  const caps = sentence.takeAll(
    `nobody|no_one|no-one ${GETS}? more_than|above|over ${AMOUNT}`,
    `everyone|everybody|each? ${GETS}? ${AT_MOST}|cap|cap_of|cap_at|capped_at|limit|limit_of ${AMOUNT} ${EACH}?`,
    `${AMOUNT} ${EACH} at_most|max`,
  );
  const minimums = sentence.takeAll(
    `everyone|everybody|each? ${GETS}? ${AT_LEAST} ${AMOUNT} ${EACH}?`,
    `${AMOUNT} ${EACH} at_least|minimum`,
  );
  // Last, since "max 3" is no pin even where somebody is called Max.
  const pins = sentence.takeAll(`<person> ${AMOUNT}`);
  // Only now is it plain that the Eva of "without Dan, Eva" does not begin a clause of her own.
  const [among, exclusions] = [chosen, excluded].map((lists) =>
    lists.flatMap((list) => [...list, ...continueList(sentence, list[list.length - 1], ",|and|or|,_and")]),
  );
  checkExceptions(exclusions, [...caps, ...minimums]);
  const limits = [
    ...personal,
    ...eachUnit,
    ...namedUnits,
    ...tagged("exclude", exclusions),
    ...tagged("pin", pins),
    ...tagged("cap", caps),
    ...tagged("minimum", minimums),
    ...tagged("maxChanges", changes),
  ];
  for (const { match } of limits) checkLimitScope(sentence, match);
  for (const pin of pins) checkNotYear(pin, sentence);
  return [...tagged("among", among), ...limits, ...tagged("unchanged", unchanged)];
}

/** Whether a clause names no amount, and so holds for every resource in a plan. */
export function isShared({ kind }: LimitClause): boolean {
  return ["among", "exclude", "unchanged", "maxChanges"].includes(kind);
}

function isOnNew({ words }: Match): boolean {
  return words.includes("new");
}

function unitLimitsOf(clauses: LimitClause[]): UnitLimit[] | undefined {
  const limits = BOUNDS.flatMap(([kind]) =>
    clauses
      .filter((clause) => clause.isForUnits && clause.kind === kind)
      .map(({ match }) => ({ unit: match.units.at(0), kind, amount: amount(match) })),
  );
  return limits.length > 0 ? limits : undefined;
}

export function limitsOf(clauses: LimitClause[], overview: Overview): PlanClauses {
  const matches = (wanted: LimitClause["kind"]): Match[] =>
    clauses.filter(({ kind, isForUnits }) => kind === wanted && !isForUnits).map(({ match }) => match);
  function forEveryone(kind: LimitClause["kind"], what: string, isNew = false): number | undefined {
    const common = matches(kind).filter((match) => match.people.length === 0 && isOnNew(match) === isNew);
    const values = [...new Set(common.map(amount))];
    if (values.length <= 1) return values[0];
    throw new AllotError("ambiguous", `You gave ${what} more than once: ${values.join(" and ")}. Which do you mean?`);
  }
  const changes = forEveryone("maxChanges", "the number of changes");
  const [stay] = matches("stay");
  const unchanged = matches("unchanged").map(({ people }) => people[0].id);
  return {
    cap: forEveryone("cap", "a cap"),
    minimum: forEveryone("minimum", "a minimum"),
    newCap: forEveryone("cap", "a cap", true),
    newMinimum: forEveryone("minimum", "a minimum", true),
    maxChanges:
      changes &&
      checked(changes, { what: "The number of changes", example: "allocate 10 phd, at most 2 changes", whole: true }),
    stay: stay && lengthOf("A stay", stay, overview),
    unchanged: unchanged.length > 0 ? unchanged : undefined,
    unitLimits: unitLimitsOf(clauses),
    personal: clauses.flatMap(({ kind, match }) => {
      if (kind === "unchanged" || kind === "maxChanges" || kind === "stay") return [];
      const limit = {
        kind,
        amount: match.numbers.length > 0 ? amount(match) : 0,
        ...(isOnNew(match) && { new: true }),
      };
      return match.people.map(({ id }) => ({ person: id, ...limit }));
    }),
  };
}
