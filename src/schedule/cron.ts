import { CronPattern } from "croner";
import { AllotError } from "../errors.js";
import { MONTHS, WEEKDAYS } from "../language/text/dates.js";
import { nextRuns } from "./calendar.js";
import { atMostOne, type Phrases } from "./phrases.js";

const QUOTE = "[\"'`“”„‘’]";
const NAME = [...WEEKDAYS, ...MONTHS].map((name) => name.slice(0, 3)).join("|");
const FIELD = String.raw`(?!#)(?:[\d*?,/#+lw-]|${NAME})+(?<!,)`;
const EXAMPLE = `cron "0 9 * * 1" is every Monday at 9:00`;
/** Any year with a short February would do. */
const COMMON_YEAR = 2027;

/** The checked pattern, if the request has one. */
export function takeCron(phrases: Phrases): string | undefined {
  const lead = "(?<![#@|])(?:(?:on|with) )?cron:?";
  const found = atMostOne(
    [
      ...phrases.take(`${lead} ?${QUOTE}(?<fields>.*?)${QUOTE}`),
      ...phrases.take(`${lead}(?<fields>(?: ${FIELD}(?=,? |,?$))+)`),
    ],
    "cron pattern",
  );
  if (!found) return undefined;
  const cron = (found.fields ?? "").trim().toUpperCase();
  checkCron(cron);
  return cron;
}

function refusal(cron: string, reason: string): AllotError {
  return new AllotError("bad_value", `The cron pattern "${cron}" ${reason}. For example, ${EXAMPLE}.`);
}

function parse(cron: string): CronPattern {
  if (cron.split(" ").length !== 5) throw refusal(cron, "needs five fields: minute, hour, day, month and weekday");
  if (!new RegExp(`^${FIELD}(?: ${FIELD})*$`, "i").test(cron))
    throw refusal(cron, "holds something that cron does not");
  try {
    return new CronPattern(cron, undefined, { mode: "5-part" });
  } catch {
    throw refusal(cron, "is not valid: minutes run 0-59, hours 0-23, days 1-31, months 1-12 and weekdays 0-7");
  }
}

export function checkCron(cron: string): void {
  const pattern = parse(cron);
  if (pattern.minute.filter(Boolean).length > 1) throw refusal(cron, "would post more often than once an hour");
  const firstFrom = (month: number): Date | undefined =>
    nextRuns({ cron, zone: "UTC" }, new Date(Date.UTC(COMMON_YEAR, month) - 1000), 1)[0];
  if (!firstFrom(0)) throw refusal(cron, "names a date that never comes");
  const skips = (month: number): boolean => Number(firstFrom(month)) >= Date.UTC(COMMON_YEAR, month + 1);
  if (pattern.month.some((wanted, month) => wanted && skips(month))) {
    throw refusal(cron, "would skip the months that lack that day. Write L for the last day");
  }
}
