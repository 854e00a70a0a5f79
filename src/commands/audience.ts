import { exposureOf } from "../access/audience.js";
import type { Context } from "../bot/context.js";
import { AllotError } from "../errors.js";
import { counted } from "../reply/figures.js";
import type { Channel, Exposure } from "../store/schema/common.js";
import type { Person } from "../team/team.js";

/** Who would see the figures of `people` in a channel, and could not ask for them. Rejects with a `DeliveryError`. */
export async function exposureIn(
  channel: Channel,
  people: readonly Person[],
  { services, state }: Context,
): Promise<Exposure | undefined> {
  const courier = services.couriers[channel.platform];
  if (!courier) throw new AllotError("not_allowed", "Posts need Slack or Teams, and this one is not connected.");
  return exposureOf(await courier.audience(channel), people, state, services.firstManagers);
}

export function exposureWords({ isPublic, readers, guests }: Exposure, { name }: Channel): string {
  const including = guests > 0 ? `, including ${counted(guests, "guest")} from outside your staff` : "";
  if (isPublic) return `Anyone in the workspace can read #${name}${including}.`;
  const who = readers.length === 1 ? "1 person" : `${readers.length} people`;
  return `#${name} is read by ${who} who could not ask me for these figures${including}.`;
}
