import { exposureOf } from "../../../access/audience.js";
import type { Context } from "../../../bot/context.js";
import type { Channel, Exposure } from "../../../store/schema/common.js";
import { isInUnit } from "../../../team/names.js";
import { exposureIn } from "../../audience.js";
import { courierOf } from "../request/channel.js";

/**
 * The readers whom a manager must confirm. A post is there to tell staff who gets what, so without forecasts only
 * guests count. Rejects with a `DeliveryError`.
 */
export async function postExposure(
  channel: Channel,
  { unit, showForecasts }: { unit?: string; showForecasts: boolean },
  context: Context,
): Promise<Exposure | undefined> {
  const people = context.managed.filter((person) => isInUnit(person, unit));
  if (showForecasts) return exposureIn(channel, people, context);
  const { members } = await courierOf(context).audience(channel);
  const guests = members.filter(({ standing }) => standing !== "staff");
  return exposureOf({ isPublic: false, members: guests }, people, context.state, context.services.firstManagers);
}
