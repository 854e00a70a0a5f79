import type { Row } from "../../team/row.js";
import { answer } from "../answers.js";
import { rounded } from "../cells/numbers.js";
import type { EventList, KnownEvent, ParsedRow } from "../parsed-history.js";
import { spanOf } from "../reduce/presence.js";

/** Where each of two lists has this share of events that the other lacks, neither is a newer export of the other. */
const OTHER_EVENTS_SHARE = 0.25;

function total(events: KnownEvent[]): number {
  return rounded(events.reduce((sum, { output }) => sum + output, 0));
}

/** Sums in another order differ in their last digits. */
function addsUpTo(events: KnownEvent[], output: number | null): boolean {
  return output !== null && total(events).toPrecision(12) === output.toPrecision(12);
}

/** One string for a row, since every command reads the whole history and only an import needs these. */
function pack(events: KnownEvent[]): string {
  const entries = events.map(({ digest, day, output }) => `${digest}:${day}${output === 1 ? "" : `:${output}`}`);
  return entries.sort().join(" ");
}

/** Undefined if the row's output did not come of them, or was changed since. */
function unpack({ events, output }: Row): KnownEvent[] | undefined {
  const known = (events?.list.split(" ") ?? []).map((entry) => {
    const [digest, day, figure = 1] = entry.split(":");
    return { digest, day: Number(day), output: Number(figure) };
  });
  return addsUpTo(known, output) ? known : undefined;
}

function withEvents({ events: _, trusted, ...row }: Row, events: KnownEvent[], joined: boolean): Row {
  const isSame = addsUpTo(events, row.output);
  return {
    ...row,
    output: isSame ? row.output : total(events),
    ...(trusted && isSame && { trusted }),
    ...(events.length > 0 && { events: { list: pack(events), ...(joined && { joined }) } }),
  };
}

function isLower(row: Row, old: Row): boolean {
  const hasFallen = ([id, amount]: [string, number]): boolean => amount < old.amounts[id];
  return (row.output ?? 0) < (old.output ?? 0) || Object.entries(row.amounts).some(hasFallen);
}

/** Joins a list with those before it by the ids of their events, so that each counts once and none is lost. */
export class StoredEvents {
  readonly #list: EventList;
  readonly #stored = new Map<Row, KnownEvent[]>();
  /** The day of each event that counts in the file. */
  readonly #days = new Map<string, number>();
  /** Those that the file lacks although it covers their day. */
  readonly #lacking = new Set<KnownEvent>();
  readonly #keeps: boolean;
  /** Rows that fell without ids to show why. */
  #lowered = 0;

  /** `pairs` has each row of the file with the stored row that it meets. */
  constructor(rows: Row[], pairs: [read: ParsedRow, old: Row | undefined][], list: EventList) {
    this.#list = list;
    for (const [{ events = [] }] of pairs) for (const { digest, day } of events) this.#days.set(digest, day);
    for (const row of this.#days.size > 0 ? rows : []) {
      const events = unpack(row);
      if (events) this.#stored.set(row, events);
    }
    const all = [...this.#stored.values()].flat();
    // Most events cannot have moved, so these ids start afresh in each file.
    if (all.filter((event) => this.#hasMoved(event)).length * 2 > Math.min(all.length, this.#days.size))
      this.#stored.clear();

    // Either export may have been cut within its first or last day.
    const before = spanOf(all.map(({ day }) => day));
    const [first, last] = [list.first + Number(before.first < list.first), list.last - Number(before.last > list.last)];
    const known = new Set(all.map(({ digest }) => digest));
    const count = { stored: 0, read: 0, fresh: 0 };
    let wasJoined = false;
    for (const [read, old] of pairs) {
      const stored = old && this.#stored.get(old);
      if (!stored || !read.events) continue;
      const covered = stored.filter(({ day }) => !read.coverage || (day >= first && day <= last));
      for (const event of covered) if (!list.digests.has(event.digest) && !read.isLowerBound) this.#lacking.add(event);
      const shared = read.events.filter(({ day }) => day >= before.first && day <= before.last);
      count.stored += covered.length;
      count.read += shared.length;
      count.fresh += shared.filter(({ digest }) => !known.has(digest)).length;
      wasJoined ||= old.events?.joined === true;
    }
    const areOthers = Math.min(this.#lacking.size / count.stored, count.fresh / count.read) >= OTHER_EVENTS_SHARE;
    this.#keeps = list.overlap ? list.overlap === "keep" : wasJoined || areOthers;
  }

  /** `row` is what the figures alone give. */
  join(read: ParsedRow, old: Row | undefined, row: Row): Row {
    const stored = old && this.#stored.get(old);
    if (old && (!stored || !read.events) && isLower(row, old)) this.#lowered++;
    if (!read.events) return row;
    if (!stored) return addsUpTo(read.events, row.output) ? withEvents(row, read.events, false) : row;
    const kept = stored.filter(
      (event) => !this.#list.digests.has(event.digest) && (this.#keeps || !this.#lacking.has(event)),
    );
    const { partial, ...whole } = row;
    const isPartial = partial && (old.partial || kept.length === 0 || !this.#keeps);
    return withEvents(isPartial ? row : whole, [...kept, ...read.events], this.#keeps);
  }

  /** A stored row that the file has none for, less the events that the file counts on another day. */
  withoutMoved(row: Row): Row {
    const stored = this.#stored.get(row) ?? [];
    const kept = stored.filter((event) => !this.#hasMoved(event));
    return kept.length === stored.length ? row : withEvents(row, kept, row.events?.joined === true);
  }

  warnings(): string[] {
    const lowered = `Stored rows with higher figures, which this file replaces: ${this.#lowered}. If it lists other events than the last, undo or cancel, and import the two as one file.`;
    const outcome = this.#keeps
      ? `They still count, beside this file's. If it replaces them, add ${answer("overlap", "replace")}.`
      : `They no longer count. If they should, undo or cancel, and add ${answer("overlap", "keep")}.`;
    const lacking = `Entries of an earlier file that this one lacks, though it covers their dates: ${this.#lacking.size}. ${outcome}`;
    return [...(this.#lacking.size > 0 ? [lacking] : []), ...(this.#lowered > 0 ? [lowered] : [])];
  }

  #hasMoved({ digest, day }: KnownEvent): boolean {
    return (this.#days.get(digest) ?? day) !== day;
  }
}
