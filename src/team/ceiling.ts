import type { Team } from "./team.js";

/** So many outputs, and this share of all, at exactly the top of a scale and none above it are no chance. */
const FEWEST_AT_TOP = 3;
const SHARE_AT_TOP = 0.02;

/** The most that one output can be: as set, or 100 (or 1) where outputs pile up there as percentages (or shares) do. */
export function ceilingOf({ settings, rows }: Team): number | undefined {
  const outputs = rows.flatMap(({ output }) => output ?? []);
  const holds = (top: number): boolean => outputs.every((output) => output <= top);
  if (settings.ceiling !== undefined) return holds(settings.ceiling) ? settings.ceiling : undefined;
  const top = holds(1) && !outputs.every(Number.isInteger) ? 1 : 100;
  const atTop = outputs.filter((output) => output === top).length;
  const pilesUp = atTop >= Math.max(FEWEST_AT_TOP, SHARE_AT_TOP * outputs.length) && atTop < outputs.length;
  return pilesUp && holds(top) ? top : undefined;
}
