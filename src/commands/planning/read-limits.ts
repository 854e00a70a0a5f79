import { AllotError } from "../../errors.js";
import type { PlanRequest } from "../../history/plan-request.js";
import type { Person } from "../../history/team.js";
import { checked } from "../language/numbers.js";
import type { Sentence } from "../language/sentence.js";
import type { Match } from "../language/slots.js";

type PersonalLimit = PlanRequest["personal"][number];

const AT_MOST = "at_most|max|maximum|a_maximum_of|maximum_of|max_of|no_more_than|not_more_than|up_to";
const AT_LEAST = "at_least|min|minimum|a_minimum_of|minimum_of|no_less_than|no_fewer_than";
const EACH =
  "each|apiece|per_person|a_person|per_head|a_head|per_professor|for_everyone|to_everyone|for_all|for_each|for_anyone|to_anyone";
const GETS = "gets|get|should_get|must_get|has|keeps|needs|to_get|can_have|can_take|:|=";
const AMOUNT = "<number> <resource>?";
const KEEP = "keep|keeping|hold|holding|pin|pinning|fix|leave";
const WITHOUT =
  "without|except|except_for|exclude|excluding|skip|skipping|not|but_not|but_not_to|but_not_for|not_to|not_for|leave_out|leaving_out|none_for|none_to|nothing_for|nothing_to";

const PERSONAL: [PersonalLimit["kind"], string[]][] = [
  [
    "cap",
    [
      `cap|limit <person> at|to? ${AMOUNT}`,
      `give|${KEEP}? <person> ${GETS}? ${AT_MOST}|capped_at ${AMOUNT}`,
      `${AT_MOST} ${AMOUNT} for|to <person>`,
    ],
  ],
  ["minimum", [`give|${KEEP}? <person> ${GETS}? ${AT_LEAST} ${AMOUNT}`, `${AT_LEAST} ${AMOUNT} for|to <person>`]],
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

function amount({ numbers }: Match): number {
  return checked(numbers[0].value, { what: "An amount", example: "allocate 10 phd, at least 1 each, max 3" });
}

function excluded({ id }: Person): PersonalLimit {
  return { person: id, kind: "exclude", amount: 0 };
}

/** Carries "without Dan" on through ", Eva and Gus". */
function continueList(sentence: Sentence, last: Match, joiner: string): Match[] {
  const next = sentence.takeNext(last, `${joiner} <person>`);
  return next ? [next, ...continueList(sentence, next, joiner)] : [];
}

function readPersonal(sentence: Sentence): { limits: PersonalLimit[]; matches: Match[] } {
  const lists = sentence
    .takeAll("leave|leaving <person> out", `${WITHOUT} <person>`, "give? <person> gets? nothing")
    .map((head) => [head, ...continueList(sentence, head, "and|or")]);
  for (const list of lists) {
    const last = list[list.length - 1];
    if (list.length === 1 || !sentence.takeNext(last, `${GETS}|at_most|at_least|at`)) continue;
    throw new AllotError(
      "ambiguous",
      `Is ${last.people[0].name} left out, or limited? Put a comma between the clauses.`,
    );
  }
  const stated = PERSONAL.flatMap(([kind, patterns]) =>
    sentence.takeAll(...patterns).map((match) => ({ kind, match })),
  );
  // Only now is it plain that the Eva of "without Dan, Eva" does not begin a clause of her own.
  const left = lists.flatMap((list) => [...list, ...continueList(sentence, list[list.length - 1], ",|and|or|,_and")]);
  return {
    limits: [
      ...stated.flatMap(({ kind, match }) =>
        match.people.map(({ id }) => ({ person: id, kind, amount: amount(match) })),
      ),
      ...left.flatMap(({ people }) => people.map(excluded)),
    ],
    matches: stated.map(({ match }) => match),
  };
}

function onlyOne(what: string, matches: Match[]): number | undefined {
  const values = [...new Set(matches.map(amount))];
  if (values.length <= 1) return values[0];
  throw new AllotError("ambiguous", `You gave ${what} more than once: ${values.join(" and ")}. Which do you mean?`);
}

function readMaxChanges(sentence: Sentence): number | undefined {
  const changes = sentence.takeNumber(
    "the number of changes",
    `${AT_MOST}|only? <number> people|person? changes|change|changed|moved from_today?`,
    `change|changing|move|moving ${AT_MOST}|only <number> people|person?`,
  );
  if (changes === undefined) return sentence.take("no changes") && 0;
  return checked(changes, {
    what: "The number of changes",
    example: "allocate 10 phd, at most 2 changes",
    whole: true,
  });
}

interface Limits extends Pick<PlanRequest, "cap" | "minimum" | "personal" | "maxChanges"> {
  /** To be pinned at what they hold today, once the resource is known. */
  unchanged: Person[];
  /** The clauses that may have named a resource. */
  matches: Match[];
}

export function readLimits(sentence: Sentence): Limits {
  const maxChanges = readMaxChanges(sentence);
  const unchanged = sentence
    .takeAll(`${KEEP} <person> unchanged|as_is|the_same|as_today|as_now`)
    .map(({ people }) => people[0]);
  const personal = readPersonal(sentence);
  const caps = sentence.takeAll(
    `nobody|no_one|no-one ${GETS}? more_than|above|over ${AMOUNT}`,
    `everyone|everybody|each? ${GETS}? ${AT_MOST}|cap|cap_of|cap_at|capped_at|limit|limit_of ${AMOUNT} ${EACH}?`,
    `${AMOUNT} ${EACH} at_most|max`,
  );
  const minimums = sentence.takeAll(
    `everyone|everybody|each? ${GETS}? ${AT_LEAST} ${AMOUNT} ${EACH}?`,
    `${AMOUNT} ${EACH} at_least|minimum`,
  );
  return {
    maxChanges,
    unchanged,
    personal: personal.limits,
    cap: onlyOne("a cap", caps),
    minimum: onlyOne("a minimum", minimums),
    matches: [...personal.matches, ...caps, ...minimums],
  };
}
