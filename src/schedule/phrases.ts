import { AllotError } from "../errors.js";

const TAKEN = "\u0000";
/** Starts a pattern that counts only straight after timing words: there, "at 9" is a time and not an amount. */
export const AFTER_TIMING = String.raw`(?<=${TAKEN}[\s,]{1,4})`;
export const AFTER_CHANNEL = "(?<=#_+ )";

/** A channel, a mention or a quoted name holds no timing, whatever it is called. */
const NAMES = /<[#@][^<>]*>|(?<!\S)[#@][^\s,]+|["“”„][^"“”]*["“”]|(?<=\bunit )[^\s,]+/giu;
const JOINED = String.raw`[\p{L}\p{N}_/'’-]`;

export type PhraseMatch = Record<string, string | undefined> & { text: string };

/** A request from which phrases are taken one by one. Patterns match whole words, in any case. */
export class Phrases {
  readonly #original: string;
  /** As long as the original, with names and what has been taken blanked out. */
  #open: string;

  constructor(text: string) {
    this.#original = text.replace(/[\s\p{Cc}]+/gu, " ");
    this.#open = this.#original;
  }

  hideNames(): void {
    this.#open = this.#open.replace(NAMES, (name) => (/^<?#/.test(name) ? "#" : "").padEnd(name.length, "_"));
  }

  /** Takes every match that `accept`s, and gives each one's named groups. */
  take(pattern: string, accept: (found: PhraseMatch) => boolean = () => true): PhraseMatch[] {
    const taken: PhraseMatch[] = [];
    for (const match of this.#open.matchAll(new RegExp(`(?<!${JOINED})(?:${pattern})(?!${JOINED})`, "giu"))) {
      const found = { ...match.groups, text: match[0] };
      if (!accept(found)) continue;
      const end = match.index + match[0].length;
      this.#open = this.#open.slice(0, match.index) + TAKEN.repeat(match[0].length) + this.#open.slice(end);
      taken.push(found);
    }
    return taken;
  }

  refuse(pattern: string, reason: (words: string) => string): void {
    const [found] = this.take(pattern);
    if (found) throw timingError(reason(found.text));
  }

  rest(): string {
    const marked = this.#original.replace(/./gs, (unit, index: number) => (this.#open[index] === TAKEN ? TAKEN : unit));
    const seam = new RegExp(`[ ,]*${TAKEN}[ ,${TAKEN}]*(?:[.:](?= |$) ?)?`, "g");
    return marked.replace(seam, (gap) => (gap.includes(",") ? ", " : " ")).replace(/^[ ,]+|[ ,]+$/g, "");
  }
}

export function timingError(reason: string): AllotError {
  const examples = `"every Monday at 9:00", "every first Monday", "monthly on the 15th" or "yearly on 1 September"`;
  return new AllotError("not_understood", `${reason} You can say, for example, ${examples}.`);
}

export function atMostOne<Phrase extends { text: string }>(found: readonly Phrase[], what: string): Phrase | undefined {
  if (found.length < 2) return found[0];
  throw timingError(`A schedule has one ${what}, but I found both "${found[0].text}" and "${found[1].text}".`);
}
