import { isUtf8 } from "node:buffer";
import { answer } from "../answers.js";
import { menu } from "../choices.js";
import { badFile, type ImportContext, listOf, question, quote } from "../table.js";

const SAMPLE_BYTES = 4096;
const SAMPLE_WORDS = 300;

/** chardet's confidence, out of 100, from which its guess is more than chance. */
const SURE_CONFIDENCE = 50;
/** Names bring a few rare characters with them. */
const EVERYDAY_SHARE = 0.7;

interface CodePage {
  name: string;
  /** The words that its users write. Read in the wrong page, text is seldom all of this form. */
  word: RegExp;
  /** What settles the matter where later pages fit as well. */
  telltale?: RegExp;
  /** The bytes of its everyday characters. Almost any bytes make some Chinese character, but seldom a common one. */
  everyday?: RegExp;
}

const CODE_PAGES: CodePage[] = [
  { name: "windows-1252", word: /^(?=.*[a-z]|.$)(?!.*[^a-z]{4})[a-zß-öø-ÿœšžºª]+$/iu, telltale: /./ },
  { name: "windows-1250", word: /^(?=.*[a-z])(?!.*[^a-z]{4})\p{Script=Latin}+$/iu, telltale: /[a-z]{3}/ },
  { name: "windows-1251", word: /^(?:[А-ЯЁЄІЇ]?[а-яёєіїґ]+|[А-ЯЁЄІЇ]+)$/u, telltale: /[А-Я][а-я]{2}/u },
  { name: "windows-1253", word: /^(?:[Ά-Ϋ]?[ά-ώ]+|[Ά-Ϋ]+)$/u, telltale: /[Ά-Ϋ][ά-ώ]{2}/u },
  { name: "windows-1255", word: /^\p{Script=Hebrew}+$/u },
  { name: "windows-1256", word: /^\p{Script=Arabic}+$/u },
  {
    name: "shift_jis",
    word: /^[a-zA-Zぁ-ヿ\p{Script=Han}]+$/u,
    telltale: /[ぁ-ヿ]{2}/u,
    everyday: /[\x81-\x83\x88-\x98][\x40-\xfc]/,
  },
  { name: "euc-kr", word: /^\p{Script=Hangul}+$/u, everyday: /[\xb0-\xc8][\xa1-\xfe]/ },
  { name: "gb18030", word: /^[a-zA-Z\p{Script=Han}]+$/u, everyday: /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/ },
  { name: "big5", word: /^\p{Script=Han}+$/u, everyday: /[\xa1\xa4-\xc6][\x40-\xfe]/ },
  { name: "macintosh", word: /^(?=.*[a-zA-Z])\p{Lu}?[a-zß-ÿ]+$/u },
];

function unicodeForm(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 4);
  if (start === "fffe0000" || start === "0000feff") return "utf-32";
  if (/^(fffe|feff)/.test(start)) return "utf-16";
  // Without a mark, UTF-16 shows by the zero in every second byte of Latin text.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > sample.length / 4 && zerosAt(0) < sample.length / 16) return "utf-16le";
  if (zerosAt(0) > sample.length / 4 && zerosAt(1) < sample.length / 16) return "utf-16be";
  return undefined;
}

/** The stretches between separators that are not plain ASCII, each still a character a byte. */
function foreignFields(raw: string): string[] {
  const fields = new Set<string>();
  for (const [field] of raw.matchAll(/[^\n\r\t,;"]{1,200}/g)) {
    if (/[\x80-\xff]/.test(field) && fields.add(field).size === SAMPLE_WORDS) break;
  }
  return [...fields];
}

function isPlausible(text: string, word: RegExp): boolean {
  // Signs that a spreadsheet puts beside figures and words are no evidence either way.
  const words = text
    .replace(/[€£¥°§](?!\p{L})|[’‘“”–—…·\u00a0\u3000-\u3003\u3008-\u3011\uff01-\uff5e]/gu, " ")
    .split(/[\0-@[-`{-\x7f]+/);
  const hasStrayCapital = /\p{Ll}(?![A-Z])\p{Lu}/u.test(text);
  return !hasStrayCapital && words.every((piece) => /^[a-z]*$/i.test(piece) || word.test(piece));
}

/** The share of two-byte characters that are everyday ones. */
function everydayShare(sample: Buffer, { everyday }: CodePage): number {
  const pairs = sample.toString("latin1").match(/[\x80-\xff][\s\S]?/g) ?? [];
  // One accented Latin letter makes a pair with the letter after it, but never a run of pairs.
  const isRun = /(?<![a-z])[\x80-\xff][\x40-\xff][\x80-\xff][\x40-\xff]/i.test(sample.toString("latin1"));
  return everyday && isRun ? pairs.filter((pair) => everyday.test(pair)).length / pairs.length : 0;
}

/** The East Asian page in which the text is commonplace, if one stands out. */
function mostEveryday(sample: Buffer, pages: CodePage[]): string | undefined {
  const shares = pages.map((page) => everydayShare(sample, page));
  const best = Math.max(...shares);
  const isAlone = shares.filter((share) => share === best).length === 1;
  const hasAlphabet = pages.some(({ name }) => /^windows-125[56]/.test(name));
  return best >= EVERYDAY_SHARE && isAlone && !hasAlphabet ? pages[shares.indexOf(best)].name : undefined;
}

function isMostlyUtf8(sample: Buffer): boolean {
  const letters = sample.toString("utf8").match(/[^\0-\x7f]/gu) ?? [];
  return letters.filter((letter) => letter === "\ufffd").length * 2 <= letters.length;
}

async function decodeCodePage(bytes: Buffer, context: ImportContext): Promise<string> {
  const [{ default: iconv }, { analyse }] = await Promise.all([import("iconv-lite"), import("chardet")]);
  const raw = bytes.toString("latin1");
  const fields = foreignFields(raw);
  const bytesOf = (field: string): Buffer => Buffer.from(field, "latin1");
  const odd = fields.find((field) => !isUtf8(bytesOf(field))) ?? fields[0];
  const row = raw.slice(0, raw.indexOf(odd)).split(/\r\n?|\n/).length;
  const sample = bytesOf(fields.join(" "));
  const pages = CODE_PAGES.filter(({ name, word }) => isPlausible(iconv.decode(sample, name), word));
  const eastAsian = mostEveryday(sample, pages);
  if (raw.startsWith("ï»¿") || (!eastAsian && isMostlyUtf8(sample))) {
    throw badFile(
      `Row ${row} has a letter in another encoding than the rest of the file. Retype it and save as UTF-8, ` +
        `or if the whole file is in one code page, name it like ${answer("encoding", "gbk")}.`,
    );
  }
  const plausible = pages.map(({ name }) => name);
  const [guess] = analyse(sample).filter(({ confidence }) => confidence >= SURE_CONFIDENCE);
  const chosen =
    pages.find(({ name, telltale }) => pages.length === 1 || telltale?.test(iconv.decode(sample, name)))?.name ??
    eastAsian ??
    plausible.find((name) => name === guess?.name.toLowerCase());
  const shown = (name: string): string => quote(iconv.decode(bytesOf(odd), name));
  if (chosen) {
    context.warnings.add(
      `The file is not Unicode. Read as ${chosen}, row ${row} has ${shown(chosen)}. ` +
        "If that is wrong, save it as CSV UTF-8 or name its code page with `encoding=`.",
    );
    return iconv.decode(bytes, chosen);
  }
  const offers =
    plausible.length > 0 ? plausible : ["windows-1252", "windows-1250", "windows-1251", "gbk", "shift_jis"];
  const choices = offers.map((name) => `${answer("encoding", name)} for ${shown(name)}`);
  throw question(
    `Row ${row} has letters in an unknown encoding. Save it as CSV UTF-8, or add ${listOf(choices, "or")}.`,
    menu(
      "encoding",
      offers.map((name) => ({ value: name, label: `${name}: ${shown(name)}` })),
    ),
  );
}

function isBinary(bytes: Buffer): boolean {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const controls = sample.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  return controls > Math.max(2, sample.length / 50) || sample.toString("latin1", 0, 5) === "%PDF-";
}

export async function decodeText(bytes: Buffer, context: ImportContext): Promise<string> {
  const encoding = unicodeForm(bytes) ?? context.answers.encoding;
  if (encoding) {
    const { default: iconv } = await import("iconv-lite");
    if (iconv.encodingExists(encoding)) return iconv.decode(bytes, encoding);
    throw badFile(`${quote(encoding)} is not an encoding. Write it like ${answer("encoding", "windows-1252")}.`);
  }
  if (isBinary(bytes)) throw badFile("That file is not a table. Send CSV, TSV, XLSX, JSON, BibTeX or RIS.");
  return isUtf8(bytes) ? bytes.toString("utf8").replace(/^\ufeff+/, "") : decodeCodePage(bytes, context);
}
