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
  const list = { command: "requests", args: { verb: "list" } };
  const hasLeads = role.organisation && state.managers.some(({ unit }) => unit);
  const found: Waiting[] = [];
  const add = (words: string, label: string, request: Request): void => void found.push({ words, label, request });
  if (toDecide.length > 0) add(`${counted(toDecide.length, "request")} from your people to decide`, "Decide", list);
  if (open.length > 0) {
    const request = { command: "checkin", args: { verb: hasLeads ? "late" : "form", period } };
    add(
      `${counted(open.length, "result")} still to come for ${period}`,
      hasLeads ? "Who is late" : "Check in",
      request,
    );
  }
  if (owesResult && !open.some(({ id }) => id === person.id))
    add(`Your result for ${period}`, "Report it", { command: "report", args: { period, amounts: [] } });
  if (sent.length > 0) add(`${counted(sent.length, "request")} of yours with your manager`, "My requests", list);
  return found;
}
