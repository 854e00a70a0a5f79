/** A map that forgets an entry when it grows old, and its oldest entry when it is full. */
export class Recent<Value> {
  readonly #entries = new Map<string, { value: Value; until: number }>();
  readonly #lifeMs: number;
  readonly #limit: number;

  constructor(lifeMs: number, limit: number) {
    this.#lifeMs = lifeMs;
    this.#limit = limit;
  }

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    return entry && entry.until > Date.now() ? entry.value : undefined;
  }

  set(key: string, value: Value): void {
    const now = Date.now();
    this.#entries.delete(key);
    for (const [oldest, { until }] of this.#entries) {
      if (until > now && this.#entries.size < this.#limit) break;
      this.#entries.delete(oldest);
    }
    this.#entries.set(key, { value, until: now + this.#lifeMs });
  }

  delete(key: string): void {
    this.#entries.delete(key);
  }

  async getOrLoad(key: string, load: () => Promise<Value>): Promise<Value> {
    const known = this.get(key);
    if (known !== undefined) return known;
    const value = await load();
    this.set(key, value);
    return value;
  }
}

/** Short, so that somebody who is deactivated or made a guest loses access within a minute. */
export function lookUpCache<Value>(): Recent<Value> {
  return new Recent(60_000, 5000);
}
