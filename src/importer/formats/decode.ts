import { isUtf8 } from "node:buffer";
import { answer, menu } from "../answers.js";
import type { ImportContext } from "../context.js";
import { badFile, quote } from "../table.js";

/** What spreadsheets save. Left to choose among all that it knows, the detector takes short files for DOS code pages. */
const ENCODINGS = [
  ..."utf-8 utf-8-sig utf-16 utf-16le utf-16be utf-32 macroman cp932 cp949 gb18030 big5".split(" "),
  ...[1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257].map((page) => `windows-${page}`),
];
const FOREIGN_FIELD = /(?<=^|[\n\r\t,;"])[^\n\r\t,;"]{0,100}[^\0-\x7f][^\n\r\t,;"]{0,100}/;

/** A detector can err on a few names, so the preview shows one, as each likely code page reads it. */
export async function decodeText(bytes: Buffer, { answers, warnings, menus }: ImportContext): Promise<string> {
  if (!answers.encoding && isUtf8(bytes) && !bytes.includes(0)) return bytes.toString().replace(/^\ufeff+/, "");
  const [{ default: iconv }, { chardet }] = await Promise.all([import("iconv-lite"), import("jschardet")]);
  const likely = answers.encoding
    ? [answers.encoding]
    : chardet.detectAll(bytes, { includeEncodings: ENCODINGS, ignoreThreshold: true }).map(({ encoding }) => encoding);
  const [chosen, ...others] = likely.flatMap((name) => name?.toLowerCase().replace("-sig", "") ?? []);
  if (!chosen) throw badFile("That file is not a table. Send CSV, TSV, XLSX, JSON, BibTeX or RIS.");
  if (!iconv.encodingExists(chosen))
    throw badFile(`${quote(chosen)} is not an encoding. Write it like ${answer("encoding", "windows-1252")}.`);
  const text = iconv.decode(bytes, chosen);
  const rowAt = (index: number): number => text.slice(0, index).split(/\r\n?|\n/).length;
  const garbled = /\ufffd|[a-z]Ã[^\0-\x7f]/.exec(text);
  if (garbled && !answers.encoding)
    throw badFile(
      `Row ${rowAt(garbled.index)} has a letter in another encoding than the rest of the file. Retype it and save as UTF-8, ` +
        `or if the whole file is in one code page, name it like ${answer("encoding", "gbk")}.`,
    );
  const foreign = FOREIGN_FIELD.exec(text);
  if (!foreign || answers.encoding || chosen.startsWith("utf")) return text;
  const advice = "If that is wrong, save it as CSV UTF-8 or name its code page with `encoding=`.";
  const shown = `Read as ${chosen}, row ${rowAt(foreign.index)} has ${quote(foreign[0])}`;
  warnings.add(`The file is not Unicode. ${shown}. ${advice}`);
  // Up to its first foreign letter, the text has a character a byte.
  const sample = bytes.subarray(foreign.index, foreign.index + 400);
  const options = [chosen, ...others.filter((name) => iconv.encodingExists(name))].map((name) => ({
    value: name,
    label: `${name}: ${quote(FOREIGN_FIELD.exec(iconv.decode(sample, name))?.[0] ?? "")}`,
  }));
  menus.set("encoding", menu("encoding", options));
  return text;
}
