import type { Role } from "../../../access/roles.js";
import type { ParsedHistory } from "../../../importer/import.js";
import { headerKey, type Memory } from "../../../importer/remembered.js";
import type { State } from "../../../store/state.js";
import { nameKey, namesOf, unitKey } from "../../../team/names.js";

const HEADERS_KEPT = 50;
/** Beside those with a menu. The rest, such as `skip=` or `year=`, are about one file only. */
const LASTING = ["dates", "decimal", "unit", "start", "traits", "ignore", "held", "spent", "target"];

export function memoryFor({ importChoices }: State, { organisation, units }: Role): Memory {
  return { units: organisation ? null : units.map(unitKey).sort(), choices: importChoices };
}

/** Keeps the words that a file was read with for the next one with its header. None that names anybody is kept. */
export function remembering(state: State, parsed: ParsedHistory, role: Role): State {
  const header = headerKey(parsed.header, memoryFor(state, role).units);
  const names = new Set(state.team.people.flatMap(namesOf).map(nameKey));
  const lasts = ([key, value]: [string, string]): boolean =>
    (LASTING.includes(key) || parsed.menus.some((menu) => menu.key === key && key !== "encoding")) &&
    (key === "people" ? /^(all|team)$/i.test(value) : !value.split(/[=,\n]/).some((part) => names.has(nameKey(part))));
  const answers = Object.fromEntries(Object.entries(parsed.words).filter(lasts));
  const others = state.importChoices.filter((choices) => choices.header !== header);
  const isKept = parsed.header.length > 0 && Object.keys(answers).length > 0;
  if (!isKept && others.length === state.importChoices.length) return state;
  return { ...state, importChoices: [...others, ...(isKept ? [{ header, answers }] : [])].slice(-HEADERS_KEPT) };
}
