import { AllotError } from "../errors.js";
import { memoise } from "../memoise.js";
import { nameKey, unitKey } from "../team/names.js";
import type { Person } from "../team/team.js";
import type { Contents } from "./format.js";
import type { AuditEntry, State } from "./state.js";
import type { Reversal } from "./store.js";
import { contactsOf } from "./traces.js";
import { takeStep, touchSame, type UndoStep } from "./undo.js";

const UNDO_DEPTH = 20;
/** Older steps give way once all hold this many rows between them, so that large imports do not pile up. */
const UNDO_ROW_LIMIT = 300_000;

/** Whether a step would bring back a name, an email or an account that somebody outside it has taken since. */
function clashes({ people }: UndoStep, current: Person[]): boolean {
  if (!people) return false;
  const marksOf = (person: Person): string[] => [nameKey(person.name), ...contactsOf(person)];
  const touched = new Set([...people.drop, ...people.put.map(({ item }) => String(item.id))]);
  const taken = new Set(current.flatMap((person) => (touched.has(String(person.id)) ? [] : marksOf(person))));
  return people.put.some(({ item }) => marksOf(item).some((mark) => taken.has(mark)));
}

/** Whether a step would take away a resource that another unit has recorded since. */
function orphans({ resources }: UndoStep, { team }: State): boolean {
  const gone = resources?.drop.filter((id) => team.resources.every((resource) => resource.id !== id)) ?? [];
  return gone.some((id) => team.rows.some(({ amounts }) => id in amounts));
}

/** The latest step that `isMeant`, if it can be taken while other units' later changes stand. */
export function reversalOf({ state, undo }: Contents, isMeant: (change: AuditEntry) => boolean): Reversal {
  const step = undo.findLast(({ entry }) => isMeant(entry));
  if (!step) throw new AllotError("not_found", "There is nothing to undo.");
  if (step.entry.units && clashes(step, state.team.people)) {
    throw new AllotError(
      "not_allowed",
      "I cannot undo that: it would bring back a name or a link that is now someone else's. To change the rest back, see: help person",
    );
  }
  if (undo.slice(undo.indexOf(step) + 1).some((later) => touchSame(step, later))) {
    throw new AllotError(
      "not_allowed",
      "I cannot undo that: somebody else has changed the same thing since. Change it back by hand instead.",
    );
  }
  const to = takeStep(state, step);
  const isShared = step !== undo.at(-1) && (orphans(step, to) || step.values?.settings);
  return { change: step.entry, from: state, to: isShared ? withSetUp(to, state) : to };
}

/** The first unit to record names the output and the first resource. They stay once other units use them. */
function withSetUp(state: State, { team: { settings, resources } }: State): State {
  return { ...state, team: { ...state.team, settings, resources } };
}

/**
 * Each unit has its own depth, towards which the organisation's steps count too. A step goes with any later one that
 * has gone from the same unit, since it could be taken only after that one.
 */
function withinDepth(steps: UndoStep[]): UndoStep[] {
  const keyOf = memoise(unitKey);
  const laterInUnit = new Map<string, number>();
  let laterInOrganisation = 0;
  const kept: UndoStep[] = [];
  for (const step of steps.toReversed()) {
    // Members manage no unit, so their steps have a depth of their own.
    const units = step.entry.units?.length === 0 ? [""] : step.entry.units?.map(keyOf);
    if (units) {
      const depth = Math.max(0, ...units.map((unit) => laterInUnit.get(unit) ?? 0));
      for (const unit of units) laterInUnit.set(unit, depth + 1);
      if (laterInOrganisation + depth < UNDO_DEPTH) kept.push(step);
    } else if (Math.max(0, ...laterInUnit.values()) + laterInOrganisation++ < UNDO_DEPTH) kept.push(step);
    else break;
  }
  return kept.reverse();
}

/** Oldest first. The newest step is kept whatever its size. */
export function withStep(steps: UndoStep[], newest: UndoStep | undefined): UndoStep[] {
  if (!newest) return steps;
  const kept = withinDepth([...steps, newest]);
  const rowsHeld = (): number =>
    kept.reduce((sum, { rows }) => sum + (rows ? Math.max(rows.drop.length, rows.put.length) : 0), 0);
  while (kept.length > 1 && rowsHeld() > UNDO_ROW_LIMIT) kept.shift();
  return kept;
}
