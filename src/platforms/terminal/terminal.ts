import { createInterface } from "node:readline";
import { AllotError } from "../../errors.js";
import { type Answer, refusal } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";
import { PLAIN, renderText, type Screen } from "./render.js";
import { jsonAnswer, type TerminalSession } from "./session.js";

const WIDEST = 110;
const EMPTY_LINE = "That line is empty. For the commands, send: help";

function screen(): Screen {
  const { isTTY, columns } = process.stdout;
  return isTTY ? { width: Math.min(WIDEST, columns || 80), styled: !process.env.NO_COLOR } : PLAIN;
}

/** Resolves once the text is out, so that a slow reader holds the next answer back. */
function print(text: string): Promise<void> {
  return new Promise((done) => process.stdout.write(text, () => done()));
}

function progress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`${text}\n`);
}

function withHints(reply: Reply): Reply {
  const hints = [
    ...(reply.buttons ?? []).flatMap(({ typed }) => typed ?? []),
    ...(reply.blocks.some(({ type }) => type === "chart") ? ["save chart.png"] : []),
    ...(reply.file ? [`save ${reply.file.name}`] : []),
  ];
  return hints.length > 0
    ? { blocks: [...reply.blocks, { type: "note", text: `Next you can type: ${hints.join("  ·  ")}` }] }
    : reply;
}

export async function chat(session: TerminalSession): Promise<void> {
  await print(
    `${renderText(withHints(await session.opening()), screen())}\n\nType help for more, and quit to leave.\n`,
  );
  const lines = createInterface({ input: process.stdin, output: process.stdout, prompt: "\nallot> " });
  let open = true;
  lines.once("close", () => {
    open = false;
  });
  lines.prompt();
  for await (const line of lines) {
    if (/^\/?(?:quit|exit|bye)$/i.test(line.trim())) break;
    if (line.trim() !== "")
      await print(`\n${renderText(withHints((await session.ask(line, { progress })).reply), screen())}\n`);
    if (open) lines.prompt();
  }
  lines.close();
}

function printJson(answer: Answer): Promise<void> {
  return print(`${JSON.stringify(jsonAnswer(answer))}\n`);
}

export async function answerLines(session: TerminalSession): Promise<void> {
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY })) {
    await printJson(
      line.trim() === "" ? refusal(new AllotError("not_understood", EMPTY_LINE)) : await session.ask(line),
    );
  }
}

/** Gives the exit code. */
export async function answerOnce(
  session: TerminalSession,
  line: string,
  options: { json: boolean; saveTo?: string },
): Promise<number> {
  const answer = await session.ask(line, { saveTo: options.saveTo, progress });
  if (options.json) await printJson(answer);
  else if (!answer.ok) process.stderr.write(`${renderText(answer.reply)}\n`);
  // A file goes out bare, so that it can be piped.
  else await print(answer.reply.file?.content ?? `${renderText(answer.reply, screen())}\n`);
  return answer.ok ? 0 : 1;
}
