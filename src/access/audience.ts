import { digestOf } from "../digest.js";
import type { Exposure } from "../store/schema/common.js";
import type { State } from "../store/state.js";
import type { Person } from "../team/team.js";
import { roleOf } from "./policy.js";
import { type Audience, type ChatUser, maySee } from "./roles.js";

const HASH_LENGTH = 12;

/** Undefined if everyone who can read the channel may see the figures of all of `people`. */
export function exposureOf(
  { isPublic, members }: Audience,
  people: readonly Person[],
  state: State,
  firstManagers: readonly string[],
): Exposure | undefined {
  if (people.length === 0) return undefined;
  function isExposed(user: ChatUser): boolean {
    if (user.standing !== "staff") return true;
    if (isPublic) return false;
    const role = roleOf(user, state, firstManagers);
    return !people.every((person) => maySee(role, person));
  }
  const exposed = members.filter(isExposed);
  if (!isPublic && exposed.length === 0) return undefined;
  return {
    isPublic,
    // With their standing, so that a colleague who is made a guest counts as a new reader.
    readers: exposed.map(({ platform, id, standing }) => digestOf([platform, id, standing], HASH_LENGTH)).sort(),
    guests: exposed.filter(({ standing }) => standing !== "staff").length,
  };
}

/** Whether nobody would see the figures beyond those whom a manager confirmed. */
export function isConfirmed(now: Exposure | undefined, confirmed: Exposure | undefined): boolean {
  if (!now) return true;
  if (!confirmed || (now.isPublic && !confirmed.isPublic)) return false;
  const known = new Set(confirmed.readers);
  return now.readers.every((reader) => known.has(reader));
}

/** Short enough for a button, which must act only on the audience that was shown. */
export function exposureDigest(exposure: Exposure | undefined): string {
  return digestOf(exposure ?? null, HASH_LENGTH);
}
