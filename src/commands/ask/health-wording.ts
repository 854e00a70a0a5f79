import type { Context } from "../../bot/context.js";
import type { HealthCheck, Verdict } from "../../model/diagnostics/checks.js";
import { counted, percent, resourceName } from "../../reply/figures.js";

export interface Advice {
  check: string;
  verdict: Verdict;
  advice: string;
}

function accuracy(verdict: Verdict, errorOverNaive: number | null): string {
  if (errorOverNaive === null) return "There is too little history to test the forecasts on. Treat them as rough.";
  const versus = `${percent(Math.abs(1 - errorOverNaive))} ${errorOverNaive < 1 ? "less" : "more"} than “same as last period”`;
  const advice = verdict === "pass" ? "" : " Lean on your own judgement, and see the details with: backtest";
  return `In a quick test on this team's past, the forecasts missed by about ${versus}.${advice}`;
}

function advice(check: HealthCheck, { team }: Context): [title: string, advice: string] {
  const name = "resource" in check ? resourceName(team.resources[check.resource]) : "";
  const passed = check.verdict === "pass";
  switch (check.check) {
    case "history": {
      const found = `${check.established} of ${counted(check.people, "person", "people")} have ${team.settings.novice} or more rows`;
      return [
        "Enough history",
        passed
          ? `${found}.`
          : `There is little history: ${counted(check.observations, "row")} in all, and ${found}. Import earlier periods if you have them.`,
      ];
    }
    case "variation": {
      const found = `The amount of ${name} has changed over time for ${check.varied} of ${counted(check.people, "person", "people")}`;
      return [
        `Variation in ${name}`,
        passed
          ? `${found}.`
          : `${found}, so its effect is hard to tell from their own level. Vary it for a few periods before relying on a plan.`,
      ];
    }
    case "accuracy":
      return ["Better than no model", accuracy(check.verdict, check.errorOverNaive)];
    case "direction":
      if (check.followed)
        return [
          `Direction of ${name}`,
          `The amount of ${name} may have followed output, as a reward does, rather than led it, so giving more may add less than forecast. Try a small change first.`,
        ];
      return [
        `Direction of ${name}`,
        passed
          ? `No sign that ${name} followed output rather than led it.`
          : `The history cannot show whether ${name} led output or followed it. Try a small change first.`,
      ];
  }
}

export function wordHealth(checks: HealthCheck[], context: Context): Advice[] {
  return checks.map((check) => {
    const [title, text] = advice(check, context);
    return { check: title, verdict: check.verdict, advice: text };
  });
}

export function warningLines(advices: Advice[]): string[] {
  return advices
    .filter(({ verdict }) => verdict !== "pass")
    .map(({ verdict, advice: text }) => `${verdict === "fail" ? "Fail" : "Review"}: ${text}`);
}
