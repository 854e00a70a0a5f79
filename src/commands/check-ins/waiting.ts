import type { Context } from "../../bot/context.js";
import { counted } from "../../reply/figures.js";
import type { Request } from "../../request.js";
import { lacksResult } from "./due.js";
import { isSelfReporting, requestsToDecide } from "./members/stored.js";
import { periodAsked } from "./period-asked.js";

/** Something that waits for a user, and the button that opens it. */
export interface Waiting {
  words: string;
  label: string;
  request: Request;
}

/** It fits nothing and looks nobody up, so that Home opens at once. */
export function waitingFor(context: Context): Waiting[] {
  const { state, role, overview, managed } = context;
  const { person } = role;
  const period = periodAsked(context);
  const open = managed.filter((one) => period && lacksResult(one, period, overview));
  const toDecide = requestsToDecide(context);
  const sent = state.requests.filter(
    (one) => one.person === person?.id && one.status === "waiting" && !toDecide.includes(one),
  );
  const owesResult = person && period && isSelfReporting(state, person.unit) && lacksResult(person, period, overview);
  const showRequests = { command: "requests", args: { verb: "list" } };
  const hasLeads = role.organisation && state.managers.some(({ unit }) => unit);
  const all: (Waiting | false | undefined | "")[] = [
    toDecide.length > 0 && {
      words: `${counted(toDecide.length, "request")} from your people to decide`,
      label: "Decide",
      request: showRequests,
    },
    open.length > 0 && {
      words: `${counted(open.length, "result")} still to come for ${period}`,
      label: hasLeads ? "Who is late" : "Check in",
      request: { command: "checkin", args: { verb: hasLeads ? "late" : "form", period } },
    },
    owesResult &&
      !open.some(({ id }) => id === person.id) && {
        words: `Your result for ${period}`,
        label: "Report it",
        request: { command: "report", args: { period, amounts: [] } },
      },
    sent.length > 0 && {
      words: `${counted(sent.length, "request")} of yours with your manager`,
      label: "My requests",
      request: showRequests,
    },
  ];
  return all.flatMap((item) => item || []);
}
