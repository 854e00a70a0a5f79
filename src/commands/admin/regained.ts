import { listed } from "../../reply/figures.js";
import type { Manager } from "../../store/state.js";
import { unitKey } from "../../team/names.js";

/** Says who would be a manager again if `earlier` took the place of `current`, unless nobody would. */
export function regainedRights(current: Manager[], earlier: Manager[]): string | undefined {
  const keyOf = ({ who, unit }: Manager): string => `${who.toLowerCase()} ${unitKey(unit)}`;
  const held = new Set(current.map(keyOf));
  const back = earlier.filter((grant) => !held.has(keyOf(grant)));
  const names = back.map(({ who, unit }) => `${who} (${unit ?? "the whole organisation"})`);
  return back.length > 0 ? `This gives a manager's rights back to ${listed(names)}.` : undefined;
}
