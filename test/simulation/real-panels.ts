import { readdirSync } from "node:fs";
import { join } from "node:path";
import { briefBacktest, scoreOf } from "../../src/model/diagnostics/backtest.js";
import { mean } from "../../src/numbers.js";
import { panelFrom, readCsv } from "./read-panel.js";

const geometricMean = (values: number[]) => Math.exp(mean(values.map(Math.log)));

/**
 * Backtests each team's CSV in each of a folder's subfolders over its last `origins` periods. By subfolder: the error
 * and the range's interval score (Gneiting and Raftery), both over the last value's error, and the range's coverage.
 */
export function scorePanels(folder: string, origins: number) {
  const panels = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return panels.map(({ name }) => {
    const files = readdirSync(join(folder, name)).filter((file) => file.endsWith(".csv"));
    const teams = files.map((file) => {
      const forecasts = briefBacktest(panelFrom(readCsv(join(folder, name, file))), origins, Infinity);
      const scores = forecasts.map(
        ({ low, high, output }) => high - low + 10 * Math.max(0, low - output, output - high),
      );
      return { ...scoreOf(forecasts), intervalScore: mean(scores) };
    });
    return {
      panel: name,
      teams: teams.length,
      overLast: geometricMean(teams.map(({ error, naiveError }) => error / naiveError)),
      intervalScore: geometricMean(teams.map(({ intervalScore, naiveError }) => intervalScore / naiveError)),
      coverage: mean(teams.map(({ coverage }) => coverage)),
    };
  });
}
