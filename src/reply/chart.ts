interface Titled {
  title: string;
  /** What the picture says, in a sentence or two: its alt text, and its stand-in where no picture can be shown. */
  alt: string;
  /** What the value axis counts, such as "papers". */
  measure: string;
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
}

export interface SimilarChart extends Titled {
  type: "similar";
  labels: string[];
  person: { name: string; values: (number | null)[] };
  /** Up to three, closest first. */
  prototypes: { name: string; values: (number | null)[] }[];
}

export interface AllocationChart extends Titled {
  type: "allocation";
  /** Up to 15. */
  people: { name: string; now: number; plan: number }[];
  /** The recommended scheme comes first. */
  schemes: { name: string; gain: number }[];
  /** What the schemes' bars count, such as "papers added". */
  schemeMeasure: string;
}

export type Chart = ForecastChart | SimilarChart | AllocationChart;
