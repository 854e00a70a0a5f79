import { is, type Sketch } from "../terms/term.js";

const PASSED_OVER = /^(?:the|a|an|our|please)$/;
const MARKS_LEFT_OUT = ["MENDED", "PRONOUN", "CODE", "WORD"];
const SHORT_MESSAGES = [1, 2, 4, 8];
/** The words that only hold a fragment together, as in "and what about Bob?". */
const GLUE = /^(?:and|what about|how about|now|then|for|in|with|at|ok|so|but|of|on|just|only|'s)$/;

/** A term's entity, marks and concepts. A stranger's name stands where a person's would. */
export function classesOf({ text, entity, tags }: Sketch): string[] {
  const classes = [...tags].filter((tag) => /^[A-Z_]+$/.test(tag) && !MARKS_LEFT_OUT.includes(tag));
  if (entity === "NAME") return [...classes, "P"];
  if (entity === "NEXT" || entity === "LAST" || entity === "WHEN") return [...classes, "TIME"];
  return !entity && /..ed$/.test(text) && text !== "need" ? [...classes, "PAST"] : classes;
}

export function rootOf({ text, entity }: Sketch): string {
  return entity ?? text.replace(/(?<=\w{3})(?:ing|e?s|e)$/, "");
}

/** A word and its concepts, under any of which it counts as known. */
export function formsOf(term: Sketch): string[] {
  return [rootOf(term), ...classesOf(term)].filter((form) => form !== "PAST");
}

/** The "history" of "her forecast, not her history". */
function isRuledOut(terms: readonly Sketch[], at: number): boolean {
  const isTopic = is(terms[at], "forecast", "prediction", "projection", "history", "plan");
  return isTopic && terms.slice(Math.max(0, at - 3), at).some(({ text }) => text === "not");
}

/** For the intent: words, concepts and entities alone, side by side, and in pairs from anywhere in the message. */
export function messageFeatures(all: readonly Sketch[]): string[] {
  const terms = all.filter(({ entity, text }, at) => (entity || !PASSED_OVER.test(text)) && !isRuledOut(all, at));
  const words = terms.map(rootOf);
  const classes = terms.map(classesOf);
  const features = new Set(["bias", `length ${SHORT_MESSAGES.findIndex((most) => terms.length <= most)}`]);
  if (terms.every(({ entity, text }) => entity || GLUE.test(text))) features.add("fragment");
  for (const entity of ["P", "N", "R", "X"])
    features.add(`${entity} times ${Math.min(2, words.filter((word) => word === entity).length)}`);
  if (!terms.some((term) => is(term, "P", "R", "O", "U", "TEAM")))
    features.add(`nobody and ${words.includes("X") || words.includes("NAME")}`);
  const forms = [["^"], ...words.map((word, at) => [...new Set([word, ...classes[at]])]), ["$"]];
  for (const [at, own] of forms.entries()) {
    for (const form of own) {
      for (const word of form.split(" ")) features.add(word);
      for (const next of forms[at + 1] ?? []) features.add(`${form}_${next}`);
    }
  }
  const present = [...new Set(classes.flat())].sort();
  for (const [at, one] of present.entries()) for (const other of present.slice(at + 1)) features.add(`${one}&${other}`);
  return [...features];
}

const WINDOW = [-3, -2, -1, 1, 2, 3];
const [REACH, FURTHEST] = [7, 20];

/** For the roles in one message: what stands around each term, and the roles of the nearest terms that have one yet. */
export function termFeatures(
  terms: readonly Sketch[],
  intent: string,
): (at: number, roles: readonly (string | undefined)[]) => string[] {
  const forms = terms.map((term) => [...new Set([rootOf(term), ...classesOf(term)])]);
  const order = terms.map(({ entity }) => entity);
  const entities = [...new Set(order)].filter((entity) => entity !== undefined);
  return (at, roles) => {
    const term = terms[at];
    const word = (step: number): string => forms[at + step]?.[0] ?? "|";
    const isApart = (step: number): boolean => terms[at + step]?.clause !== term.clause;
    const features = new Set([`in ${intent}`, `^ ${isApart(-1)} ${word(1)}`, `$ ${isApart(1)} ${word(-1)}`]);
    for (const own of forms[at]) features.add(own).add(`${own} in ${intent}`);
    for (const step of WINDOW) {
      for (const form of forms[at + step] ?? ["|"]) {
        features.add(`${step} ${form}`);
        if (Math.abs(step) > 1) continue;
        features.add(`${step} ${form} ${isApart(step)}`).add(`${step} ${form} ${word(0)}`);
        features.add(`${step} ${form} in ${intent}`).add(`${step} ${form} ${word(2 * step)}`);
        features.add(`${step} ${form} across ${word(-step)}`);
      }
    }
    for (const side of [-1, 1]) {
      // The words up to the next entity of the same kind are this one's own.
      let step = side;
      for (; Math.abs(step) <= REACH && !isApart(step) && word(step) !== word(0); step += side)
        for (const form of forms[at + step]) features.add(`${side} near ${form}`).add(`near ${form}`);
      for (step = side; terms[at + step] && !(terms[at + step].entity && roles[at + step] !== undefined); )
        step += side;
      const neighbour = `${side} role ${word(step)}:${roles[at + step]}`;
      features.add(`${neighbour} ${isApart(step)}`).add(`${neighbour} ${Math.min(3, Math.abs(step))} ${word(side)}`);
      for (const entity of entities) {
        const isFar = side < 0 ? order.indexOf(entity) < at : order.lastIndexOf(entity) > at;
        if (isFar) features.add(`${side} far ${entity} in ${intent}`);
      }
    }
    for (let place = Math.max(0, at - FURTHEST); place <= at + FURTHEST; place++)
      if (roles[place] !== undefined) features.add(`has ${forms[place][0]}:${roles[place]}`);
    return [...features];
  };
}
