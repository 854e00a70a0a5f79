import { isManager } from "../../access/roles.js";
import { AllotError } from "../../errors.js";
import { Sentence } from "../../language/exact/sentence.js";
import type { Slots } from "../../language/plain/slots.js";
import { type Direction, rangeAt, takePeriod } from "../../language/plain/when.js";
import type { Wording } from "../../language/plain/wording.js";
import type { PeriodRange } from "../../language/text/periods.js";
import type { Request } from "../../request.js";
import { ACCOUNT } from "./approvals/propose.js";
import { statesBudget } from "./request/clauses.js";
import { readOnePlan } from "./request/read-request.js";

function places(slots: Slots): Request {
  const range = rangeIn(slots, "nearer");
  return { command: "places", args: { resource: slots.resources()[0]?.id, range, unit: slots.unit() } };
}

/** An approver need not be on the team, so a mention or an email is taken as it stands. */
function propose(slots: Slots): Request | undefined {
  if (!slots.situation.plan) return undefined;
  const accounts = slots.use(...slots.all.filter(({ typed }) => ACCOUNT.test(typed)));
  const users = accounts.flatMap(({ typed }) => ACCOUNT.exec(typed)?.slice(1).filter(Boolean) ?? []);
  const named = slots.find("person", "to").filter((slot) => !accounts.includes(slot));
  return { command: "propose", args: { users, people: named.map((slot) => slots.personAt(slot).id) } };
}

function share(slots: Slots): Request | undefined {
  const { role } = slots.directory;
  if (!role.person && isManager(role)) return undefined;
  slots.resources();
  slots.use(...slots.find("number").filter(({ tags }) => tags.has("ARTICLE")));
  return { command: "my share", args: { period: takePeriod(slots, "coming") } };
}

function rangeIn(slots: Slots, direction: Direction): PeriodRange | undefined {
  const [time] = slots.find("time");
  return time && rangeAt(time, direction, slots);
}

/** Limits on new places or on units, said with no command before them: "10 for each team". */
function limitsAlone(whole: Sentence): Request | undefined {
  // Read afresh, with nothing to choose: a question raised here would be asked of any message with an amount.
  const sentence = new Sentence(whole.pass((rest) => ({ rest })).rest, whole.vocabulary);
  try {
    const clauses = readOnePlan(sentence);
    if (sentence.leftOver() !== undefined || (clauses.newCap ?? clauses.unitLimits) === undefined) return undefined;
    const args = { request: clauses, csv: false };
    const isWhole = statesBudget(clauses);
    return isWhole ? { command: "allocate", args } : { command: "adjust", args: { ...args, lifts: [], freed: [] } };
  } catch (error) {
    if (error instanceof AllotError) return undefined;
    throw error;
  }
}

export const DECISION_WORDING: Wording = {
  examples: "decisions",
  grammar: limitsAlone,
  intents: {
    places,
    propose,
    share,
    lookback: (slots) => ({ command: "plans", args: { last: true, range: rangeIn(slots, "gone") } }),
    review: () => ({ command: "review", args: {} }),
    tell: () => ({ command: "tell", args: {} }),
    withdraw: (slots) => ({ command: "plans cancel", args: { id: slots.number() } }),
    standing: (slots) => ({ command: "plans", args: { id: slots.number(), range: rangeIn(slots, "coming") } }),
  },
};
