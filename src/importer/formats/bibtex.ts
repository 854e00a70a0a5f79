import { badFile } from "../table.js";
import type { BibliographyEntry } from "./references.js";

/** Each macro, and the combining mark or the letter that it stands for. */
const [ACCENTS, LETTERS] = [
  "`:\u0300 ':\u0301 ^:\u0302 ~:\u0303 =:\u0304 u:\u0306 .:\u0307 \":\u0308 r:\u030a H:\u030b v:\u030c d:\u0323 c:\u0327 k:\u0328",
  "ss:ß o:ø O:Ø l:ł L:Ł aa:å AA:Å ae:æ AE:Æ oe:œ OE:Œ i:i j:j dj:đ DJ:Đ",
].map((pairs) => new Map(pairs.split(" ").map((pair) => pair.split(":") as [string, string])));

/** Accents become letters; other macros, braces and footnote marks go. */
function fromTex(tex: string): string {
  return tex
    .replace(/\$[^$]{0,40}\$|\\textsuperscript\s*\{[^}]*\}/g, "")
    .replace(/\\([a-zA-Z]+)\s*/g, (whole, macro) => LETTERS.get(macro) ?? (macro.length === 1 ? whole : ""))
    .replace(/\\([`'^~=."]|[urHvdck](?![a-zA-Z]))[\s{]*(\p{L})/gu, (_, accent, letter) => letter + ACCENTS.get(accent))
    .replace(/[{}\\]/g, "")
    .replace(/[~\s]+/g, " ")
    .trim()
    .normalize("NFC");
}

/** Where the group that opens at `from` closes, or -1. A quotation mark inside braces, or as an accent, is text. */
function closing(text: string, from: number): number {
  const end = { "{": "}", "(": ")", '"': '"' }[text[from]];
  let [depth, isQuoted] = [0, false];
  for (let at = from + 1; at < text.length; at++) {
    const letter = text[at];
    if (letter === "\\" && text[at + 1] !== "}" && text[at + 1] !== "{") at++;
    else if (letter === end && depth === 0 && !isQuoted) return at;
    else if (letter === "{") depth++;
    else if (letter === "}") depth--;
    else if (letter === '"' && depth === 0 && end === ")") isQuoted = !isQuoted;
  }
  return -1;
}

/** A value is groups, numbers and `@string` names, joined by #. */
function readFields(body: string, macros: Map<string, string>): Map<string, string> {
  const fields = new Map<string, string>();
  const name = /(?<![\w.:-])([\w.:-]+)\s*=\s*/g;
  const [word, joiner] = [/[^\s,#]*/y, /\s*#\s*/y];
  for (let found = name.exec(body); found; found = name.exec(body)) {
    let [at, value] = [name.lastIndex, ""];
    do {
      if (body[at] === "{" || body[at] === '"') {
        const end = closing(body, at) + 1 || body.length;
        value += body.slice(at + 1, end - 1);
        at = end;
      } else {
        word.lastIndex = at;
        const bare = word.exec(body)?.[0] ?? "";
        value += macros.get(bare.toLowerCase()) ?? bare;
        at += bare.length;
      }
      name.lastIndex = joiner.lastIndex = at;
      at = joiner.test(body) ? joiner.lastIndex : -1;
    } while (at >= 0);
    if (!fields.has(found[1].toLowerCase())) fields.set(found[1].toLowerCase(), value);
  }
  return fields;
}

/** An "and" inside braces is part of an organisation's name. */
function splitNames(field: string): string[] {
  const names = [""];
  let depth = 0;
  for (const piece of field.replace(/\s+/g, " ").split(/([{}]| and )/i)) {
    depth += Number(piece === "{") - Number(piece === "}");
    if (depth === 0 && piece.toLowerCase() === " and ") names.push("");
    else names[names.length - 1] += piece;
  }
  return names.map(fromTex).filter((name) => name !== "");
}

export function isBibtex(text: string): boolean {
  return /^[ \t]*@[a-z]+\s{0,9}[{(][^\n]{0,200}\s{0,99}[\w-]{1,40}\s{0,40}=/im.test(text);
}

export function readBibtex(whole: string): BibliographyEntry[] {
  const text = whole.replace(/\r\n?/g, "\n").replace(/^[ \t]*%.*/gm, "");
  const macros = new Map<string, string>();
  const references: BibliographyEntry[] = [];
  const entry = /@([a-z]+)\s*(?=[{(])|\n/gi;
  let line = 1;
  for (let found = entry.exec(text); found; found = entry.exec(text)) {
    if (found[1]) {
      const end = closing(text, entry.lastIndex);
      if (end < 0) throw badFile(`The entry in line ${line} has a brace that never closes. Close it, or remove it.`);
      const type = found[1].toLowerCase();
      const fields = readFields(text.slice(entry.lastIndex + 1, end), macros);
      const field = (name: string): string => fields.get(name) ?? "";
      if (type === "string") for (const [name, value] of fields) macros.set(name, value);
      else if (type !== "comment" && type !== "preamble") {
        const [authors, date] = [splitNames(field("author")), field("year") || field("date")];
        references.push({ number: line, authors, date, title: fromTex(field("title")), type, doi: field("doi") });
      }
      entry.lastIndex = end + 1;
    }
    line += text.slice(found.index, entry.lastIndex).split("\n").length - 1;
  }
  return references;
}
