/** Where two versions of a list differ, by identity: from this position, `was` gave way to `is`. */
export interface Stretch<Item> {
  from: number;
  was: Item[];
  is: Item[];
}

/** By the later list. The earlier one is held weakly, or each version would keep all those before it alive. */
const known = new WeakMap<object, { before: WeakRef<object>; stretch: Stretch<unknown> }>();

/** Most changes touch one stretch of a long list. This finds it without looking into any item. */
export function differingStretch<Item>(before: Item[], after: Item[]): Stretch<Item> {
  if (before === after) return { from: before.length, was: [], is: [] };
  const noted = known.get(after);
  if (noted?.before.deref() === before) return noted.stretch as Stretch<Item>;
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before[from] === after[from]) from++;
  let tail = 0;
  while (from + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return { from, was: before.slice(from, before.length - tail), is: after.slice(from, after.length - tail) };
}

/** A copy with `item` in place of `old`, or at the end. It notes the stretch, so that nobody has to search for it. */
export function withItem<Item>(list: Item[], item: Item, old: Item | undefined): Item[] {
  const from = old === undefined ? list.length : list.indexOf(old);
  const copy = old === undefined ? list.concat([item]) : list.slice();
  copy[from] = item;
  known.set(copy, { before: new WeakRef(list), stretch: { from, was: list.slice(from, from + 1), is: [item] } });
  return copy;
}
