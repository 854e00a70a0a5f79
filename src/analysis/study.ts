import type { HealthCheck } from "../model/diagnostics/checks.js";
import { checkHealth } from "../model/diagnostics/health.js";
import { fitTeam } from "../model/fit.js";
import type { Panel } from "../model/panel.js";
import type { TeamFit } from "../model/team-fit.js";
import { Memo } from "./memo.js";

const ANSWERS_KEPT = 24;
const TABLES_KEPT = 2;

/** One version of a team's history, with its fit and its latest answers. It is dropped when the data changes. */
export class Study {
  readonly panel: Panel;
  /** Besides saving time, this makes Why and Accept see the very plan that a search cut short had shown. */
  readonly answers = new Memo(ANSWERS_KEPT);
  readonly tables = new Memo(TABLES_KEPT);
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
