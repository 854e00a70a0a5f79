/** Keeps the results most recently asked for. */
export class Memo {
  readonly #kept = new Map<string, unknown>();
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  /** One key must always stand for work of one type. */
  get<Value>(key: unknown, work: () => Value): Value {
    const text = JSON.stringify(key);
    const value = this.#kept.has(text) ? (this.#kept.get(text) as Value) : work();
    this.#kept.delete(text);
    this.#kept.set(text, value);
    for (const oldest of [...this.#kept.keys()].slice(0, -this.#size)) this.#kept.delete(oldest);
    return value;
  }
}
