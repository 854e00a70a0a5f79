import { is, type Tag, type Term } from "./terms.js";
import type { Utterance } from "./utterance.js";

const LOOKS_UP = /^(?:forecast|history|compare|similar)\b/;
const PLANS = /^(?:allocate|adjust|whatif|budget)\b/;

/** Words that ask for one thing, and the commands that would give another. */
const RIVAL_CUES: [cues: Tag[], commands: RegExp][] = [
  [["why", "how come"], /^(?:forecast|history|compare|allocate|adjust|whatif)\b/],
  [["EXPORT"], /^(?:forecast|history|compare|similar|allocate|adjust|everyone)\b(?!.* as csv$)/],
  [["quit", "quits", "resign", "resigns", "retire", "retires", "leaves", "sabbatical", "on leave"], LOOKS_UP],
  [["on top", "in addition"], /^allocate (?!.* more )/],
  [
    ["sabbatical", "maternity", "paternity", "parental leave", "on leave", "sick", "vacation", "pto"],
    /^person .* leave\b/,
  ],
  [
    ["both", "proportion", "proportional", "proportionally", "according", "based on", "weighted"],
    /^(?:allocate|adjust)\b/,
  ],
  [["career", "lifetime"], /^forecast\b/],
  [["resemble", "resembles", "similar", "most like"], /^(?:forecast|history)\b/],
];

/** Whether the word after "how many" or "Eva's" names something of which there are no rows, such as citations. */
function isOtherMeasure(term: Term, utterance: Utterance): boolean {
  const [before, after] = [utterance.near(term, -1), utterance.near(term, 1)];
  const isOwned = is(before, "'s") && is(utterance.near(term, -2), "P") && !utterance.has("O", "R", "FORECAST");
  return (
    is(term, "X", "ELSEWHERE", "calls", "grants", "customers", "clients", "accounts", "pipeline", "quota") &&
    !is(after, "O", "R", "ROW", "HISTORY", "SPAN") &&
    (is(before, "how many", "biggest", "largest", "most", "least") || isOwned)
  );
}

/** Whether a word speaks of something that the command leaves unanswered, however likely the other words make it. */
export function isUnanswered(term: Term, utterance: Utterance, command: string): boolean {
  if (term.entity && term.entity !== "X") return false;
  if (is(term, "send", "tell", "email", "message"))
    return is(utterance.near(term, 1), "P") && !is(utterance.near(term, 2), "'s") && LOOKS_UP.test(command);
  const [before, after] = [utterance.near(term, -1), utterance.near(term, 1)];
  // "By territory" is a rule of the asker's own, and "the chemistry group" no unit of this team.
  if (is(before, "by") && /^(?:allocate|adjust)\b/.test(command))
    return is(term, "WORD", "territory", "region", "size", "HISTORY");
  if (is(term, "X") && is(before, "the") && is(after, "group", "lab", "team", "department", "deal", "account"))
    return LOOKS_UP.test(command);
  if (is(term, "PERSONNEL")) {
    // "Bonus leads" and "paid leads" are leads.
    const describes = is(after, "R", "O");
    return (
      !describes &&
      (LOOKS_UP.test(command) || (PLANS.test(command) && !utterance.has("R", "N", "IF", "MAX", "MIN", "LIMITS")))
    );
  }
  return (
    RIVAL_CUES.some(([cues, commands]) => is(term, ...cues) && commands.test(command)) ||
    (LOOKS_UP.test(command) && isOtherMeasure(term, utterance))
  );
}

/** Whether a name was read as part of some amount, and yet is nowhere in the plan or what-if. */
export function isLostName(term: Term, utterance: Utterance, command: string): boolean {
  if (!term.person || !PLANS.test(command) || command.includes(term.person.name)) return false;
  return !utterance.has("INCLUDE", "ADD", "INSTEAD", "NOT", "LAST", "as");
}
