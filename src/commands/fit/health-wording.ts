import { z } from "zod";
import type { Context } from "../../bot/context.js";
import type { CheckOf, HealthCheck } from "../../model/diagnostics/checks.js";
import { counted, listed, percent, resourceName } from "../../reply/figures.js";
import type { Team } from "../../team/team.js";

export const adviceSchema = z.object({
  check: z.string(),
  verdict: z.enum(["pass", "review", "fail"]),
  advice: z.string(),
});
export type Advice = z.infer<typeof adviceSchema>;

function history({ verdict, observations, established, people }: CheckOf<"history">, novice: number): string {
  const found = `${established} of ${counted(people, "person", "people")} ${established === 1 ? "has" : "have"} ${novice} or more rows`;
  if (verdict === "pass") return `${found}.`;
  const few = established < people / 2 ? `, and ${found}` : "";
  return `There is little history: ${counted(observations, "row")} in all${few}. Import earlier periods if you have them.`;
}

function accuracy({ verdict, errorOverNaive, coverage }: CheckOf<"accuracy">): string {
  if (coverage === null) return "There is too little history to test the forecasts on. Treat them as rough.";
  if (errorOverNaive === null) return "Output has not changed lately, so the forecasts cannot be tested.";
  const advice = verdict === "pass" ? "" : " Use your own judgement too. For details, type: backtest";
  if (verdict !== "pass" && errorOverNaive < 1)
    return `Only ${percent(coverage)} of past results fell in the 80% range.${advice}`;
  const versus = `${percent(Math.abs(1 - errorOverNaive))} ${errorOverNaive < 1 ? "less" : "more"}`;
  return `Recent forecasts missed by about ${versus} than “same as last period”.${advice}`;
}

function variation({ verdict, varied, changed, people }: CheckOf<"variation">, name: string): string {
  const extent = changed === 0 ? "never varied for anyone" : "barely varied";
  const some = `has varied for ${verdict === "pass" ? "" : "only "}${varied} of ${counted(people, "person", "people")}`;
  const found = `The amount of ${name} ${varied === 0 ? extent : some}`;
  return verdict === "pass"
    ? `${found}.`
    : `${found}, so the history says little of other amounts. Try small changes first.`;
}

function time({ pattern }: CheckOf<"time">, name: string): string {
  const likeGrowth = "so its effect cannot be told from a trend. Try changing it for some people only.";
  return `The amount of ${name} ${
    {
      rose: `only rose with time, ${likeGrowth}`,
      fell: `only fell with time, ${likeGrowth}`,
      trend: `moved steadily with time, ${likeGrowth}`,
      "all at once": "changed for everyone at once, so its effect cannot be told from good and bad periods.",
      none: "did not simply follow the calendar.",
      unknown: "changed too seldom, or for too few people, to tell its effect from that of the calendar.",
    }[pattern]
  }`;
}

function collinearity({ verdict, other }: CheckOf<"collinearity">, name: string, { resources }: Team): string {
  if (verdict === "pass") return `The amount of ${name} did not move closely with other resources.`;
  const others = other === null ? "several other resources" : resourceName(resources[other]);
  return `The amounts of ${name} and ${others} moved together, so their effects cannot be told apart. Try changing one alone.`;
}

function mediation({ through }: CheckOf<"mediation">, name: string, { resources }: Team): string {
  const others = listed(through.map((other) => resourceName(resources[other])));
  return `The effect of ${name} seems to come through ${others}, so I assume that the amount of ${others} will go on following it. If you set both yourself, name both.`;
}

function direction({ followed }: CheckOf<"direction">, name: string): string {
  const advice = "so giving more may add less than forecast. Try a small change first.";
  return {
    "last period": `The amount of ${name} may have followed output, as a reward does, ${advice}`,
    "same period": `The amount of ${name} tracks output as a commission or bonus does, ${advice}`,
    unknown: `The history cannot show whether ${name} led output or followed it. Try a small change first.`,
    no: `The amount of ${name} did not follow last period's output or a simple pay formula. Other rewards cannot be ruled out.`,
  }[followed];
}

function wording(check: HealthCheck, { team }: Context): [title: string, advice: string] {
  const name = "resource" in check ? resourceName(team.resources[check.resource]) : "";
  const passed = check.verdict === "pass";
  switch (check.check) {
    case "history":
      return ["Enough history", history(check, team.settings.novice)];
    case "accuracy":
      return ["Better than no model", accuracy(check)];
    case "blanks":
      return [
        `Records of ${name}`,
        passed
          ? `The amount of ${name} is recorded in ${percent(1 - check.blank)} of rows.`
          : `The amount of ${name} is blank in ${percent(check.blank)} of rows, which counts as unknown. Where it was none, enter 0.`,
      ];
    case "variation":
      return [`Variation in ${name}`, variation(check, name)];
    case "time":
      return [`Timing of ${name}`, time(check, name)];
    case "collinearity":
      return [`Overlap of ${name}`, collinearity(check, name, team)];
    case "mediation":
      return [`Route of ${name}`, mediation(check, name, team)];
    case "direction":
      return [`Direction of ${name}`, direction(check, name)];
  }
}

export function wordHealth(checks: HealthCheck[], context: Context): Advice[] {
  return checks.map((check) => {
    const [title, advice] = wording(check, context);
    return { check: title, verdict: check.verdict, advice };
  });
}
