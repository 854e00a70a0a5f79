import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import type { Match } from "../../../language/exact/slots.js";
import type { Amounts } from "../../../planning/problem.js";
import type { Share } from "../../../team/plan-request.js";
import { notPlannedFor, type PreparedPlan } from "../set-up.js";
import { checkNotYear } from "./years.js";

/** Takes "Alice 3, Bob gets 2" or "3 to Alice", one after the other, so that each number stays with its own name. */
export function takeShares(sentence: Sentence, after?: Match): Match[] {
  const patterns = [
    ",|and|,_and|:? we|i? give|gave? <person> gets|got|has|had|=|:? +? <number> more|extra|fewer|less|new? <resource>?",
    ",|and|,_and|:? we|i? give|gave? <number> more|extra|fewer|less|new? <resource>? to|for <person>",
  ];
  const next = patterns.reduce<Match | undefined>(
    (found, pattern) => found ?? (after ? sentence.takeNext(after, pattern) : sentence.take(`^${pattern}`)),
    undefined,
  );
  if (next) checkNotYear(next, sentence);
  return next ? [next, ...takeShares(sentence, next)] : [];
}

/** With `relative`, as in "one more" or "-1", the amount is a change to what the person holds today. */
export type SaidShare = Share & { relative?: boolean; new?: boolean };

function shareIn({ people: [person], numbers: [{ value }], words }: Match): SaidShare {
  const fewer = words.some((word) => ["fewer", "less"].includes(word));
  const relative = fewer || value < 0 || words.some((word) => ["+", "more", "extra"].includes(word));
  return { person: person.id, amount: fewer ? -value : value, relative, ...(words.includes("new") && { new: true }) };
}

export function sharesOf(matches: Match[]): SaidShare[] {
  const keys = matches.map(({ people, resources }) => `${people[0].id} ${resources[0]?.id}`);
  const named = new Set(matches.flatMap(({ resources }) => resources));
  const twice = matches.find(({ people }, at) =>
    matches.some(
      (other, earlier) => earlier < at && (named.size > 1 ? keys[earlier] === keys[at] : other.people[0] === people[0]),
    ),
  );
  if (twice) throw new AllotError("ambiguous", `${twice.people[0].name} is named twice. Give each person one amount.`);
  return matches.map(shareIn);
}

/** `amounts`, with each share in its person's place in every period. */
export function withShares(amounts: Amounts, shares: Share[], { people, request, context }: PreparedPlan): Amounts {
  const stranger = shares.find((share) => !people.some(({ id }) => id === share.person));
  if (stranger) throw notPlannedFor(context.person(stranger.person), request.unit, context);
  const chosen = new Map(shares.map(({ person, amount }) => [person, amount]));
  return amounts.map((row, position) => row.map((amount) => chosen.get(people[position].id) ?? amount));
}
