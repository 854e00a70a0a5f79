import { seededRandom } from "../../../random.js";

const LEARNING_RATE = 0.2;
// An error this small would hardly move a weight, and skipping it makes training several times faster.
const SMALLEST_ERROR = 0.002;
// Each feature is hidden this often in training, so that no label comes to rest on one word.
const DROPOUT = 0.4;
// Weights are kept as multiples of this, and dropped if they are smaller, which most are.
const WEIGHT_STEP = 0.04;
const SMALLEST_WEIGHT = 0.1;

/**
 * Plain JSON. `weights` has a sorted line for each feature: its name, a tab, and then a label's index and its weight in
 * turn. Searching that text for one message's features is several times quicker than building a map of them all.
 */
export interface Classifier<Label> {
  labels: Label[];
  weights: string;
}

/** In place. */
function softmax(scores: Float64Array): Float64Array {
  const most = Math.max(...scores);
  let total = 0;
  for (let at = 0; at < scores.length; at++) {
    scores[at] = Math.exp(scores[at] - most);
    total += scores[at];
  }
  for (let at = 0; at < scores.length; at++) scores[at] /= total;
  return scores;
}

function learn(
  present: Float64Array[],
  { truth, absent }: { truth: number; absent: number },
  rate: number,
  scores: Float64Array,
): void {
  scores.fill(0);
  for (const weights of present) for (let at = 0; at < scores.length; at++) scores[at] += weights[at];
  if (absent >= 0) scores[absent] = -Infinity;
  softmax(scores);
  for (let at = 0; at < scores.length; at++) {
    const error = Number(at === truth) - scores[at];
    if (Math.abs(error) > SMALLEST_ERROR) for (const weights of present) weights[at] += rate * error;
  }
}

function sparse(weights: Float64Array): number[] {
  const kept: number[] = [];
  for (let at = 0; at < weights.length; at++) {
    const weight = weights[at] * (1 - DROPOUT);
    if (Math.abs(weight) >= SMALLEST_WEIGHT) kept.push(at, Math.round(weight / WEIGHT_STEP));
  }
  return kept;
}

/**
 * Multinomial logistic regression on named features, fitted by stochastic gradient descent with dropout. A feature that
 * fewer than `leastCount` examples have is left out. An example's `absent` label is no rival to it.
 */
export function train<Label>(
  examples: readonly { label: Label; features: string[]; absent?: Label }[],
  { epochs, leastCount } = { epochs: 7, leastCount: 3 },
): Classifier<Label> {
  const labels = [...new Set(examples.map(({ label }) => label))];
  const random = seededRandom(1).uniform;
  const seen = new Map<string, { count: number; weights?: Float64Array }>();
  const entries = examples.map(({ features }) =>
    features.map((feature) => {
      let entry = seen.get(feature);
      if (!entry) {
        entry = { count: 0 };
        seen.set(feature, entry);
      }
      if (++entry.count === leastCount) entry.weights = new Float64Array(labels.length);
      return entry;
    }),
  );
  const rows = examples.map(({ label, absent }, at) => ({
    absent: absent === undefined ? -1 : labels.indexOf(absent),
    truth: labels.indexOf(label),
    weights: entries[at].map(({ weights }) => weights).filter((weights) => weights !== undefined),
  }));
  const scores = new Float64Array(labels.length);
  for (let epoch = 0; epoch < epochs; epoch++) {
    const rate = LEARNING_RATE * (1 - epoch / epochs);
    const shuffled = rows.map((row) => ({ row, order: random() })).sort((a, b) => a.order - b.order);
    for (const { row } of shuffled) {
      const present = row.weights.filter(() => random() > DROPOUT);
      learn(present, row, rate, scores);
    }
  }
  const kept = [...seen].map(([feature, { weights }]) => [feature, weights ? sparse(weights) : []] as const);
  const lines = kept.flatMap(([feature, weights]) => (weights.length > 0 ? `${feature}\t${weights.join(" ")}\n` : []));
  return { labels, weights: lines.sort().join("") };
}

/** The rest of the line that begins with `key`, by binary search. */
function lookUp(lines: string, key: string): string | undefined {
  for (let [low, high] = [0, lines.length]; low < high; ) {
    const start = lines.lastIndexOf("\n", ((low + high) >> 1) - 1) + 1;
    const end = lines.indexOf("\n", start);
    const line = lines.slice(start, end);
    if (line.startsWith(key)) return line.slice(key.length);
    if (line < key) low = end + 1;
    else high = start;
  }
  return undefined;
}

/** Every label with its probability, likeliest first. */
export function classify<Label>(
  { labels, weights }: Classifier<Label>,
  features: readonly string[],
): { label: Label; probability: number }[] {
  const scores = new Float64Array(labels.length);
  for (const feature of features) {
    const own = lookUp(weights, `${feature}\t`)?.split(" ").map(Number) ?? [];
    for (let at = 0; at < own.length; at += 2) scores[own[at]] += own[at + 1] * WEIGHT_STEP;
  }
  softmax(scores);
  return labels.map((label, at) => ({ label, probability: scores[at] })).sort((a, b) => b.probability - a.probability);
}
