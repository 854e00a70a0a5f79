import { WorkerAnalyst } from "../src/analysis/worker-analyst.js";
import { COMMANDS } from "../src/commands/list.js";
import { demoState } from "../src/demo/lab.js";
import { createBot } from "../src/program/bot.js";
import { memoryStore } from "../src/store/memory-store.js";
import { emptyState } from "../src/store/state.js";
import { renderGallery } from "./platforms/gallery/render.js";

// Renders every kind of reply on the simulated demo lab: npm run gallery -- [FOLDER] [PART OF A NAME]
const [folder = "build/gallery", wanted = ""] = process.argv.slice(2);
const manager = { platform: "slack", id: "U1", email: "manager@example.org", standing: "staff" };
const member = { platform: "slack", id: "U2", email: "hana@example.org", standing: "staff" };
const analyst = new WorkerAnalyst();
const replies = [];
const courier = {
  findChannel: async () => ({ platform: "slack", id: "C1", name: "planning" }),
  post: async (_channel, reply) => void replies.push({ name: `channel-${replies.length}`, reply }),
  tell: async () => {},
  lookUp: async () => manager,
};

function botOn(state) {
  const backups = async () => [{ number: 1, savedAt: "2026-12-19T09:30:00.000Z", rows: 127 }];
  const store = Object.assign(memoryStore(state), { backups });
  const log = { info() {}, warn: console.warn, error: console.error };
  return createBot({
    store,
    analyst,
    log,
    now: () => new Date(),
    firstManagers: [manager.id],
    couriers: { slack: courier },
    confirms: true,
  }).bot;
}

const bot = botOn(demoState());
const kinds = new Set();

async function show(name, text, from = manager) {
  const answer = await bot.answer({ from, text, mentions: [], attachments: [] });
  if (answer.ok) kinds.add(answer.kind);
  replies.push({ name, reply: answer.reply });
}

const QUESTIONS = {
  plan: "allocate 10 phd",
  why: "why didn't Dan get any?",
  "why-all": "why",
  adjust: "adjust",
  "post-where": "post",
  "post-done": "post in #planning",
  "plan-years": "allocate 10 phd a year for 3 years, at least 1 each",
  "what-if": "whatif Alice 3, Farid 0",
  budget: "budget for 30 papers",
  accept: "accept 10 phd but Chen 0, Alice 1",
  forecast: "how will Eva do in 2028 with two students?",
  "forecast-team": "forecast",
  similar: "who is Hana most like?",
  model: "model Eva",
  "model-team": "model",
  backtest: "backtest",
  health: "health",
  history: "history Gus",
  team: "team",
  person: "person Hana link hana@example.org",
  resource: "resource phd",
  spillover: "spillover between Alice and Bob",
  settings: "set",
  managers: "manager add lead@example.org for unit Theory",
  schedule: "schedule allocate 10 phd every first Monday at 9:00 Europe/Berlin in #planning",
  "schedule-list": "schedule list",
  "schedule-run": "schedule run 1",
  "record-form": "record",
  record: "record Alice 2027 output 3 phd 2",
  missing: "missing",
  plans: "plans",
  "plans-one": "plans 1",
  undo: "undo",
  "import-preview": "Name;Year;Papers;PhD;Age\nAlice;2027;3;1;50\nImani;2027;N/A;2;30",
  "import-done": "confirm",
  "import-undone": "undo",
  export: "export",
  template: "template",
  audit: "audit",
  backups: "backups",
  restore: "restore 1",
  forget: "forget Dan",
  demo: "demo forecast Hana",
  help: "help",
  "help-page": "help allocate",
  "error-word": "allocate 10 phd evenly",
  "error-limits": "allocate 5 phd, at least 1 each",
};

for (const [name, text] of Object.entries(QUESTIONS)) await show(name, text);
for (const word of ["why", "similar", "about"]) await show(`member-${word}`, `${word} me`, member);
replies.push(
  { name: "welcome", reply: bot.welcome() },
  { name: "home", reply: await bot.home(manager) },
  { name: "home-member", reply: await bot.home(member) },
  { name: "home-empty", reply: await botOn(emptyState()).home(manager) },
);
const unseen = COMMANDS.filter(({ name }) => !kinds.has(name)).map(({ name }) => name);
if (unseen.length > 0) throw new Error(`The gallery shows no answer to: ${unseen.join(", ")}`);
await renderGallery(
  replies.filter(({ name }) => name.includes(wanted)),
  folder,
);
await analyst.close();
