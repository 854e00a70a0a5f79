import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { COMMANDS } from "../src/commands/list.js";
import { demoState } from "../src/demo/lab.js";
import { openStore } from "../src/store/open.js";
import { emptyState } from "../src/store/state.js";
import { galleryChat, MANAGER, member } from "./platforms/gallery/chat.js";
import { QUESTIONS } from "./platforms/gallery/questions.js";
import { renderGallery } from "./platforms/gallery/render.js";

// Draws replies as Slack and Teams would show them on a phone.
//   npm run gallery -- [--only PART_OF_A_NAME]     every kind of reply, on the simulated demo lab
//   npm run gallery -- MESSAGE... [--all]          the last reply, or each; "[Why]" presses a button, "@file" attaches it
// Options: --out FOLDER, --data STORE (only read), --as EMAIL (a member), --wide (at desktop width too)
const text = { type: "string" } as const;
const flag = { type: "boolean" } as const;
const { values: options, positionals: messages } = parseArgs({
  options: { out: text, data: text, as: text, only: text, all: flag, wide: flag },
  allowPositionals: true,
});

async function someReplies() {
  const chat = galleryChat(options.data ? await (await openStore(options.data)).read() : demoState());
  const from = options.as ? member(options.as) : MANAGER;
  for (const [index, message] of messages.entries()) {
    const name = `${index + 1}-${message.replace(/\W+/g, "-").replace(/^-|-$/g, "").slice(0, 30)}`;
    const file = message.startsWith("@") && { name: basename(message), download: () => readFile(message.slice(1)) };
    await chat.say(name, file ? "" : message, from, file ? [file] : []);
  }
  await chat.close();
  return options.all ? chat.shown : chat.shown.filter(({ name }) => name.startsWith(`${messages.length}-`));
}

async function everyReply() {
  const [chat, empty] = [galleryChat(demoState()), galleryChat(emptyState())];
  const hana = member("hana@example.org");
  const source = join(await mkdtemp(join(tmpdir(), "allot-gallery-")), "lab.csv");
  const terminal = { platform: "terminal", id: "terminal", standing: "staff" };
  await writeFile(
    source,
    (await chat.bot.answer({ from: terminal, text: "export", mentions: [], attachments: [] })).reply.file.content,
  );
  await chat.say("source-add", `source add lab "${source}"`, terminal);
  for (const [name, message] of Object.entries(QUESTIONS)) await chat.say(name, message);
  await chat.say("accept-again", "accept 10 phd in 2028");
  for (const text of ["my share", "about me", "my manager", "report 2026 6", "wish 2 phd", "review"]) {
    await chat.say(`member-${text.replace(/\W+/g, "-")}`, text, hana);
  }
  const replies = [
    ...chat.shown,
    { name: "welcome", reply: await chat.bot.welcome() },
    { name: "home", reply: await chat.bot.home(MANAGER) },
    { name: "home-member", reply: await chat.bot.home(hana) },
    { name: "home-empty", reply: await empty.bot.home(MANAGER) },
  ];
  await Promise.all([chat.close(), empty.close(), rm(dirname(source), { recursive: true })]);
  const unseen = COMMANDS.map(({ name }) => name).filter((name) => !chat.shown.some(({ kind }) => kind === name));
  if (unseen.length > 0) {
    console.error(`The gallery shows no answer to: ${unseen.join(", ")}`);
    process.exitCode = 1;
  }
  return replies.filter(({ name }) => name.includes(options.only ?? ""));
}

const replies = await (messages.length > 0 ? someReplies() : everyReply());
await renderGallery(replies, options.out ?? "build/gallery", options.wide ?? false);
