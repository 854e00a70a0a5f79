interface Titled {
  title: string;
  /** What the picture says, in a sentence or two: its alt text, and its stand-in where no picture can be shown. */
  alt: string;
  /** What the value axis counts, such as "papers". */
  measure: string;
  /** The sign that goes with the values, such as "$". */
  currency?: string;
}

/** All series have one entry for each label; null leaves a gap. */
export interface ForecastChart extends Titled {
  type: "forecast";
  labels: string[];
  recorded: (number | null)[];
  /** The fitted curve, then the forecast. */
  expected: (number | null)[];
  /** Null for the past. */
  range: ({ low: number; high: number } | null)[];
  /** Drawn as a level line. */
  target?: number;
}

export interface SimilarChart extends Titled {
  type: "similar";
  labels: string[];
  person: { name: string; values: (number | null)[] };
  /** Up to three, closest first. Their values are modelled, not recorded, and must be labelled so. */
  prototypes: { name: string; values: (number | null)[] }[];
}

export interface AllocationChart extends Titled {
  type: "allocation";
  /** Up to 15. */
  people: { name: string; now: number; plan: number }[];
  /** The recommended scheme comes first. With none, only the people are drawn. */
  schemes: { name: string; gain: number }[];
  /** What the schemes' bars count, such as "papers added". */
  schemeMeasure: string;
}

export interface HistoryChart extends Titled {
  type: "history";
  labels: string[];
  recorded: (number | null)[];
  /** The amounts of one resource, drawn under the output. */
  held?: { measure: string; currency?: string; amounts: (number | null)[] };
}

export interface PlanPeriodsChart extends Titled {
  type: "plan periods";
  /** The first may be "Now". With more than fit side by side, the bars carry no figures. */
  labels: string[];
  /** Up to 12, with an amount for each label. */
  people: { name: string; amounts: number[] }[];
}

/** Recorded figures: a bar for each label and series, or a line for each series. */
interface SeriesChart extends Titled {
  type: "bars" | "lines";
  labels: string[];
  /** Up to four. */
  series: { name: string; values: (number | null)[] }[];
}

export type Chart = SeriesChart | ForecastChart | SimilarChart | AllocationChart | HistoryChart | PlanPeriodsChart;
