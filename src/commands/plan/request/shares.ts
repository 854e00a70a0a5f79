import type { Amounts } from "../../../allocation/problem.js";
import type { PlanSetup } from "../../../analysis/plan-setup.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { Share } from "../../../history/plan-request.js";
import type { Person } from "../../../history/team.js";
import { checked } from "../../../language/numbers.js";
import type { Sentence } from "../../../language/sentence.js";
import type { Match } from "../../../language/slots.js";
import { notPlannedFor } from "../set-up.js";

/** Takes "Alice 3, Bob gets 2" or "3 to Alice", one after the other, so that each number stays with its own name. */
export function takeShares(sentence: Sentence, after?: Match): Match[] {
  const patterns = [
    ",|and|,_and|:? we|i? give|gave? <person> gets|got|has|had|=|:? +? <number> more|extra|fewer|less? <resource>?",
    ",|and|,_and|:? we|i? give|gave? <number> more|extra|fewer|less? <resource>? to|for <person>",
  ];
  const next = patterns.reduce<Match | undefined>(
    (found, pattern) => found ?? (after ? sentence.takeNext(after, pattern) : sentence.take(`^${pattern}`)),
    undefined,
  );
  return next ? [next, ...takeShares(sentence, next)] : [];
}

function amountIn({ people, numbers: [{ value }], words }: Match, today?: (person: Person) => number): number {
  const fewer = words.some((word) => ["fewer", "less"].includes(word));
  const relative = fewer || value < 0 || words.some((word) => ["+", "more", "extra"].includes(word));
  if (relative && !today)
    throw new AllotError("bad_value", "Give the amount itself here, not a change to it, as in: NAME 2");
  const amount = relative && today ? today(people[0]) + (fewer ? -value : value) : value;
  return checked(amount, { what: `The amount for ${people[0].name}`, example: "NAME 2" });
}

/** With `today`, "one more" and "-1" count from what a person holds now. */
export function sharesOf(matches: Match[], today?: (person: Person) => number): Share[] {
  const twice = matches.find(
    ({ people }, index) => matches.findIndex((other) => other.people[0] === people[0]) < index,
  );
  if (twice) throw new AllotError("ambiguous", `${twice.people[0].name} is named twice. Give each person one amount.`);
  return matches.map((match) => ({ person: match.people[0].id, amount: amountIn(match, today) }));
}

/** `amounts`, with each share in its person's place in every period. */
export function withShares(
  amounts: Amounts,
  shares: Share[],
  { people, request }: PlanSetup,
  context: Context,
): Amounts {
  const stranger = shares.find((share) => !people.some(({ id }) => id === share.person));
  if (stranger) throw notPlannedFor(context.person(stranger.person), request.unit, context);
  const chosen = new Map(shares.map(({ person, amount }) => [person, amount]));
  return amounts.map((row, position) => row.map((amount) => chosen.get(people[position].id) ?? amount));
}
