import { dot } from "../../numbers.js";
import type { Forecast } from "../team-fit.js";
import type { Inputs } from "./inputs.js";
import type { PersonFit } from "./person-fit.js";
import { columnOf } from "./terms.js";
import { rangeFactor, shiftsOf, slopesOf } from "./uncertainty.js";

const PARTS = { personal: "personal", response: "resources", spillover: "colleagues", pride: "colleagues" } as const;

/** The regression's prediction interval at the single point of `inputs`. */
export function forecastAt(
  { pieces, noise, degrees, doubts }: PersonFit,
  inputs: Inputs,
  canBeNegative: boolean,
): Forecast {
  const parts = { personal: 0, resources: 0, colleagues: 0 };
  const slopes = pieces.flatMap((piece) => {
    const own = slopesOf(piece, (rates) => columnOf(piece.term, rates, inputs)).flat();
    parts[PARTS[piece.term.kind]] += piece.amplitude * own[0];
    return own;
  });
  const expected = parts.personal + parts.resources + parts.colleagues;
  const shifts = shiftsOf(doubts, slopes, 0);
  const reach = rangeFactor(degrees) * Math.sqrt(noise ** 2 + dot(shifts, shifts));
  // The paper's forecast stands as fitted, even below zero, and the range always holds it.
  const low = canBeNegative ? expected - reach : Math.min(expected, Math.max(0, expected - reach));
  return { expected, low, high: expected + reach, parts };
}
