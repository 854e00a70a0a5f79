import type { TimeLeft } from "../planning/problem.js";
import { SEARCH_SECONDS } from "./limits.js";

/** A brief search is given up after this long. */
const BRIEF_SECONDS = 0.25;
/** What its stages share. HiGHS cannot be interrupted, so this is the longest that it can hold a thread. */
const BRIEF_LIMIT_SECONDS = 0.8;
/** A search that is nearly always easy gets this many times both, or a cold thread or a busy machine would fail it. */
const PATIENCE_FOR_EASY = 12;

/** What a search is expected to be, before it has been tried. */
export type Search = "easy" | "doubtful";

/** Starts the time for one job's search. */
export type Clock = () => TimeLeft;

export class GaveUp extends Error {}

function countdown(seconds: number): TimeLeft {
  const end = performance.now() + seconds * 1000;
  return () => (end - performance.now()) / 1000;
}

export const fullClock: Clock = () => countdown(SEARCH_SECONDS);

/** Throws `GaveUp` rather than run out, so that a busy moment never yields a worse plan. */
export function briefClock(search: Search): TimeLeft {
  const patience = search === "easy" ? PATIENCE_FOR_EASY : 1;
  const timeLeft = countdown(patience * BRIEF_LIMIT_SECONDS);
  return () => {
    if (timeLeft() < patience * (BRIEF_LIMIT_SECONDS - BRIEF_SECONDS)) throw new GaveUp();
    return timeLeft();
  };
}
