import { StringDecoder } from "node:string_decoder";
import { setImmediate } from "node:timers/promises";
import { Unzip, UnzipInflate } from "fflate";
import { Parser } from "htmlparser2";
import { checkLimit, UNPACKED_BYTE_LIMIT } from "../limits.js";

/** Packed data grows at most a thousandfold, so a small chunk cannot carry memory far past the limit. */
const PACKED_CHUNK_BYTES = 16_384;
const XML_CHUNK_BYTES = 131_072;
const PART_LIMIT = 2000;
const DEPTH_LIMIT = 50;

function checkUnpacked(bytes: number): void {
  checkLimit(bytes, UNPACKED_BYTE_LIMIT, "bytes once unpacked");
}

/** Counts the bytes as they come out, since the sizes that an archive declares may be false. */
export async function unpack(bytes: Uint8Array, isWanted: (name: string) => boolean): Promise<Map<string, Buffer>> {
  const parts = new Map<string, Buffer>();
  let unpacked = 0;
  let count = 0;
  const archive = new Unzip((file) => {
    checkLimit(++count, PART_LIMIT, "parts");
    if (!isWanted(file.name)) return;
    checkUnpacked(unpacked + (file.originalSize ?? 0));
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      unpacked += piece.length;
      checkUnpacked(unpacked);
      pieces.push(piece);
      if (isLast) parts.set(file.name, Buffer.concat(pieces.splice(0)));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let from = 0; from < bytes.length; from += PACKED_CHUNK_BYTES) {
    archive.push(bytes.subarray(from, from + PACKED_CHUNK_BYTES), from + PACKED_CHUNK_BYTES >= bytes.length);
    await setImmediate();
  }
  return parts;
}

export type Attributes = Record<string, string | undefined>;

/** Tags come without their namespace prefix. `text` is what stood just before the closing tag. */
interface XmlVisitor {
  open?(tag: string, attributes: Attributes): void;
  close?(tag: string, text: string): void;
}

export async function visitXml(xml: Buffer, visitor: XmlVisitor): Promise<void> {
  const local = (tag: string): string => tag.slice(tag.indexOf(":") + 1);
  let text = "";
  let depth = 0;
  const parser = new Parser(
    {
      onopentag: (tag, attributes) => {
        checkLimit(++depth, DEPTH_LIMIT, "levels of XML");
        text = "";
        visitor.open?.(local(tag), attributes);
      },
      ontext: (piece) => {
        text += piece;
      },
      onclosetag: (tag) => {
        depth--;
        visitor.close?.(local(tag), text);
      },
    },
    { xmlMode: true },
  );
  const decoder = new StringDecoder();
  for (let from = 0; from < xml.length; from += XML_CHUNK_BYTES) {
    parser.write(decoder.write(xml.subarray(from, from + XML_CHUNK_BYTES)));
    await setImmediate();
  }
  if (depth > 0) throw new SyntaxError("The XML is cut short.");
}
