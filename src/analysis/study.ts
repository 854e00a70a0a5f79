import { LRUCache } from "lru-cache";
import type { HealthCheck } from "../model/diagnostics/checks.js";
import { checkHealth } from "../model/diagnostics/health.js";
import { fitTeam } from "../model/fit.js";
import type { Panel } from "../model/panel.js";
import type { TeamFit } from "../model/team-fit.js";

const ANSWERS_KEPT = 24;
const TABLES_KEPT = 2;

/** Keeps the results most recently asked for. One key must always stand for work of one type. */
function cacheOf(max: number): { get<Value extends object>(key: unknown, work: () => Value): Value } {
  const cache = new LRUCache<string, object, () => object>({ max, memoMethod: (_key, _old, { context }) => context() });
  return { get: (key, work) => cache.memo(JSON.stringify(key), { context: work }) as ReturnType<typeof work> };
}

/** One version of a team's history, with its fit and its latest answers. It is dropped when the data changes. */
export class Study {
  readonly panel: Panel;
  /** Besides saving time, this makes Why and Accept see the very plan that a search cut short had shown. */
  readonly answers = cacheOf(ANSWERS_KEPT);
  readonly tables = cacheOf(TABLES_KEPT);
  #fit: TeamFit | undefined;
  #health: HealthCheck[] | undefined;

  constructor(panel: Panel) {
    this.panel = panel;
  }

  get fit(): TeamFit {
    this.#fit ??= fitTeam(this.panel);
    return this.#fit;
  }

  get health(): HealthCheck[] {
    this.#health ??= checkHealth(this.panel, this.fit);
    return this.#health;
  }
}
