import { createInterface } from "node:readline";
import { AllotError } from "../../errors.js";
import { type Answer, refusal } from "../../reply/conversation.js";
import type { Block, Reply } from "../../reply/reply.js";
import { Controls } from "./controls.js";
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

function withBlocks(reply: Reply, blocks: Block[]): Reply {
  return { blocks: [...reply.blocks, ...blocks] };
}

function hints(commands: string[]): Block[] {
  return commands.length > 0 ? [{ type: "note", text: `Next you can type: ${commands.join("  ·  ")}` }] : [];
}

function saveHints({ blocks, file }: Reply): Block[] {
  return hints([
    ...(blocks.some(({ type }) => type === "chart") ? ["save chart.png"] : []),
    ...(file ? [`save ${file.name}`] : []),
  ]);
}

export async function chat(session: TerminalSession): Promise<void> {
  let controls = new Controls({ blocks: [] });
  function shown(reply: Reply): string {
    controls = new Controls(reply);
    return renderText(withBlocks(reply, [...controls.blocks(), ...saveHints(reply)]), screen());
  }
  async function respond(line: string): Promise<string> {
    const taken = controls.take(line);
    if (Array.isArray(taken)) return renderText({ blocks: taken }, screen());
    if (!taken && line === "") return "";
    const { ok, reply } = await (taken ? session.press({ ...taken, progress }) : session.ask(line, { progress }));
    // A form that was refused stays open, so that one field can be put right.
    if (taken && !ok && !reply.buttons?.length) return renderText(withBlocks(reply, controls.blocks()), screen());
    return shown(reply);
  }

  await print(`${shown(await session.opening())}\n\nType help for more, and quit to leave.\n`);
  const lines = createInterface({ input: process.stdin, output: process.stdout, prompt: "\nallot> " });
  let open = true;
  lines.once("close", () => {
    open = false;
  });
  lines.prompt();
  for await (const line of lines) {
    if (/^\/?(?:quit|exit|bye)$/i.test(line.trim())) break;
    const text = await respond(line.trim());
    if (text) await print(`\n${text}\n`);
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
  else if (!answer.ok) {
    const suggested = hints(answer.reply.buttons?.flatMap(({ typed }) => typed ?? []) ?? []);
    process.stderr.write(`${renderText(withBlocks(answer.reply, suggested))}\n`);
  }
  // A file goes out bare, so that it can be piped.
  else await print(answer.reply.file?.content ?? `${renderText(answer.reply, screen())}\n`);
  return answer.ok ? 0 : 1;
}
