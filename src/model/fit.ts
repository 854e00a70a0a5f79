import type { Panel } from "./panel.js";
import { fitPaper } from "./paper/fit-paper.js";
import { fitPooled } from "./pooled/fit-pooled.js";
import type { TeamFit } from "./team-fit.js";

export function fitTeam(panel: Panel): TeamFit {
  return panel.settings.method === "paper" ? fitPaper(panel) : fitPooled(panel);
}
