import { AllotError } from "../errors.js";
import { AFTER_CHANNEL, AFTER_TIMING, atMostOne, type PhraseMatch, type Phrases } from "./phrases.js";
import { checkZone, isZoneNickname } from "./zone.js";

export interface TimeOfDay {
  hour: number;
  minute: number;
}

const HALF = String.raw`(?<half>[ap]m|[ap]\.m\.?|in the (?:morning|afternoon|evening))`;
const CLOCK = String.raw`(?<hour>\d{1,2})(?:[:.](?<minute>\d\d))?`;
/** A bare hour before this more likely means the afternoon than the night. */
const EARLIEST_BARE_HOUR = 7;
const REGIONS = "Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US";
const ZONE_WORD = "time ?zone";

export function takeTime(phrases: Phrases): TimeOfDay | undefined {
  const found = atMostOne(
    [
      // "3 PM" on its own may be three project managers.
      ...phrases.take(String.raw`(?:at |${AFTER_TIMING}|(?<![:.])(?=[\d:.]+[ap]m|\d+:))${CLOCK} ?${HALF}`),
      ...phrases.take(`(?:at )?(?:12(?::00)? (?=noon|mid)|(?<=at )|${AFTER_TIMING})(?<named>noon|midday|midnight)`),
      ...phrases.take(String.raw`(?:at )?(?<!:)(?<hour>\d+):(?<minute>[\d:]*\d)h?`),
      ...phrases.take(String.raw`(?:${AFTER_TIMING}|${AFTER_CHANNEL})at ${CLOCK}(?![.,]\d)(?: o['’]clock)?`),
    ],
    "time of day",
  );
  return found && timeOf(found);
}

function timeOf({ text, named, half, ...clock }: PhraseMatch): TimeOfDay {
  if (named) return { hour: /night/i.test(named) ? 0 : 12, minute: 0 };
  const hour = Number(clock.hour);
  const minute = Number(clock.minute ?? 0);
  const hourExists = half ? hour >= 1 && hour <= 12 : hour <= 23;
  if (!hourExists || minute > 59 || (clock.minute ?? "00").length !== 2) {
    throw new AllotError("bad_value", `"${text}" is not a time of day. Write it like 9:00, 9am, 14:30 or noon.`);
  }
  if (half) return { hour: (hour % 12) + (/^p|afternoon|evening/i.test(half) ? 12 : 0), minute };
  if (!clock.minute && hour > 0 && hour < EARLIEST_BARE_HOUR) {
    throw new AllotError("ambiguous", `Is "${text}" by night or by day? Say ${hour}am or ${hour}pm.`);
  }
  return { hour, minute };
}

export function takeZone(phrases: Phrases): string | undefined {
  const take = (start: string, name: string, accept?: (found: PhraseMatch) => boolean): PhraseMatch[] =>
    phrases.take(String.raw`${start}(?:in (?:the )?)?\(?(?<zone>${name})(?: ${ZONE_WORD}| time)?\)?`, accept);
  const path = String.raw`(?:/(?:(?:new|los|san|sao|hong|mexico|buenos) )?[\p{L}\d_+-]+)+`;
  const label = `(?:in (?:the )?)?${ZONE_WORD}:? `;
  const utc = String.raw`(?:UTC|GMT)(?: ?[+−-] ?\d[\d:]*)?`;
  const found = atMostOne(
    [
      ...take(`(?:${label})?`, `(?:${REGIONS})${path}|${utc}`),
      ...take(label, String.raw`[\p{L}\d_/+-]+`),
      ...take(AFTER_TIMING, String.raw`\p{L}+${path}|[+−-]\d[\d:]*|(?!in )\p{L}+(?: \p{L}+)?(?= time)`),
      ...take(
        AFTER_TIMING,
        String.raw`(?!in )\p{L}+`,
        ({ zone = "" }) => /^[A-Z]{2,4}T$/.test(zone) || isZoneNickname(zone),
      ),
    ],
    "time zone",
  );
  return found && checkZone(found.zone ?? "");
}
