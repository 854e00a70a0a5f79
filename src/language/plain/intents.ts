import { AllotError } from "../../errors.js";
import type { Concept } from "./concepts.js";
import type { IntentName } from "./examples/list.js";
import { followUp } from "./render/follow-up.js";
import { budget, plan, wholePlan } from "./render/plans.js";
import { about, compare, forecast, history, similar, why } from "./render/questions.js";
import type { Renderer } from "./render/situation.js";
import { always, decline, define, smallTalk, team } from "./render/talk.js";
import {
  accept,
  comeBack,
  deleteRow,
  erase,
  hire,
  leave,
  moveToUnit,
  nameOutput,
  post,
  record,
  rename,
  trust,
  undo,
} from "./render/updates.js";
import { whatIf, whatIfHires, whatIfLeaves } from "./render/what-if.js";
import type { Tag } from "./terms.js";

/** One thing that a message may be after. */
export interface Intent {
  render: Renderer;
  /** A negation in a clause with one of these must find a place: "don't allocate" is no request for a plan. */
  verbs?: Concept[];
  /** Without one of these the reading is a guess, however well the other words fit. */
  signs?: Tag[];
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
  response: { render: compare("response"), signs: ["R", "RESPONSE", "MORE", "diminishing"] },
  trend: { render: compare("trend") },
  similar: {
    render: similar,
    signs: [
      "SIMILAR",
      "COMPARE",
      "like",
      "next",
      "another",
      "second",
      "same",
      "type",
      "kind",
      "sort",
      "following",
      "become",
      "tracking",
      "use",
      "used",
      "basing",
      "base",
      "nearest",
      "turn",
      "turning",
      "way",
    ],
  },
  why: { render: why },
  team: { render: team },
  allocate: { render: plan, verbs: ["ALLOCATE", "REBALANCE"] },
  followUp: { render: followUp },
  everyone: { render: wholePlan },
  whatIf: { render: whatIf },
  leaves: {
    render: whatIfLeaves,
    signs: [
      "LEAVE",
      "WITHOUT",
      "ABSENT",
      "lose",
      "lost",
      "losing",
      "go",
      "goes",
      "goes to",
      "went",
      "offer",
      "dependent",
      "disappears",
      "replace",
      "not",
      "elsewhere",
      "moves",
      "job",
      "looking",
    ],
  },
  hires: { render: whatIfHires, verbs: ["HIRE"], signs: ["HIRE", "PEOPLE", "NOVICE", "TEAM", "positions"] },
  budget: { render: budget },
  accept: {
    render: accept,
    verbs: ["ACCEPT", "GOOD"],
    signs: ["ACCEPT", "YES", "go", "do", "use", "plan", "deal", "sold", "take", "happen", "execute", "roll"],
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
  export: { render: about("export"), verbs: ["EXPORT"] },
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
