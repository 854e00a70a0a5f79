import type { Slots } from "../../language/plain/slots.js";
import { rangeAt, takePeriod } from "../../language/plain/when.js";
import type { Wording } from "../../language/plain/wording.js";
import type { Request } from "../../request.js";
import { ACCOUNT } from "./approvals/propose.js";

function places(slots: Slots): Request {
  const [time] = slots.find("time");
  const range = time && rangeAt(time, "nearer", slots);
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

function share(slots: Slots): Request {
  slots.resources();
  slots.use(...slots.find("number").filter(({ tags }) => tags.has("ARTICLE")));
  return { command: "my share", args: { period: takePeriod(slots, "coming") } };
}

function lookBack(slots: Slots): Request {
  const [time] = slots.find("time");
  return { command: "plans", args: { last: true, period: time && rangeAt(time, "gone", slots).last } };
}

export const DECISION_WORDING: Wording = {
  examples: "decisions",
  intents: {
    places,
    propose,
    share,
    lookback: lookBack,
    tell: () => ({ command: "tell", args: {} }),
    withdraw: (slots) => ({ command: "plans cancel", args: { id: slots.number() } }),
    standing: (slots) => ({ command: "plans", args: { id: slots.number(), period: takePeriod(slots, "coming") } }),
  },
};
