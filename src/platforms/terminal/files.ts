import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { basename } from "node:path";
import { AllotError } from "../../errors.js";
import type { Attachment } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission was denied",
  ENOSPC: "the disk is full",
  EEXIST: "a file of that name is there already",
};

function fileError(verb: string, path: string, error: unknown): AllotError {
  const code = error instanceof Error && "code" in error ? String(error.code) : "";
  return new AllotError(
    "bad_file",
    `I could not ${verb} ${path}: ${CAUSES[code] ?? `the system said ${code}`}. Check the path, or choose another.`,
  );
}

function expanded(path: string): string {
  // A path that is dragged into a terminal comes with its spaces escaped.
  return path.replaceAll("\\ ", " ").replace(/^~(?=[\\/])/, () => homedir());
}

/** Only the terminal turns a path into a file. The bot itself never opens one. */
export function localFile(path: string): Attachment {
  async function download(byteLimit: number): Promise<Uint8Array> {
    const chunks: Buffer[] = [];
    try {
      for await (const chunk of createReadStream(expanded(path), { end: byteLimit, highWaterMark: 2 ** 20 }))
        chunks.push(chunk);
    } catch (error) {
      throw fileError("read", path, error);
    }
    const bytes = Buffer.concat(chunks);
    if (bytes.length <= byteLimit) return bytes;
    throw new AllotError(
      "too_large",
      `${path} is larger than ${Math.round(byteLimit / 1e6)} MB. Split it, and import the parts one by one.`,
    );
  }
  return { name: basename(path), path, download };
}

async function contentFor(path: string, { blocks, file }: Reply): Promise<Uint8Array | string> {
  const wantsChart = /\.png$/i.test(path);
  const chart = blocks.find((block) => block.type === "chart")?.chart;
  if (wantsChart && chart) return (await import("../../reply/charts/draw.js")).drawChart(chart);
  if (!wantsChart && file) return file.content;
  const way = wantsChart
    ? "chart. Charts come with forecast, similar and allocate"
    : "file. To save its chart, end the name in .png; for a plan's table, add: as csv";
  throw new AllotError("not_found", `That answer has no ${way}.`);
}

/** Saves a reply's chart or file, for its owner's eyes only. */
export async function saveReply(path: string, reply: Reply): Promise<void> {
  const content = await contentFor(path, reply);
  // A .csv may be somebody's source, and a .json the store, so only a picture is ever written over.
  const flag = /\.png$/i.test(path) ? "w" : "wx";
  await writeFile(expanded(path), content, { mode: 0o600, flag }).catch((error: unknown) => {
    throw fileError("write", path, error);
  });
}
