/** A tree of columns that are already worked out, by all that each depends on. Neighbouring structures share most. */
export class Columns {
  #column: Float64Array | undefined;
  #branches: Map<unknown, Columns> | undefined;

  within(keys: readonly unknown[]): Columns {
    let node: Columns = this;
    for (const key of keys) {
      node.#branches ??= new Map();
      if (!node.#branches.has(key)) node.#branches.set(key, new Columns());
      node = node.#branches.get(key) as Columns;
    }
    return node;
  }

  get(compute: () => number[]): Float64Array {
    this.#column ??= new Float64Array(compute());
    return this.#column;
  }
}
