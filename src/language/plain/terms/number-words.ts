import { readFigure, readOrdinal } from "../../text/numbers.js";
import type { Found, Tag } from "./term.js";

const LAST_HOUR = 12;
/** "One" after these is a pronoun. */
const BEFORE_A_PRONOUN_ONE =
  /^(?:the|this|that|which|new|last|first|second|next|good|better|best|other|right|old|previous|nice|great|quick|safe|safer)$/;
/** Changes from today's amount, in per cent. */
const MULTIPLES = new Map(
  Object.entries({
    double: 100,
    doubled: 100,
    doubling: 100,
    twice: 100,
    "2x": 100,
    triple: 200,
    tripled: 200,
    halve: -50,
    halved: -50,
    halving: -50,
  }),
);

export function readNumber(words: string[], before: string, isCounting: boolean): Found | undefined {
  const multiple = MULTIPLES.get(words[0]);
  const percent = (value: number, length: number, ...marks: Tag[]): Found => ({
    entity: "N",
    figure: { value, money: false },
    length,
    marks: ["PERCENT", ...marks],
  });
  if (multiple) return words[1] === "check" ? undefined : percent(multiple, 1, "SIGNED");
  if (words[0] === "zero" && /^(?:from|a)$/.test(before) && words[1] !== "to") return undefined;
  if (words[0] === "none" || (words[0] === "one" && BEFORE_A_PRONOUN_ONE.test(before))) return undefined;
  // With "a fourth student" someone has four.
  const ordinal = words[0] === "a" ? (readOrdinal(words[1]) ?? 0) : 0;
  if (ordinal >= 2 && (isCounting || /^(?:gets?|got|with|had|takes?|given|wants)$/.test(before)) && words[2] !== "of")
    return { entity: "N", figure: { value: ordinal, money: false }, length: 2, marks: ["ARTICLE"] };
  if (words[0] === "a" && words[1] === "single") return { entity: "N", figure: { value: 1, money: false }, length: 2 };
  if (words[0] === "a" && /^(?:couple|pair)$/.test(words[1]))
    return { entity: "N", figure: { value: 2, money: false }, length: words[2] === "of" ? 3 : 2 };
  const signed = words[0] === "+";
  const figure = readFigure(words.slice(Number(signed)));
  if (!figure && words[0] === "half")
    return /^an?$/.test(words[1]) ? { entity: "N", figure: { value: 0.5, money: false }, length: 2 } : percent(50, 1);
  if (!figure) return undefined;
  const length = figure.length + Number(signed);
  const marks: Tag[] = signed || figure.value < 0 ? ["SIGNED"] : figure.money ? ["MONEY"] : [];
  return words[length] === "%" ? percent(figure.value, length + 1, ...marks) : { entity: "N", figure, length, marks };
}

/** How many words make up a time of day, a wait or a "1:1". Their numbers belong to the asker's day, not to the team. */
export function readClock(words: string[], before: string[]): number | undefined {
  if (/^1 (?::|on|to) 1\b/.test(words.join(" ")) && /^(?:a|my|our|the|his|her|'s)$/.test(before.at(-1) ?? "")) return 3;
  const figure = readFigure(words);
  if (!figure) return undefined;
  const [unit = "", next = ""] = words.slice(figure.length);
  const isWait = unit === "min" && (before.at(-1) === "in" || /^(?:till|until|before)$/.test(next));
  if (isWait || /^(?:mins|minutes?|secs?|seconds|am|pm|o'clock)$/.test(unit)) return figure.length + 1;
  const isAppointment = /^(?:meets?|meeting|call|review|board|standup|sync|qbr) at$/.test(before.join(" "));
  return isAppointment && figure.value <= LAST_HOUR ? figure.length : undefined;
}
