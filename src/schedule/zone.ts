import { AllotError } from "../errors.js";
import { nearest } from "../language/text/spelling.js";

/** Node still answers with these cities' former names. */
const RENAMED = new Map([
  ["America/Godthab", "America/Nuuk"],
  ["Asia/Calcutta", "Asia/Kolkata"],
  ["Asia/Katmandu", "Asia/Kathmandu"],
  ["Asia/Rangoon", "Asia/Yangon"],
  ["Asia/Saigon", "Asia/Ho_Chi_Minh"],
  ["Europe/Kiev", "Europe/Kyiv"],
]);

const LIKELY_ZONES: [RegExp, string][] = [
  [/^CST$/i, "America/Chicago or Asia/Shanghai"],
  [/^IST$/i, "Asia/Kolkata, Europe/Dublin or Asia/Jerusalem"],
  [/^(E[SD]?T|eastern)$/i, "America/New_York"],
  [/^(CD?T|central)$/i, "America/Chicago"],
  [/^(M[SD]?T|mountain)$/i, "America/Denver"],
  [/^(P[SD]?T|pacific)$/i, "America/Los_Angeles"],
  [/^(GMT|BST|UK)$/i, "Europe/London or UTC"],
  [/^CES?T$/i, "Europe/Berlin or Europe/Paris"],
  [/^EES?T$/i, "Europe/Athens"],
  [/^JST$/i, "Asia/Tokyo"],
  [/^AE[SD]T$/i, "Australia/Sydney"],
];
const TYPO_LIMIT = 2;
const ZONE_LENGTH_LIMIT = 40;

export function isZoneNickname(text: string): boolean {
  return LIKELY_ZONES.some(([pattern]) => pattern.test(text));
}

export function checkZone(text: string): string {
  const name = text.trim().slice(0, ZONE_LENGTH_LIMIT);
  // Intl takes abbreviations too, and guesses: to it, BST is Bangladesh.
  const zone = /^UTC$|\//i.test(name) ? knownZone(name.replaceAll(" ", "_")) : undefined;
  if (zone) return zone;
  const likely = LIKELY_ZONES.find(([pattern]) => pattern.test(name))?.[1];
  const cause =
    likely || /^(UTC|GMT)? ?[+−-] ?\d/i.test(name)
      ? `"${name}" does not tell me where you are, or when your clocks change.`
      : `I don't know the time zone "${name}".`;
  const example = likely ?? nearestZone(name) ?? "Europe/Berlin or America/New_York";
  throw new AllotError("bad_value", `${cause} Name the zone by region and city, such as ${example}.`);
}

function knownZone(name: string): string | undefined {
  try {
    const { timeZone } = new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions();
    return RENAMED.get(timeZone) ?? timeZone;
  } catch {
    return undefined;
  }
}

function cityOf(zone: string): string {
  return zone.replace(/^.*\//, "").replaceAll(" ", "_").toLowerCase();
}

function nearestZone(name: string): string | undefined {
  const city = cityOf(name);
  const zones = Intl.supportedValuesOf("timeZone").map((zone) => RENAMED.get(zone) ?? zone);
  const meant = nearest(city, zones.map(cityOf), Math.min(TYPO_LIMIT, Math.floor(city.length / 4)));
  return zones.find((zone) => cityOf(zone) === meant);
}
