import type { Request } from "../../request.js";
import type { RecordQuery } from "../../team/query.js";
import type { Choose } from "../dialogue/question.js";
import type { Parts } from "./parts.js";
import { readQuery } from "./read-query.js";
import { readAim } from "./read-targets.js";

function stated<Args extends object>(args: Args): Partial<Args> {
  return Object.fromEntries(Object.entries(args).filter(([, value]) => value !== undefined)) as Partial<Args>;
}

function amendQuery(query: RecordQuery, parts: Parts, choose: Choose): RecordQuery | undefined {
  const kinds = ["person|unit|everyone|self", "measure", "time", "who|unitWord|span|spanly", "total"];
  const [hasSubject, hasMeasure, hasTime, hasGrouping, isTotal] = kinds.map((kind) => parts.has(kind));
  const isAgainst = parts.take("versus") !== undefined;
  const said = readQuery(parts, choose, true);
  if (!said) return undefined;
  const { people, units, during, against, measure, per } = said;
  const joined = isAgainst &&
    query.people &&
    people && { people: [...query.people, ...people], by: ["person" as const] };
  const { order: _order, limit: _limit, limitEach: _limitEach, threshold: _threshold, ...unranked } = query;
  return {
    ...(hasGrouping || isTotal ? unranked : query),
    ...(isTotal && { average: undefined, by: undefined }),
    ...stated(said),
    ...(!hasGrouping && !isTotal && query.by && { by: query.by }),
    ...(hasMeasure && !per && { measure, per }),
    ...(hasSubject && (joined || { people, units })),
    ...(hasTime && (isAgainst && !against ? { during: query.during, against: during } : { during, against })),
  };
}

/** An amount that was tried belongs to its own people and period. */
function amendPace({ person, unit, period }: Record<string, unknown>, parts: Parts): object {
  const hasSubject = parts.has("person|unit|everyone|self");
  const { amount, ...said } = readAim(parts, "nearest");
  return { ...(!hasSubject && { person, unit }), period, ...stated(said), target: amount };
}

/** A fragment such as "and in 2025?" or "by quarter": what it names replaces what the last request had. */
export function readFollowUp({ command, args }: Request, parts: Parts, choose: Choose): Request | undefined {
  if (parts.all.length === 0 || parts.has("unknown|past|produced|received|howMany|howMuch")) return undefined;
  const amended =
    command === "query"
      ? amendQuery(Object(args), parts, choose)
      : command === "pace" && amendPace(Object(args), parts);
  return amended && parts.left.length === 0 ? { command, args: amended } : undefined;
}
