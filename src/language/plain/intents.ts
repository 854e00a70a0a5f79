import { AllotError } from "../../errors.js";
import type { Concept } from "./concepts.js";
import * as others from "./examples/others.js";
import * as plans from "./examples/plans.js";
import * as questions from "./examples/questions.js";
import * as updates from "./examples/updates.js";
import { followUp } from "./render/follow-up.js";
import { budget, plan } from "./render/plans.js";
import { about, compare, forecast, history, similar, why } from "./render/questions.js";
import type { Renderer } from "./render/situation.js";
import { always, decline, define, smallTalk, team } from "./render/talk.js";
import { accept, comeBack, deleteRow, erase, hire, leave, moveToUnit, record, rename, undo } from "./render/updates.js";
import { whatIf, whatIfHires, whatIfLeaves } from "./render/what-if.js";

/** One thing that a message may be after. */
export interface Intent {
  examples: string;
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

export const INTENTS = {
  forecast: { examples: questions.FORECAST, render: forecast, verbs: ["FORECAST"] },
  history: { examples: questions.HISTORY, render: history },
  compare: { examples: questions.COMPARE, render: compare("output") },
  response: { examples: questions.RESPONSE, render: compare("response") },
  trend: { examples: questions.TREND, render: compare("trend") },
  similar: { examples: questions.SIMILAR, render: similar },
  why: { examples: questions.WHY, render: why },
  team: { examples: questions.TEAM, render: team },
  allocate: { examples: plans.ALLOCATE, render: plan, verbs: ["ALLOCATE", "REBALANCE"] },
  followUp: { examples: plans.FOLLOW_UP, render: followUp },
  whatIf: { examples: plans.WHAT_IF, render: whatIf },
  leaves: { examples: plans.LEAVES, render: whatIfLeaves },
  hires: { examples: plans.HIRES, render: whatIfHires, verbs: ["HIRE"] },
  budget: { examples: plans.BUDGET, render: budget },
  accept: { examples: plans.ACCEPT, render: accept, verbs: ["ACCEPT", "GOOD"] },
  hire: { examples: updates.HIRE, render: hire, verbs: ["HIRE", "ADD", "START"] },
  leave: { examples: updates.LEAVE, render: leave, verbs: ["LEAVE", "REMOVE"] },
  comeBack: { examples: updates.RETURN, render: comeBack },
  rename: { examples: updates.RENAME, render: rename },
  moveToUnit: { examples: updates.MOVE, render: moveToUnit, verbs: ["MOVE"] },
  record: { examples: updates.RECORD, render: record, verbs: ["RECORD"] },
  deleteRow: { examples: updates.DELETE, render: deleteRow, verbs: ["REMOVE", "ERASE"] },
  erase: { examples: updates.ERASE, render: erase, verbs: ["REMOVE", "ERASE", "DATA"] },
  undo: { examples: updates.UNDO, render: undo, verbs: ["UNDO"] },
  backtest: { examples: others.BACKTEST, render: always("backtest") },
  health: { examples: others.HEALTH, render: always("health") },
  sure: { examples: others.SURE, render: always("explain range") },
  define: { examples: others.DEFINE, render: define },
  method: { examples: others.METHOD, render: always("explain method") },
  privacy: { examples: others.PRIVACY, render: always("explain privacy") },
  help: { examples: others.HELP, render: smallTalk("help") },
  import: { examples: others.IMPORT, render: always("help import") },
  export: { examples: others.EXPORT, render: about("export"), verbs: ["EXPORT"] },
  about: { examples: others.ABOUT, render: about("about") },
  missing: { examples: others.MISSING, render: always("missing") },
  plans: { examples: others.PLANS, render: always("plans") },
  model: { examples: others.MODEL, render: about("model") },
  sync: { examples: others.SYNC, render: smallTalk("sync") },
  schedule: { examples: others.SCHEDULE, render: always("help schedule") },
  greeting: { examples: others.GREETING, render: smallTalk("chat hello") },
  thanks: { examples: others.THANKS, render: smallTalk("chat thanks") },
  cancel: { examples: others.CANCEL, render: smallTalk("chat cancel") },
  personnel: { examples: others.PERSONNEL, render: decline(NOT_A_JUDGE) },
  elsewhere: { examples: others.ELSEWHERE, render: decline(OFF_SUBJECT) },
} satisfies Record<string, Intent>;

export type IntentName = keyof typeof INTENTS;
