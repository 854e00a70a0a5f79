import type { Samples } from "../../../bot/command-info.js";
import { stem } from "../../../language/text/spelling.js";

interface Topic {
  /** Other words for it. Plurals and letter case do not matter. */
  synonyms: string[];
  /** Two or three sentences. */
  text(samples: Samples): string;
}

function topic(synonyms: string, text: string | Topic["text"]): Topic {
  return { synonyms: synonyms.split(", "), text: typeof text === "string" ? () => text : text };
}

const FORECASTS = {
  forecast: topic(
    "expected, prediction, about",
    ({ output }) =>
      `A forecast is the average ${output} to expect, given the history and the amounts held. It is not a target or a promise: results fall on both sides of it.`,
  ),
  range: topic(
    "likely, likely range, 80% range, 80%, low, high, confidence, confidence interval, interval, uncertainty, error bar, likely cases",
    "The likely range is where 8 results in 10 should fall: one in ten comes in below it, and one above. It allows both for ordinary ups and downs and for what the history cannot settle. A short or uneven history gives a wide one.",
  ),
  "own level": topic(
    "level, baseline, parts, luck",
    "Own level is what someone would produce with none of a resource, or with the usual amount of an essential one, judged from their record. Recent periods count most, and one unusually good or bad period counts little.",
  ),
  novice: topic(
    "new, newcomer, new hire, established, too new",
    "A novice has too short a history to be forecast from it alone, so their forecast leans on colleagues they resemble. Their own record counts for more with every period. The word says nothing about skill or seniority.",
  ),
  similarity: topic(
    "similar, most like, match, weight, distance, prototype, modelled, resemble",
    "Each colleague is modelled at the newcomer's stage, with the newcomer's amounts. The closer that comes to the newcomer's real results, the more the colleague counts in their forecast. It compares figures and job-related traits, never the people themselves.",
  ),
  response: topic(
    "adds, effect, marginal, gains most",
    ({ resource }) =>
      `Someone's response is how much their output changes with a little more ${resource}. It is learned from periods in which they, or colleagues, held different amounts. A high output does not mean a high response.`,
  ),
  trend: topic(
    "season, seasonality, experience, rise, fall",
    "A trend is the average change from one period to the next, over someone's latest rows. It is called a rise or a fall only when its likely range leaves out zero. Forecasts also allow for experience, and for seasons where the history shows them.",
  ),
  delay: topic(
    "lag, arrives, lingers, earlier amounts",
    ({ resource }) =>
      `A delay is the time between getting a resource and its showing in the output. I state one only when it is set, or the history clearly shows it. To set it, type: resource ${resource} delay 2`,
  ),
  "diminishing returns": topic(
    "diminishing, saturation, log",
    "Each further unit usually adds less than the one before. I expect that unless the history shows otherwise, which is why plans tend to spread a resource out.",
  ),
  essential: topic(
    "optional, assumption, assumed, skill times amount, elasticity",
    ({ resource }) =>
      `A resource is essential if there is no output without it, so that skill and amount multiply. Where the history cannot show what a resource adds, I assume a usual pattern and call the plan an assumption. To tell me, type: resource ${resource} essential`,
  ),
  chance: topic(
    "on track, borderline, behind, gap",
    "The chance is how often the target would be reached, given what is recorded and the forecast for the rest. From 70% I call it on track, and under 30% unlikely.",
  ),
  extrapolation: topic(
    "guess, a guess, extrapolate",
    "An amount above or below any that has been held lies outside the history. I extend the pattern to it, but nothing recorded shows that the pattern holds there. Try a small step first.",
  ),
  spillover: topic(
    "what colleagues hold, pride",
    "A spillover is one person's resource changing a colleague's output, as when a student works with both. I look for one only where a manager has declared that it may exist.",
  ),
};

const PLANS = {
  plan: topic(
    "allocation, recommendation, optimal, move, budget",
    "A plan says who should get how much of a budget, within your limits, for the most output. Where the history cannot tell plans apart, it keeps near an even split or today's. Nothing changes until a manager accepts it.",
  ),
  "even split": topic(
    "even, uniform, equal split, equal shares, evenly",
    "An even split gives everyone the same amount, as far as the limits allow. Whole units that do not divide go by lot, and it is valued as the average over those lots. A plan has to beat it to be worth the trouble.",
  ),
  "today's split": topic(
    "today, as today, now, current, current split",
    "Today's split is what everyone held in their latest row. A plan's moves are counted from it.",
  ),
  "highest output first": topic(
    "performance, scheme",
    "This simple rule serves those with the highest output first. It often does poorly, since the people who produce most are not always those who gain most from more.",
  ),
  gain: topic(
    "lead, total, price",
    "The gain is the output that a resource adds over giving none. The total is everyone's expected output, gain included. A plan's lead is its total less that of another split.",
  ),
  "close call": topic(
    "too close to call, tie, near tie, about equally like",
    "A close call is a difference that is small beside the doubt around it. The history gives little reason to prefer either side, so use what else you know.",
  ),
  cap: topic(
    "max, maximum, limit, minimum",
    ({ resource }) =>
      `The cap is the most that one person can get. Unless you set one, it follows the most that anyone has held. To set it, type: resource ${resource} cap NUMBER`,
  ),
  cautious: topic(
    "safe, risk",
    "A cautious plan raises the result of the worst one case in ten, not the average. It gives up a little expected output to lean less on uncertain responses.",
  ),
  "worst-off": topic(
    "worst-off person, worst period, fair, fairness",
    "A plan for the worst-off raises the lowest person's output as far as it can, or the lowest period's. The total is usually lower for it.",
  ),
  commitment: topic(
    "stay, committed, places, continuing, intake",
    "A commitment is a unit that is already given and cannot move yet, such as a student partway through a degree. Plans leave it where it is and share out the rest.",
  ),
};

const HISTORY = {
  output: topic(
    "result, performance figure",
    "Output is the one figure that is recorded for each person and period, such as papers, revenue or tickets closed. An empty one is unknown, never zero. No count holds the whole of anyone's work.",
  ),
  resource: topic(
    "amount, whole, divisible, held, spent",
    "A resource is what you have to hand out, such as students, leads or a budget. I learn what it adds from the amounts that people held in the past, so those need to have varied.",
  ),
  period: topic(
    "row, history, next period, latest",
    "A period is the stretch of time that one row covers, such as a year, a month or a sprint. The next period is the one after the latest recorded, whatever today's date is.",
  ),
  unit: topic(
    "group, department",
    "A unit is a group of people that can have its own manager and its own plans. A unit's manager sees and changes only that unit.",
  ),
  leave: topic(
    "zeros, absence, sabbatical",
    "A run of zeros from someone who usually has output looks like leave, so I name it and do not learn from it. If the zeros are real, a manager can overrule that with: trust",
  ),
  "running period": topic(
    "running, still running, partial, partly covered",
    "A period that has not ended, or that a file covers only in part, has only some of its results. I leave those out so that they do not look like a slump. A manager can overrule that with: trust",
  ),
  "suspect row": topic(
    "suspect, outlier, typo, trust, left out, in doubt",
    "A suspect row has a figure far from that person's others, as a typing slip would be. I name it and say whether it is left out. A manager can record it again, or keep it with: trust",
  ),
  source: topic(
    "sync, stale",
    "A source is a file or an address that is read again by sync and before each scheduled plan. Only the terminal can add one.",
  ),
};

const ALLOT = {
  method: topic(
    "model, how it works, algorithm, ai, maths, math",
    "I fit the whole team's history at once, to learn how output moves with experience and with each resource, and how far people differ. Several explanations are weighed by how well they fit, and forecasts and plans average over them. It is ordinary statistics, run on your own server, with no outside AI service.",
  ),
  accuracy: topic(
    "accurate, backtest, error, miss, reliable",
    "A backtest forecasts past periods from the rows before them, and compares the misses with those of “same as last period”. A manager can run it on this team with: backtest",
  ),
  health: topic(
    "check, health check, warning, pass, review, fail",
    "Health checks ask whether the history can carry a plan: enough rows, amounts that varied, and no sign that they merely followed output. Each reads pass, review or fail, with advice. A manager can see them with: health",
  ),
  privacy: topic(
    "private, who sees, data, data protection, gdpr, permission, manager, member",
    "Answers go only to whoever asked, unless a manager posts them. Managers see their own teams, and everyone else sees only themselves. You can see all that is held on you with “about me”, and a manager of the organisation can erase it.",
  ),
};

export const TOPIC_GROUPS: Record<string, Record<string, Topic>> = {
  Forecasts: FORECASTS,
  Plans: PLANS,
  "The history": HISTORY,
  Allot: ALLOT,
};

export const TOPICS: Record<string, Topic> = { ...FORECASTS, ...PLANS, ...HISTORY, ...ALLOT };

function keyOf(text: string): string {
  return stem(
    text
      .replace(/['’"“”?.!]/g, "")
      .replaceAll("-", " ")
      .trim()
      .replace(/^(?:an?|the|your) +/i, ""),
  );
}

/** The name of the topic that these words stand for. */
export function findTopic(text: string): string | undefined {
  const key = keyOf(text);
  return Object.keys(TOPICS).find((name) => [name, ...TOPICS[name].synonyms].some((word) => keyOf(word) === key));
}
