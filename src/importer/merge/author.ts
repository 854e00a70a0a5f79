import { fileOrigin, sourceOrigin, UNKNOWN_ORIGIN } from "../../team/origin.js";

export interface MergeOptions {
  /** The file's name. */
  file?: string;
  /** The source's name, if it is one that is read. */
  source?: string;
  /** `keep` only adds. With `replace`, the file decides on all that it covers, over any manager or other file. */
  overlap?: "keep" | "replace";
  /** A source's empty cells make its own figures unknown. */
  clears?: boolean;
  /** The names of all sources. What a removed one gave counts as imported. */
  sources?: string[];
}

/** The file or source that is merged, and what it may do to stored figures. */
export class Author {
  readonly origin: string;
  readonly isSource: boolean;
  readonly overlap: MergeOptions["overlap"];
  readonly #clears: boolean;
  readonly #sources: Set<string>;

  constructor({ file = "", source, overlap, clears = false, sources = [] }: MergeOptions) {
    this.origin = source === undefined ? fileOrigin(file) : sourceOrigin(source);
    this.isSource = source !== undefined;
    this.overlap = overlap;
    this.#clears = clears;
    this.#sources = new Set(sources.map(sourceOrigin));
  }

  /** Nobody watches a source being read, so it changes only what it wrote. An import is shown first. */
  mayReplace(origin: string): boolean {
    return this.isSource ? this.overlap === "replace" || this.#owns(origin) : this.overlap !== "keep";
  }

  /** Whether a figure goes, or falls, because this file lacks it. Another file of the same name may be another list. */
  mayDrop(origin: string): boolean {
    return this.overlap ? this.overlap === "replace" : this.#owns(origin);
  }

  mayClear(origin: string): boolean {
    return this.overlap === "replace" || (this.#clears && this.#owns(origin));
  }

  /** Whether an id in this file means the stored event with that id. Two sources may each have an event 17. */
  sharesIds(origin: string): boolean {
    return !this.isSource || this.mayReplace(origin) || !this.#sources.has(origin);
  }

  /** A source takes over what an import gave, where the two agree. */
  originOfAgreed(origin: string): string {
    return this.isSource && !this.#sources.has(origin) ? this.origin : origin;
  }

  #owns(origin: string): boolean {
    return this.isSource && (origin === this.origin || origin === UNKNOWN_ORIGIN);
  }
}
