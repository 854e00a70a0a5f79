import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { note } from "../../../reply/blocks.js";
import type { Reply } from "../../../reply/reply.js";
import { comparePeriods } from "../../../team/period.js";
import type { Person } from "../../../team/team.js";
import { periodNow } from "../../../team/times.js";
import { basisWords, paceBlocks } from "./reply.js";
import { standingOf } from "./standing.js";

/** With fewer people, a total gives each one's figures away. */
const FEWEST_UNNAMED = 3;
/** So that the post fits a phone's screen. */
const ROWS_POSTED = 8;

/** The pace for a channel, and whose figures it shows. Unless `named`, it holds the total alone. */
export async function pacePost(
  { unit, named }: { unit?: string; named: boolean },
  asker: Context,
): Promise<{ reply: Reply; people: Person[] }> {
  const context = asker.within({ units: [unit] });
  const standing = await standingOf({ unit }, context);
  const people = standing.progress.map(({ person }) => person);
  // The result is posted for one more period, and not for ever.
  const isStale =
    comparePeriods(
      standing.periods[standing.periods.length - 1],
      periodNow(context.overview.grain ?? "year", context.overview, -1),
    ) < 0;
  if (standing.target === undefined || isStale)
    throw new AllotError("no_data", "No target is running, so there is no pace to post. To set one, type: help target");
  if (!named && people.length < FEWEST_UNNAMED)
    throw new AllotError(
      "not_allowed",
      "This target covers so few people that its pace would show their own figures to the channel.",
    );
  const { blocks } = paceBlocks(standing, { named }, context);
  const short = blocks.filter((block) => block.type !== "table" || block.rows.length <= ROWS_POSTED);
  return { reply: { blocks: [...short, ...note(...basisWords(standing, context))] }, people: named ? people : [] };
}
