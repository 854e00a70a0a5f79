import { createHash } from "node:crypto";
import type { Role } from "../../../access/roles.js";
import type { ParsedHistory, Words } from "../../../importer/import.js";
import type { State } from "../../../store/state.js";
import { nameKey, namesOf, unitKey } from "../../../team/names.js";

const HEADERS_KEPT = 50;
/** Beside those with a menu. The rest, such as `skip=` or `year=`, are about one file only. */
const LASTING = ["dates", "decimal", "unit", "start", "traits", "ignore", "held", "spent"];

/** A hash, since titles may be names. Each unit has its own, so that none changes how another's files are read. */
function keyOf(header: string[], { organisation, units }: Role): string {
  const scope = organisation ? null : units.map(unitKey).sort();
  return createHash("sha256")
    .update(JSON.stringify([scope, header.map(nameKey)]))
    .digest("base64url");
}

export function rememberedWords({ importChoices }: State, header: string[], role: Role): Words {
  const key = keyOf(header, role);
  return importChoices.find((choices) => choices.header === key)?.answers ?? {};
}

/** Keeps the words that a file was read with for the next one with its header. None that names anybody is kept. */
export function remembering(state: State, parsed: ParsedHistory, words: Words, role: Role): State {
  const header = keyOf(parsed.header, role);
  const names = new Set(state.team.people.flatMap(namesOf).map(nameKey));
  const lasts = ([key, value]: [string, string]): boolean =>
    (LASTING.includes(key) || parsed.menus.some((menu) => menu.key === key)) &&
    (key === "people" ? /^(all|team)$/i.test(value) : !value.split(/[=,\n]/).some((part) => names.has(nameKey(part))));
  const answers = Object.fromEntries(Object.entries(words).filter(lasts));
  const others = state.importChoices.filter((choices) => choices.header !== header);
  const isKept = parsed.header.length > 0 && Object.keys(answers).length > 0;
  if (!isKept && others.length === state.importChoices.length) return state;
  return { ...state, importChoices: [...others, ...(isKept ? [{ header, answers }] : [])].slice(-HEADERS_KEPT) };
}
