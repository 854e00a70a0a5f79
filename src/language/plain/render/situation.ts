import { AllotError } from "../../../errors.js";
import type { Person, Resource } from "../../../team/team.js";
import type { Vocabulary } from "../../exact/slots.js";
import { impliedResource, mayBeMoney, unknownResource } from "../../resources.js";
import { asTyped } from "../../text/tokens.js";
import type { Quantity } from "../quantities.js";
import { is, type Term } from "../terms.js";
import { Doubt, type Utterance } from "../utterance.js";

/** The team, and the conversation so far. */
export interface Situation extends Vocabulary {
  /** The last command that was answered, in its exact words. */
  last?: { command: string; utterance: Utterance };
  /** Those lately spoken of, the latest first. */
  recent: Person[];
  /** Whether a plan has been shown that `adjust` and `accept` would act on. */
  hasPlan: boolean;
}

/** Gives the exact command for one reading of a message, or nothing if it does not fit. It may throw a `Doubt`. */
export type Renderer = (utterance: Utterance, situation: Situation) => string | undefined;

const PLAN_COMMANDS = ["allocate", "adjust", "why", "everyone", "accept"];

/** The last command, if it was one of these. */
export function lastOf({ last }: Situation, ...commands: string[]): Utterance | undefined {
  return last && commands.includes(last.command) ? last.utterance : undefined;
}

export function isAboutPlan(situation: Situation): boolean {
  return situation.hasPlan && lastOf(situation, ...PLAN_COMMANDS) !== undefined;
}

export function ask(message: string, term?: Term): Doubt {
  return new Doubt(new AllotError("not_understood", message), { term });
}

export function command(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

export function names(people: readonly Person[]): string {
  return people.map(({ name }) => asTyped(name)).join(", ");
}

/** Without the noise of floating point. */
export function figure(value: number): string {
  return String(Number(value.toPrecision(12)));
}

export function present({ overview, directory }: Situation): Person[] {
  return directory.people.filter((person) => overview.isPlannedFor(person));
}

export function heldToday(resource: Resource, situation: Situation): number {
  return present(situation).reduce((sum, person) => sum + situation.overview.latestAmount(person, resource), 0);
}

function resourceOfLast({ last }: Situation): Resource | undefined {
  const named = new Set(last?.utterance.terms.flatMap(({ resource }) => resource ?? []));
  return named.size === 1 ? [...named][0] : undefined;
}

/** The resource that a quantity counts: its own, the message's only one, the last one spoken of, or the team's. */
export function resourceOf(quantity: Quantity | undefined, utterance: Utterance, situation: Situation): Resource {
  const { overview } = situation;
  const money = quantity?.term.figure?.money ?? false;
  if (quantity?.counts === "something else") {
    const [, noun] = quantity.terms;
    throw new Doubt(unknownResource(utterance.typed(noun), overview.team.resources), { term: noun });
  }
  const fits = (resource: Resource | undefined): resource is Resource =>
    resource !== undefined && (!money || mayBeMoney(resource, overview));
  const mentioned = [...new Set(utterance.terms.map(({ resource }) => resource).filter(fits))];
  const earlier = resourceOfLast(situation);
  const resource =
    quantity?.resource ??
    (mentioned.length === 1
      ? mentioned[0]
      : mentioned.length === 0 && fits(earlier)
        ? earlier
        : impliedResource(overview, money));
  if (!fits(resource)) throw ask("That mixes money with a resource that is not money. Which do you mean?");
  return resource;
}

/** A quantity as an amount, counting a change or a percentage from `base`. */
export function amountOf(quantity: Quantity, base: number, resource: Resource, { overview }: Situation): number {
  const { term, value, change } = quantity;
  const isShare = is(term, "PERCENT");
  const size = isShare ? (base * value) / 100 : value;
  const amount = change ? base + change * size : size;
  if (!overview.isWhole(resource) || Number.isInteger(Number(figure(amount)))) return amount;
  // Rounding a tenth of 325 leads changes nothing that matters; rounding half of 3 students does.
  if (isShare && amount >= 10) return Math.round(amount);
  throw ask(`That makes ${figure(amount)}, and ${resource.name} comes in whole units. How many do you mean?`, term);
}
