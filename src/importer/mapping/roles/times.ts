import { isTime } from "../../cells/made.js";
import type { Signs } from "./roles.js";
import * as words from "./words.js";

const { EVENT, DATE } = words;
const SPAN = "(sprint|fortnight|week|month|quarter|year|period)";

export const TIMES = {
  /** The period of a finished table's row. */
  period: {
    titles: {
      9: "period",
      7: `${SPAN}_(starting|beginning|commencing|start|of)`,
      6: `(time|pay)_period when date day fortnight ${SPAN}_(ending|end) year_month datum fecha periode periodo zeitraum
        日期 日付 年月 ${words.YEAR} ${words.QUARTER} ${words.MONTH} ${words.WEEK}`,
      5: `semester term ${words.SPRINT}`,
    },
    within: { 2: "date timestamp created year month quarter week" },
    against: `${words.NOT_DONE} start* leaving left exit termination`,
    unnamed: 1,
    cells: (column) => (column.isPlainPeriods || (column.isPeriods && column.isAboutTime) ? 0 : -3),
  },
  /** When an event counts: when it was won or finished, else its own date, its start or its last change. */
  eventDate: {
    titles: {
      10: "merged won",
      9: words.FINISHED,
      6: `date day timestamp booked data fecha datum tarih dato 日期 日付 날짜 дата`,
      4: "start(ed)?",
      3: words.CREATED,
      2: words.CHANGED,
      1.5: "end(ed)? stop",
    },
    beside: `${DATE} ${EVENT} actual last sales work activity entry purchase spent payment local effective service visit
      appointment initiation conversation vend* vent* pedido ordine commande fa[ct]+ura? rechnungs auftrags bestell
      verkaufs beleg 销售 订单 売上 受注 продажи заказа`,
    within: { 8: words.ENDED, 1: "date time" },
    against: words.NOT_DONE,
    unnamed: 1,
    // Without a title to say so, five digits are a figure rather than one of Excel's dates.
    cells: (column): number | boolean => column.isDays && (!column.isNumeric || column.titleScore("eventDate") > 1),
  },
  finished: {
    titles: { 6: `merged won ${words.FINISHED}` },
    beside: `${DATE} ${EVENT} actual`,
    within: { 4: `merged ${words.ENDED}` },
    against: words.NOT_DONE,
  },
  begun: { titles: { 6: `start(ed)? ${words.CREATED}` }, beside: `${DATE} ${EVENT}` },
  changed: {
    titles: { 7: "status_category_changed state_change", 6: words.CHANGED },
    beside: `${DATE} last`,
    cells: (column) => column.isDays,
  },
  year: { titles: { 6: words.YEAR } },
  quarter: { titles: { 6: words.QUARTER } },
  month: { titles: { 6: words.MONTH } },
  week: { titles: { 6: words.WEEK } },
  day: { titles: { 6: "day" }, cells: (column) => column.isNumeric },
  sprint: { titles: { 6: words.SPRINT } },
  clockIn: {
    titles: { 6: "in start(ed)? begin from von log_(in|on)" },
    beside: "time clock check punch shift first",
    cells: (column) => column.holds(isTime),
  },
  clockOut: {
    titles: { 6: "out end(ed)? stop finish to bis log_(out|off)" },
    beside: "time clock check punch shift last",
    cells: (column) => column.holds(isTime),
  },
} satisfies Record<string, Signs>;
