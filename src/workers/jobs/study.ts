import { LRUCache } from "lru-cache";
import { fitTeam } from "../../model/fit.js";
import type { Panel } from "../../model/panel.js";
import type { TeamFit } from "../../model/team-fit.js";
import type { DrawnTable } from "../../planning/table.js";

/** A plan for two resources has one each. */
const TABLES_KEPT = 2;

/** One version of a team's history, with its fit and its latest tables. It is dropped when the data changes. */
export class Study {
  readonly panel: Panel;
  readonly #tables = new LRUCache<string, DrawnTable>({ max: TABLES_KEPT });
  #fit: TeamFit | undefined;

  constructor(panel: Panel) {
    this.panel = panel;
  }

  get fit(): TeamFit {
    this.#fit ??= fitTeam(this.panel);
    return this.#fit;
  }

  table(key: unknown, make: () => DrawnTable): DrawnTable {
    const text = JSON.stringify(key);
    const table = this.#tables.get(text) ?? make();
    this.#tables.set(text, table);
    return table;
  }
}
