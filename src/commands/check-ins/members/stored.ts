import { managesUnit } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import type { MemberRequest } from "../../../store/schema/check-ins.js";
import type { State } from "../../../store/state.js";
import { unitKey } from "../../../team/names.js";
import type { Share } from "../../../team/plan-request.js";

export function isSelfReporting({ selfReporting }: State, unit: string | undefined): boolean {
  const entryFor = (key: string): boolean | undefined => selfReporting.find((entry) => unitKey(entry.unit) === key)?.on;
  return entryFor(unitKey(unit)) ?? entryFor("") ?? false;
}

/** The least that each person was promised of a resource in a period, by their latest wish that was accepted. */
export function grantedWishes({ requests }: State, resource: string, period: string): Share[] {
  const granted = requests
    .filter((one) => one.kind === "wish" && one.status === "accepted" && one.period === period)
    .flatMap(({ person, amounts: [wish] }) => (wish?.resource === resource ? [{ person, amount: wish.amount }] : []));
  return [...new Map(granted.map((share) => [share.person, share])).values()];
}

/** The requests that the asker can decide, oldest first. */
export function requestsToDecide({ state, overview, role }: Context): MemberRequest[] {
  return state.requests.filter(({ status, person }) => {
    const asker = status === "waiting" && overview.person(person);
    return asker && managesUnit(role, asker.unit);
  });
}
