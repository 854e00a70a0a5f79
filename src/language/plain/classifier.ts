import { seededRandom } from "../../random.js";

const EPOCHS = 12;
const LEARNING_RATE = 0.25;
// An error this small would hardly move a weight, and skipping it makes training several times faster.
const SMALLEST_ERROR = 0.002;
// Each feature is hidden this often in training, so that no label comes to rest on one word.
const DROPOUT = 0.25;

function softmax(scores: Float64Array): Float64Array {
  const most = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - most));
  const total = odds.reduce((sum, value) => sum + value, 0);
  return odds.map((value) => value / total);
}

/** Multinomial logistic regression on named features, fitted by stochastic gradient descent with dropout. */
export class Classifier<Label> {
  readonly #labels: Label[];
  readonly #weights = new Map<string, Float64Array>();

  constructor(examples: readonly { label: Label; features: string[] }[]) {
    this.#labels = [...new Set(examples.map(({ label }) => label))];
    const random = seededRandom(1).uniform;
    const rows = examples.map(({ label, features }) => ({
      truth: this.#labels.indexOf(label),
      weights: features.map((feature) => this.#weightsOf(feature)),
    }));
    for (let epoch = 0; epoch < EPOCHS; epoch++) {
      const rate = LEARNING_RATE * (1 - epoch / EPOCHS);
      const shuffled = rows.map((row) => ({ row, order: random() })).sort((a, b) => a.order - b.order);
      for (const { row } of shuffled)
        this.#learn(
          row.weights.filter(() => random() > DROPOUT),
          row.truth,
          rate,
        );
    }
  }

  /** Every label with its probability, likeliest first. */
  rank(features: string[]): { label: Label; probability: number }[] {
    const probabilities = this.#predict(
      features.flatMap((feature) => this.#weights.get(feature) ?? []),
      1 - DROPOUT,
    );
    return this.#labels
      .map((label, at) => ({ label, probability: probabilities[at] }))
      .sort((a, b) => b.probability - a.probability);
  }

  #weightsOf(feature: string): Float64Array {
    const weights = this.#weights.get(feature) ?? new Float64Array(this.#labels.length);
    this.#weights.set(feature, weights);
    return weights;
  }

  #predict(present: Float64Array[], scale: number): Float64Array {
    const scores = new Float64Array(this.#labels.length);
    for (const weights of present) for (let at = 0; at < scores.length; at++) scores[at] += weights[at] * scale;
    return softmax(scores);
  }

  #learn(present: Float64Array[], truth: number, rate: number): void {
    for (const [at, probability] of this.#predict(present, 1).entries()) {
      const error = Number(at === truth) - probability;
      if (Math.abs(error) > SMALLEST_ERROR) for (const weights of present) weights[at] += rate * error;
    }
  }
}
