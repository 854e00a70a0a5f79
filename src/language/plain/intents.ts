import { AllotError } from "../../errors.js";
import type { Concept } from "./concepts.js";
import type { IntentName } from "./examples/list.js";
import { budget } from "./render/budget.js";
import { compare, similar } from "./render/compare.js";
import { accept, post, undo } from "./render/decisions.js";
import { followUp } from "./render/follow-up.js";
import { comeBack, erase, hire, leave, moveToUnit, rename } from "./render/people.js";
import { download, plan, wholePlan } from "./render/plans.js";
import { about, forecast, history } from "./render/questions.js";
import { deleteRow, nameOutput, record, trust } from "./render/rows.js";
import type { Renderer } from "./render/situation.js";
import { always, decline, define, smallTalk, team } from "./render/talk.js";
import { whatIf, whatIfHires, whatIfLeaves } from "./render/what-if.js";
import { why } from "./render/why.js";

/** One thing that a message may be after. */
export interface Intent {
  render: Renderer;
  /** A negation in a clause with one of these must find a place: "don't allocate" is no request for a plan. */
  verbs?: Concept[];
}

const NOT_A_JUDGE = new AllotError(
  "declined",
  "I don't advise on whom to dismiss, promote or pay, or judge people by who they are. One count of output leaves out too much of a person's work to be fair for that. I can forecast output and help share out a resource.",
);
const OFF_SUBJECT = new AllotError(
  "declined",
  "That is outside what I do. I know only this team's history: I forecast its output and help share out a resource. For examples, type: help",
);

export const INTENTS: Record<IntentName, Intent> = {
  forecast: { render: forecast, verbs: ["FORECAST"] },
  history: { render: history },
  compare: { render: compare("output") },
  response: { render: compare("response") },
  trend: { render: compare("trend") },
  similar: {
    render: similar,
  },
  why: { render: why },
  team: { render: team },
  allocate: { render: plan, verbs: ["ALLOCATE", "REBALANCE"] },
  followUp: { render: followUp },
  everyone: { render: wholePlan },
  whatIf: { render: whatIf },
  leaves: {
    render: whatIfLeaves,
  },
  hires: { render: whatIfHires, verbs: ["HIRE"] },
  budget: { render: budget },
  accept: {
    render: accept,
    verbs: ["ACCEPT", "GOOD"],
  },
  hire: { render: hire, verbs: ["HIRE", "ADD", "START"] },
  leave: { render: leave, verbs: ["LEAVE", "REMOVE"] },
  comeBack: { render: comeBack },
  rename: { render: rename },
  moveToUnit: { render: moveToUnit, verbs: ["MOVE"] },
  record: { render: record, verbs: ["RECORD"] },
  deleteRow: { render: deleteRow, verbs: ["REMOVE", "ERASE"] },
  erase: { render: erase, verbs: ["REMOVE", "ERASE", "DATA"] },
  undo: { render: undo, verbs: ["UNDO"] },
  backtest: { render: always("backtest") },
  health: { render: always("health") },
  sure: { render: always("explain range") },
  define: { render: define },
  method: { render: always("explain method") },
  privacy: { render: always("explain privacy") },
  help: { render: smallTalk("help") },
  import: { render: always("help import") },
  start: { render: always("help start") },
  nameOutput: { render: nameOutput },
  trust: { render: trust },
  post: { render: post, verbs: ["ALLOCATE"] },
  export: { render: download, verbs: ["EXPORT"] },
  about: { render: about("about") },
  missing: { render: always("missing") },
  plans: { render: always("plans") },
  model: { render: about("model") },
  sync: { render: smallTalk("sync") },
  schedule: { render: always("help schedule") },
  greeting: { render: smallTalk("chat hello") },
  thanks: { render: smallTalk("chat thanks") },
  cancel: { render: smallTalk("chat cancel") },
  personnel: { render: decline(NOT_A_JUDGE) },
  elsewhere: { render: decline(OFF_SUBJECT) },
};
