import { z } from "zod";
import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import type { Match } from "../../../language/exact/slots.js";
import type { Outcome } from "../../../planning/advice.js";
import type { Amounts } from "../../../planning/problem.js";
import { listed } from "../../../reply/figures.js";
import { type Share, shareSchema, sumOfAmounts } from "../../../team/plan-request.js";
import { resourceIdSchema } from "../../../team/values.js";
import type { Planned } from "../make-plan.js";
import { hasPlaces, scored } from "../problem/intakes.js";
import { notPlannedFor, type PreparedPlan } from "../set-up.js";
import { nameLimits } from "../wording/limit-names.js";
import { checkNotYear } from "./read-time.js";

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

export const overrideSchema = shareSchema.extend({ of: resourceIdSchema.optional(), new: z.boolean().optional() });
type Override = z.infer<typeof overrideSchema>;

/** A reply with places lists new ones, so a bare "Eva 1" counts those where only that reading keeps the plan's total. */
function amountsWith(overrides: Override[], planned: Planned): Outcome["amounts"] {
  const { plan, people, running, wait } = planned;
  const kept = (person: number): number => running[people.findIndex(({ id }) => id === person)]?.[wait] ?? 0;
  const [asSaid, asNew] = [false, true].map((areNew) => {
    const shares = overrides.map(({ person, amount, new: isNew = areNew }) => ({
      person,
      amount: sumOfAmounts([amount, isNew ? kept(person) : 0]),
    }));
    return withShares(plan.amounts, shares, planned);
  });
  const keepsTotal = (amounts: number[][]): boolean =>
    sumOfAmounts(amounts.flat()) === sumOfAmounts(plan.amounts.flat());
  return hasPlaces(planned) && !keepsTotal(asSaid) && keepsTotal(asNew) ? asNew : asSaid;
}

async function outcomeWith(overrides: Override[], planned: Planned): Promise<Outcome> {
  if (overrides.length === 0) return planned.plan;
  const split = await scored(planned, amountsWith(overrides, planned), planned.plan.amounts);
  if (split.broken.length === 0) return split;
  throw new AllotError(
    "conflicting_limits",
    `That override breaks ${nameLimits(split.broken, planned)}, so nothing was accepted. Take the difference from someone else, or plan again with other limits.`,
  );
}

/** Each plan's outcome with the manager's own amounts, which must keep to its limits. */
export function overridden(overrides: Override[], plans: Planned[]): Promise<Outcome[]> {
  const ids = plans.map(({ resource }) => resource.id);
  if (overrides.some(({ of }) => (of ? !ids.includes(of) : ids.length > 1))) {
    const names = plans.map(({ resource }) => resource.name);
    throw new AllotError(
      "ambiguous",
      `That plan shares out ${listed(names)}. Name the resource in each override, as in: accept but NAME 2 ${names[0]}`,
    );
  }
  return Promise.all(
    plans.map((planned, at) =>
      outcomeWith(
        overrides.filter(({ of = ids[at] }) => of === ids[at]),
        planned,
      ),
    ),
  );
}
