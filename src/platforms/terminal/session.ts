import { TERMINAL_USER } from "../../access/roles.js";
import { DEMO_LABEL } from "../../demo/lab.js";
import { AllotError } from "../../errors.js";
import { type Answer, type Bot, type Press, refusal } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";
import { isPicture, localFile, saveReply } from "./files.js";
import { renderText } from "./render.js";

const IMPORT = /^\/?import\s+(?![a-z]+=|(?:confirm|cancel)$)(?:"([^"]+)"|'([^']+)'|(.+?))(\s+[a-z]+=.*)?$/is;
/** An unquoted location is put in quotes, where nothing in it is taken for emphasis. */
const SOURCE_ADD = /^(\/?sources?\s+add\s+\S+\s+)(?!["']|[a-z]+=)([^"]+?)(?=\s+[a-z]+=|$)/is;
const PATH = String.raw`(?:"([^"]+)"|(\S+\.(?:png|csv|json)))`;
const SAVE = /^\/?save(?:\s+(?:"([^"]+)"|(.+)))?$/i;
const EXPORT_TO = new RegExp(
  String.raw`^(\/?(?:export|template)\b.*?)\s+(?:to\s+)?(?=\S.*\.(?:csv|json)"?$)${PATH}$`,
  "i",
);
const NO_IMPORT_IN_DEMO =
  "The demo lab is simulated, and never mixes with real data. Start with a store of your own: allot --data lab.json (from a checkout: npm start -- --data lab.json)";

const DEMO_OPENING: Reply = {
  blocks: [
    { type: "headline", text: `Allot. ${DEMO_LABEL}` },
    {
      type: "text",
      text: "Eight professors, twenty years of papers and PhD students, and Hana, who joined three years ago. Try:",
    },
    {
      type: "examples",
      items: [
        { command: "allocate 10 phd", purpose: "who should get next year's students" },
        { command: "why does Dan get that many?", purpose: "the reason for one share" },
        { command: "how will Alice do with two students?", purpose: "a forecast with its range" },
        { command: "who is Hana most like?", purpose: "how a newcomer is forecast" },
      ],
    },
    { type: "note", text: "For your own data, start again with: --data lab.json" },
  ],
};

/** A script's answer. Its fields are a promise: see docs/commands.md. */
type JsonAnswer =
  | { ok: true; kind: string; data: Record<string, unknown>; text: string }
  | { ok: false; error: { code: string; message: string } };

export function jsonAnswer(answer: Answer): JsonAnswer {
  return answer.ok
    ? { ok: true, kind: answer.kind, data: { ...answer.data }, text: renderText(answer.reply) }
    : { ok: false, error: answer.error };
}

function withNote(reply: Reply, text: string): Reply {
  return { ...reply, blocks: [...reply.blocks, { type: "note", text }] };
}

/** The terminal's side of a conversation: it adds what only it can do, which is to read and write local files. */
export class TerminalSession {
  readonly #bot: Bot;
  readonly #demo: boolean;
  #last: Reply = { blocks: [] };

  constructor(bot: Bot, demo: boolean) {
    this.#bot = bot;
    this.#demo = demo;
  }

  /** `saveTo` is a path for the answer's chart or file. */
  async ask(line: string, options: { saveTo?: string; progress?(text: string): void } = {}): Promise<Answer> {
    return this.#labelled(this.#answer(line.trim(), options));
  }

  press(pressed: Pick<Press, "action" | "values" | "progress">): Promise<Answer> {
    return this.#labelled(this.#bot.press({ from: TERMINAL_USER, ...pressed }));
  }

  async #labelled(answering: Promise<Answer>): Promise<Answer> {
    try {
      const answer = await answering;
      if (answer.ok && answer.kind !== "save") this.#last = answer.reply;
      if (!this.#demo || !answer.ok || answer.kind === "demo") return answer;
      return {
        ...answer,
        data: { ...answer.data, simulated: true },
        reply: withNote(answer.reply, `${DEMO_LABEL} Changes are not kept.`),
      };
    } catch (error) {
      if (!(error instanceof AllotError)) throw error;
      return refusal(error);
    }
  }

  async opening(): Promise<Reply> {
    return this.#demo ? DEMO_OPENING : await this.#bot.home(TERMINAL_USER);
  }

  async #answer(
    line: string,
    { saveTo, progress }: { saveTo?: string; progress?(text: string): void },
  ): Promise<Answer> {
    const save = SAVE.exec(line);
    if (save) return this.#saveLast(save[1] ?? save[2] ?? this.#last.file?.name ?? "allot-chart.png");
    const imported = IMPORT.exec(line);
    const exported = EXPORT_TO.exec(line);
    const attachments = imported ? [localFile(imported[1] ?? imported[2] ?? imported[3])] : [];
    if (this.#demo && (imported || /^\/?sources?\s+add\b|\n/i.test(line)))
      throw new AllotError("not_allowed", NO_IMPORT_IN_DEMO);
    const text = imported ? `import${imported[4] ?? ""}` : (exported?.[1] ?? line.replace(SOURCE_ADD, '$1"$2"'));
    const answer = await this.#bot.answer({ from: TERMINAL_USER, text, mentions: [], attachments, progress });
    if (!answer.ok) return answer;
    const path = saveTo ?? exported?.[2] ?? exported?.[3];
    if (path === undefined) return answer;
    await this.#save(path, answer.reply);
    return { ...answer, reply: withNote({ ...answer.reply, file: undefined }, `Saved ${path}`) };
  }

  /** A plan keeps its chart behind the button for everyone's shares. */
  async #save(path: string, reply: Reply): Promise<void> {
    const everyone = reply.buttons?.find(({ typed }) => typed === "everyone");
    if (!everyone || !isPicture(path) || reply.blocks.some(({ type }) => type === "chart"))
      return saveReply(path, reply);
    return saveReply(path, (await this.#bot.press({ from: TERMINAL_USER, action: everyone.action, values: {} })).reply);
  }

  async #saveLast(path: string): Promise<Answer> {
    await this.#save(path, this.#last);
    return { ok: true, kind: "save", data: { path }, reply: { blocks: [{ type: "headline", text: `Saved ${path}` }] } };
  }
}
