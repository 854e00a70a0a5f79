import type { Context } from "../../../bot/context.js";
import { headline, note } from "../../../reply/blocks.js";
import type { Reply } from "../../../reply/reply.js";
import type { Share } from "../../../team/plan-request.js";
import type { Planned } from "../make-plan.js";
import { planHeadline } from "./headline.js";

export function firstShares({ people, plan }: Planned): Share[] {
  return people.map(({ id }, person) => ({ person: id, amount: plan.amounts[person][0] }));
}

/** Until schedules call `scheduledPost`. */
export function planPost(
  planned: Planned,
  _: Context,
  options: { origin: string; showForecasts: boolean; last: unknown },
): Reply {
  return { blocks: [headline(`Recommended: ${planHeadline([planned])}`), ...note(options.origin)] };
}
