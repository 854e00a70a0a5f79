import type { Search } from "./clock.js";
import type { JobName, Query } from "./jobs/jobs.js";

/** People times periods. A job on more takes over about half a second, and cannot be given up while it makes its table. */
const MOST_FOR_SHORT_JOB = 5000;

/** How long a job takes once its panel is fitted. A search becomes "long" when a brief try has been given up. */
export type JobLength = "short" | Search | "long";

export function lengthOf(job: JobName, asked: Query<JobName>): JobLength {
  if (job === "backtest") return "long";
  if (job === "planTogether") return "doubtful";
  const query = asked && "query" in asked ? asked.query : asked;
  if (!query || !("people" in query && "periods" in query)) return "short";
  const periods = Array.isArray(query.periods) ? query.periods.length : (query.periods ?? 1);
  if (query.people.length * periods > MOST_FOR_SHORT_JOB) return "long";
  if (job !== "plan" && job !== "budget") return "short";
  return periods === 1 && "terms" in query && query.terms.goal === "total" && !query.cautious ? "easy" : "doubtful";
}
