import { writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { AllotError } from "../../errors.js";
import { expandedPath, fileError, readLocalFile } from "../../net/bytes.js";
import type { Attachment } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";

/** A path from chat is never opened: only the terminal turns one into a file. */
export function localFile(path: string): Attachment {
  return { name: basename(path), path, download: (byteLimit) => readLocalFile(expandedPath(path), byteLimit, path) };
}

export function isPicture(path: string): boolean {
  return /\.png$/i.test(path);
}

async function contentFor(path: string, { blocks, file }: Reply): Promise<Uint8Array | string> {
  const wantsChart = isPicture(path);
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
  const flag = isPicture(path) ? "w" : "wx";
  await writeFile(expandedPath(path), content, { mode: 0o600, flag }).catch((error: unknown) => {
    throw fileError("write", path, error);
  });
}
