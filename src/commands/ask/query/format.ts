import type { Context } from "../../../bot/context.js";
import type { Range } from "../../../team/period.js";
import type { Measure, RecordQuery } from "../../../team/query.js";
import { rangeWords } from "../../../team/times.js";
import { quoted, spelled } from "../subject.js";

function groupWords({ people = [], units = [] }: NonNullable<RecordQuery["without"]>, context: Context): string {
  const names = [...people.map((id) => context.person(id).name), ...units];
  return names.map((name) => quoted(name)).join(", ");
}

function timeWords(range: Range | undefined): string {
  return rangeWords(range) || "of all time";
}

export function formatQuery(query: RecordQuery, context: Context): string {
  const { measure = "output", per, by = [], average, order, limit, limitEach, threshold, against } = query;
  const named = (one: Measure): string =>
    quoted(one === "output" ? context.team.settings.output : context.resource(one).name);
  const [who, without] = [groupWords(query, context), groupWords(query.without ?? {}, context)];
  return spelled(
    query.share && "share of",
    named(measure),
    per && `per ${named(per)}`,
    average && spelled("average", ...average.map((one) => `per ${one}`)),
    who && `for ${who}`,
    without && `without ${without}`,
    (query.during ?? against) && timeWords(query.during),
    against && `vs ${timeWords(against).replace(/^in /, "")}`,
    ...by.map((one, at) => `${limitEach && at === 0 ? "for each" : "by"} ${one}`),
    threshold && `${threshold.is === "exactly" ? "equal to" : threshold.is} ${threshold.value}`,
    (order === "rise" || order === "fall") && order,
    (order === "highest" || order === "lowest" || limit !== undefined) &&
      spelled(order === "lowest" ? "bottom" : "top", limit?.toString()),
  );
}
