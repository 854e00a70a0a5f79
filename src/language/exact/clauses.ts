import { AllotError } from "../../errors.js";
import { listed } from "../../reply/figures.js";
import type { Person } from "../../team/team.js";
import { examplePeriod } from "../text/periods.js";
import { asTyped } from "../text/tokens.js";
import type { Sentence } from "./sentence.js";

/** Call this after every other clause: whatever is left must then be a person. */
export function readPerson(sentence: Sentence): Person | undefined {
  const person = sentence.takePerson();
  const stray = person ? undefined : sentence.leftOver();
  if (stray === undefined) return person;
  throw sentence.vocabulary.directory.unknown(stray);
}

export function whoIsMeant(sentence: Sentence, command: string): AllotError {
  const someone = sentence.vocabulary.directory.people[0]?.name ?? "NAME";
  return new AllotError("not_understood", `Who do you mean? For example: ${command} ${asTyped(someone)}`);
}

/** The person named by the very next words. `stops` end the name in the error for an unknown one. */
export function requireNextPerson(sentence: Sentence, stops: string[]): Person {
  const person = sentence.take("^<person>")?.people[0];
  if (person) return person;
  const typed = sentence.takeText(stops);
  throw typed
    ? sentence.vocabulary.directory.unknown(typed)
    : new AllotError("not_understood", "Who do you mean? Give their name.");
}

export function badPeriod(typed: string, { vocabulary }: Sentence): AllotError {
  const example = examplePeriod(vocabulary.overview, vocabulary.now);
  return new AllotError("bad_value", `I can't read “${typed}” as a period. Write one like ${example}.`);
}

/** Takes `lead` and the period after it, and refuses anything else in that place. */
export function readPeriodAfter(sentence: Sentence, lead: string): string | undefined {
  const period = sentence.take(`${lead} in|on|at? <period>`)?.periods[0];
  const typed = period ? undefined : sentence.takeTextAfter(lead, [","]);
  if (typed) throw badPeriod(typed, sentence);
  return period;
}

/** Refuses words after `lead` that no clause could read as an amount. */
export function refuseAmountAfter(sentence: Sentence, lead: string, example: string): void {
  const typed = sentence.takeTextAfter(lead, [",", "in", "for", "?"]);
  if (typed !== undefined)
    throw new AllotError("bad_value", `I can't read “${typed}” as an amount. For example: ${example}`);
}

/** Takes "in unit Theory", "the Theory unit" or "Theory only", for a unit that the asker can see. */
export function readUnit(sentence: Sentence): string | undefined {
  const { units } = sentence.vocabulary.directory;
  const found = sentence.take(
    "only? in|for|within? unit|team|group|department <unit> only?",
    "only? in|for|within? the? <unit> unit|team|group|department only?",
    "only? in|for|within <unit> only?",
    "<unit> only",
    "only <unit>",
  );
  if (found) return found.units[0];
  const typed = sentence.takeTextAfter("in|for|within|,|and unit", [","]) ?? sentence.takeTextAfter("^unit", [","]);
  if (typed === undefined) return undefined;
  const known =
    units.length > 0
      ? `There ${units.length > 1 ? "are" : "is"} ${listed(units.slice(0, 12))}.`
      : "Put people in one with: person NAME unit UNIT";
  throw new AllotError("not_found", `I don't know a unit called “${typed}”. ${known}`);
}
