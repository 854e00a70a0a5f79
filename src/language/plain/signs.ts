import type { IntentName } from "./examples/list.js";
import type { Term } from "./terms.js";

/**
 * Concepts, entities and words, one of which a message needs for each of these intents. The classifier only adds up
 * evidence, so without this a few common words could pick an intent that nothing in the message speaks of.
 */
const SIGNS: Partial<Record<IntentName, string>> = {
  compare:
    "COMPARE BEST BETTER WHO or than that order average stand far gap same good weight keeping measure overtake catch next contrast as from",
  response: "R RESPONSE MORE diminishing overloaded ceiling curve limit scale scales",
  similar: `SIMILAR COMPARE like next another second mini same type kind sort following become tracking use used basing
    base nearest turn turning way double reference benchmarks modelled modelling borrowed mentor`,
  team: `WHO PEOPLE TEAM NOVICE SENIOR NOW P R U DATA HISTORY ROW SPAN roster status loaded uploaded stand tracking split`,
  everyone: "WHO EACH REST TOTAL plan allocation table full all that it",
  leaves: `LEAVE WITHOUT ABSENT lose lost losing go goes goes_to going went offer dependent disappears replace not
    elsewhere moves job looking`,
  hires: "HIRE PEOPLE NOVICE ADD another team lab group positions",
  budget: "NEED TARGET HOW_MANY R budget want wants expects cost backwards path",
  accept: "ACCEPT YES go do use plan deal sold take happen execute roll one like stone going effect",

  privacy: "PRIVACY DATA see sees know told notified read share shared keep sent between gdpr find safe listening",
  backtest: "you your yourself this it these FORECAST METHOD accuracy accurate error",
  rename: "RENAME CORRECT is now be to as changed married",
  define: "DEFINE is are explain how why when counts get tell",
  missing: "missing gaps gap reported enter entered submitted outstanding yet in sent report",
  model: "METHOD coefficients parameters squared values fit significant",
  plans: "plan plans decide decided promised agree agreed accepted",
  sync: "refresh reload resync sync source latest",
  schedule: "RATE every schedule automatically reminder",
  export: "EXPORT file copy",
  about: "know about profile info DATA who on",
};

export function hasSignOf(intent: IntentName, terms: readonly Term[]): boolean {
  const signs = SIGNS[intent]?.split(/\s+/).map((sign) => (/^[a-z]/.test(sign) ? sign.replaceAll("_", " ") : sign));
  return !signs || terms.some(({ tags }) => signs.some((sign) => tags.has(sign)));
}
