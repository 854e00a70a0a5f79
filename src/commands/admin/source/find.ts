import { AllotError } from "../../../errors.js";
import { listed } from "../../../reply/figures.js";
import type { Source } from "../../../store/state.js";
import { nameKey } from "../../../team/names.js";

export const HOW_TO_ADD = "Whoever runs Allot can add one in the terminal: source add NAME PATH, or an https address";

export function sourceNamed(name: string, sources: Source[]): Source | undefined {
  return sources.find((source) => nameKey(source.name) === nameKey(name));
}

export function findSource(name: string, sources: Source[]): Source {
  const found = sourceNamed(name, sources);
  if (found) return found;
  const known = sources.length > 0 ? `I have: ${listed(sources.map((source) => source.name))}.` : HOW_TO_ADD;
  throw new AllotError("not_found", `I have no source of that name. ${known}`);
}
