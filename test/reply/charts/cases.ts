import type {
  AllocationChart,
  Chart,
  ForecastChart,
  HistoryChart,
  PlanPeriodsChart,
  SimilarChart,
} from "../../../src/reply/chart.js";

const count = <Entry>(length: number, make: (index: number) => Entry) => Array.from({ length }, (_, i) => make(i));
const wobble = (index: number) => Math.sin(index * index * 12.9898);
const year = (index: number) => `${2007 + index}`;
const day = (index: number) => new Date(Date.UTC(2026, 10, 1 + index)).toISOString().slice(0, 10);

export function forecast(past: number, ahead: number, scale = 1, shift = 0, label = year): ForecastChart {
  const curve = (index: number) => scale * (shift + 5 * (1 - Math.exp(-(index + 1) / 6)));
  const all = past + ahead;
  return {
    type: "forecast",
    title: "Alice: history and forecast",
    alt: "",
    measure: "papers",
    labels: count(all, label),
    recorded: count(all, (i) => (i < past ? curve(i) + scale * wobble(i) : null)),
    expected: count(all, curve),
    range: count(all, (i) =>
      i < past ? null : { low: curve(i) - scale * 1.5, high: curve(i) + scale * (2 + i / 50) },
    ),
  };
}

export function similar([name, ...others]: string[], known = 3, length = 9): SimilarChart {
  return {
    type: "similar",
    title: `${name} and the closest colleagues`,
    alt: "",
    measure: "papers, by year in the job",
    labels: count(length, (i) => `${i + 1}`),
    person: { name, values: count(length, (i) => (i < known ? 1 + i / 2 + wobble(i + 7) / 2 : null)) },
    prototypes: others.map((other, rank) => ({
      name: other,
      values: count(length, (i) => 1 + i / (2 + rank) + wobble(i + rank * 31) / 2),
    })),
  };
}

export function allocation(names: string[], scale = 1, gains = [9.4, 7.1, 6.5, 5.9]): AllocationChart {
  const schemes = ["Recommended", "By past output", "Even split", "As today"];
  return {
    type: "allocation",
    title: "10 PhD students for 2027",
    alt: "",
    measure: "PhD students",
    people: names.map((name, i) => ({ name, now: scale * ((i + 1) % 3), plan: scale * Math.max(0, 3 - (i >> 1)) })),
    schemes: gains.map((gain, i) => ({ name: schemes[i], gain: gain * scale })),
    schemeMeasure: "papers added",
  };
}

function history(length: number, scale = 1, label = year): HistoryChart {
  return {
    type: "history",
    title: "Alice: history",
    alt: "",
    measure: "papers",
    labels: count(length, label),
    recorded: count(length, (i) => Math.round(scale * (3 + i / 5 + wobble(i)))),
    held: { measure: "PhD students", amounts: count(length, (i) => scale * (i % 4)) },
  };
}

function planPeriods(names: string[], length: number, scale = 1, label = year): PlanPeriodsChart {
  return {
    type: "plan periods",
    title: "The plan, period by period",
    alt: "",
    measure: "PhD students",
    labels: ["Now", ...count(length, label)],
    people: names.map((name, i) => ({ name, amounts: count(length + 1, (period) => scale * ((i + period) % 4)) })),
  };
}

function series(type: "bars" | "lines", labels: string[], names: string[]): Chart {
  const values = (rank: number) => labels.map((_, i) => (i === 3 ? null : 40_000 * (3 + rank + wobble(i + rank))));
  const all = names.map((name, rank) => ({ name, values: values(rank) }));
  return { type, title: "The team: revenue", alt: "", measure: "revenue", currency: "$", labels, series: all };
}

const LAB = ["Hana", "Eva", "Gus", "Alice", "Bob", "Chen", "Dan", "Farid"];
const LONG = count(15, (i) => `Wolfeschlegelsteinhausen-Bergerdorff, Maximiliane ${"W".repeat(40)} ${i}`);
const HOSTILE = ['</text><image href="x"/>', "A & B \u0000\u001b\ud800\uffff]]>", "<!channel>", "\u202eZoë\nO'Neil 🎉"];
const SCRIPTS = ["王伟", "李娜", "김민준", "Ольга", "محمد علي", "שרה", "Nguyễn Thị", "प्रिया", "🎉"];
const gaps = <Entry>(entries: Entry[]) => entries.map((entry, i) => ([2, 4, 5].includes(i) ? null : entry));

export const CASES: Record<string, Chart> = {
  "forecast of a veteran": forecast(20, 3),
  "forecast of one period": forecast(3, 1),
  "forecast on day one": forecast(0, 1),
  "forecast of zeros": forecast(6, 2, 0),
  "forecast below zero": forecast(12, 4, 1000, -4),
  "forecast by day": forecast(36, 4, 1e12, 0, day),
  "forecast with gaps": {
    ...forecast(9, 2, 0.001),
    recorded: gaps(forecast(9, 2, 0.001).recorded),
    expected: gaps(forecast(9, 2, 0.001).expected),
  },
  "forecast of 1,000 days": { ...forecast(940, 60, 1, 0, day), title: LONG[0], measure: "论文" },
  "similar novice": similar(LAB.slice(0, 4)),
  "similar on day one": similar(LAB.slice(0, 4), 0),
  "similar single point": similar(LAB.slice(0, 2), 1, 1),
  "similar long names": similar(LONG.slice(0, 4), 40, 40),
  "similar hostile names": similar(HOSTILE, 8),
  "similar missing glyphs": similar(SCRIPTS.slice(0, 4)),
  "similar to nobody": similar(["Hana"]),
  "similar 400 periods": similar(LAB.slice(0, 4), 300, 400),
  "allocation in a lab": allocation(LAB),
  "allocation long names": allocation(LONG, 1.234e12),
  "allocation odd names": allocation([...SCRIPTS, ...HOSTILE], 0.001, [3, 0.5, -1, -2]),
  "allocation of zeros": allocation(["Hana"], 0),
  "history with gaps": { ...history(12), recorded: gaps(history(12).recorded) },
  "history in money": { ...history(60, 25_000, day), currency: "$" },
  "pace against a target": { ...forecast(2, 3, 100_000), currency: "$", target: 400_000 },
  "bars of two years": series("bars", LAB, ["2026", "2025"]),
  "bars of long names": series("bars", LONG.slice(0, 12), ["Revenue"]),
  "lines of four people": series("lines", count(24, day), [...LAB.slice(0, 3), LONG[0]]),
  "plan of five years": planPeriods(LAB, 5),
  "plan of 60 days": { ...planPeriods(LONG.slice(0, 12), 60, 1500, day), currency: "CHF" },
};
