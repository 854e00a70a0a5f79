import type { Days, Entry } from "../../team/ledger.js";
import type { Author } from "./author.js";
import { isWithin } from "./days.js";
import { isId } from "./event-key.js";
import type { EventList, ReadRow } from "./reading.js";

/** A few different events may fall on the same days by chance. */
const FEWEST_SAME_DAYS = 5;

/** Joins a list with the stored events by their keys, so that each counts once and none is lost. */
export class EventJoin {
  /** Stored events that the list lacks although it covers their day. */
  readonly kept = new Set<string>();
  readonly dropped = new Set<string>();
  /** Of those that were dropped, how many have no new event in their place. */
  lost = 0;
  readonly #list: EventList;
  readonly #author: Author;
  /** The day of each event that counts in the list. */
  readonly #days = new Map<string, number>();
  readonly #stored: Days = { first: Number.POSITIVE_INFINITY, last: Number.NEGATIVE_INFINITY };
  readonly #covered: Days;
  readonly #idsLast: boolean;
  /** Files of which this one has an event again. */
  readonly #relatives: Set<string>;
  readonly #doubt = { lacking: 0, ofRelatives: 0, lookAlikes: 0, sameDays: 0, fresh: 0 };

  constructor(list: EventList, rows: ReadRow[], stored: Entry[], author: Author) {
    this.#list = list;
    this.#author = author;
    this.#relatives = new Set([author.origin]);
    for (const { parts = [] } of stored.length > 0 ? rows : [])
      for (const { key, first } of parts) if (key) this.#days.set(key, first);
    const [known, moved] = [new Set<string>(), new Set<string>()];
    for (const { key, origin, first } of stored) {
      this.#stored.first = Math.min(this.#stored.first, first);
      this.#stored.last = Math.max(this.#stored.last, first);
      if (!author.sharesIds(origin)) continue;
      known.add(key);
      if (list.keys.has(key)) this.#relatives.add(origin);
      if ((this.#days.get(key) ?? first) !== first) moved.add(key);
    }
    // Most events cannot have moved, so such ids start afresh in each file.
    this.#idsLast = moved.size <= Math.max(1, Math.min(known.size, this.#days.size) / 2);
    // Either export may have been cut within its first or last day.
    this.#covered = {
      first: list.first + Number(this.#stored.first < list.first),
      last: list.last - Number(this.#stored.last > list.last),
    };
  }

  /** Without ids, a corrected line looks like one that has gone beside one that is new. */
  get isInDoubt(): boolean {
    const { lacking, ofRelatives, lookAlikes, sameDays, fresh } = this.#doubt;
    const isAlike = 2 * lookAlikes >= lacking || (sameDays >= FEWEST_SAME_DAYS && 2 * sameDays >= lacking);
    return !this.#author.overlap && lacking > 0 && fresh > 0 && (ofRelatives > 0 || isAlike);
  }

  /** Of a row's stored events that the list does not repeat, those that still count. Without `fresh` it has no such row. */
  remaining(stored: Entry[], fresh: Entry[] | undefined): Entry[] {
    const unlisted = stored.filter((entry) => !this.#supersedes(entry, fresh !== undefined));
    if (!fresh) return unlisted;
    const lacking = unlisted.filter((entry) => isWithin(entry, this.#covered) && this.#author.sharesIds(entry.origin));
    const gone = new Set(lacking.filter(({ origin }) => this.#author.mayDrop(origin)));
    const standIns = fresh.filter(({ key }) => !isId(key));
    this.lost += Math.max(0, gone.size - standIns.length);
    this.#doubt.fresh += fresh.filter((entry) => isWithin(entry, this.#stored)).length;
    const likenesses = new Set(lacking.length > 0 ? fresh.map(({ first, value }) => `${first} ${value}`) : []);
    const days = (entries: Entry[]): string => String(entries.map(({ first }) => first).sort());
    const isSameDays = lacking.length === fresh.length && days(lacking) === days(fresh);
    for (const entry of lacking) {
      (gone.has(entry) ? this.dropped : this.kept).add(entry.key);
      if (gone.has(entry) || (isId(entry.key) && standIns.length === 0)) continue;
      this.#doubt.lacking++;
      this.#doubt.sameDays += Number(isSameDays);
      this.#doubt.ofRelatives += Number(this.#relatives.has(entry.origin));
      this.#doubt.lookAlikes += Number(likenesses.has(`${entry.first} ${entry.value}`));
    }
    return unlisted.filter((entry) => !gone.has(entry));
  }

  /** Whether the list has this event too, and says that it counts elsewhere or not at all. */
  #supersedes({ key, origin, first }: Entry, isRowRead: boolean): boolean {
    if (!this.#idsLast || !this.#list.keys.has(key) || !this.#author.sharesIds(origin)) return false;
    const day = this.#days.get(key);
    if (this.#list.isShared && !isRowRead) return day !== undefined && day !== first;
    return day !== undefined || this.#author.isSource || this.#author.overlap !== "keep";
  }
}
