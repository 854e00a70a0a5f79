import { randomUUID } from "node:crypto";
import { z } from "zod";
import { managedTeam } from "../../access/view.js";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { spendTicket } from "../../bot/once.js";
import type { Upload } from "../../bot/session.js";
import { digestOf } from "../../digest.js";
import { AllotError } from "../../errors.js";
import { asWords, firstOptions, parseAnswers, withWords } from "../../importer/answers.js";
import { FILE_BYTE_LIMIT, type ParsedHistory, type Words } from "../../importer/import.js";
import { conflictSchema } from "../../importer/merge/conflicts.js";
import type { MergedFile } from "../../importer/merge/merge-state.js";
import { menusIn } from "../../importer/table.js";
import { readAnswers } from "../../language/exact/file-words.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { headline } from "../../reply/blocks.js";
import { counted } from "../../reply/figures.js";
import type { State } from "../../store/state.js";
import { chosenWords, fieldsOf } from "./import/menus.js";
import { mergeFile } from "./import/merge.js";
import { readUpload } from "./import/reading.js";
import { remembering } from "./import/remembered.js";
import { commandFor, importedBlocks, previewBlocks, withoutBackticks } from "./import/wording.js";

const schema = z.object({
  step: z.enum(["read", "confirm", "cancel"]),
  answers: z.record(z.string(), z.string()),
  /** Ties a button to the preview that it stood under. */
  ticket: z.string().optional(),
  /** The open questions that it showed. */
  asked: z.array(z.string()).optional(),
});
type Args = z.infer<typeof schema>;

/** A cancelled import has only `imported`. */
const output = z
  .object({
    added: z.number(),
    replaced: z.number(),
    changed: z.number(),
    newPeople: z.array(z.string()),
    newResources: z.array(z.string()),
    warnings: z.array(z.string()),
    reading: z.array(z.string()),
    answers: z.record(z.string(), z.string()),
    conflicts: z.array(conflictSchema),
    account: z.object({ counted: z.number(), passedOver: z.record(z.string(), z.number()) }),
  })
  .partial()
  .extend({ imported: z.boolean() });
type Data = z.infer<typeof output>;
type Merged = MergedFile<ParsedHistory>;

function read(sentence: Sentence): Args {
  const { answers } = sentence.pass(readAnswers);
  const word = sentence.take("confirm|cancel")?.words[0] ?? sentence.opening[0];
  sentence.ignore("here file data history table spreadsheet attached");
  if (/[./\\]/.test(sentence.leftOver() ?? "") || sentence.takeToken(/^(?:csv|tsv|xlsx|json|txt|bib|ris|https?)$/i)) {
    throw new AllotError(
      "not_allowed",
      "I open no paths or links from chat. Send me the file itself in a direct message.",
    );
  }
  return { step: word === "confirm" || word === "cancel" ? word : "read", answers };
}

async function takeUpload({ step, ticket }: Args, { attachments, session }: Context): Promise<Upload> {
  if (attachments.length > 1)
    throw new AllotError("bad_file", "Send one file at a time, so that you can check how each was read.");
  if (attachments.length === 1) {
    session.upload = undefined;
    const [file] = attachments;
    session.upload = { file: { name: file.name, bytes: await file.download(FILE_BYTE_LIMIT) }, answers: {} };
  }
  const { upload } = session;
  if (!upload || (ticket !== undefined && ticket !== upload.preview?.ticket)) {
    if (step !== "read")
      throw new AllotError(
        "out_of_date",
        "That file is no longer waiting: it was imported, cancelled, replaced, or left for over an hour. If need be, send it again.",
      );
    throw new AllotError(
      "bad_file",
      "Send me the file in a direct message, or paste the table under the word import. In the terminal, type import and its path.",
    );
  }
  return upload;
}

function dataOf(merged: Merged, imported: boolean): Data {
  const { added, replaced, changed, newPeople, newResources, warnings, conflicts } = merged;
  const { reading, answers, account } = merged.reading;
  return {
    added,
    replaced,
    changed,
    newPeople,
    newResources,
    warnings,
    conflicts,
    imported,
    reading,
    answers,
    account,
  };
}

function merge(state: State, { file }: Upload, parsed: ParsedHistory, context: Context): Merged {
  return mergeFile(state, parsed, context, { file: file.name, overlap: parseAnswers(parsed.words).overlap });
}

/** Changes with whatever a preview rests on. For a unit's manager, another unit's rows are no part of that. */
function editionFor({ state, role }: Context): string {
  if (role.organisation) return state.edition;
  const { settings, resources, people, rows } = managedTeam(state.team, role);
  return digestOf([settings, resources, people, rows]);
}

function preview(upload: Upload, merged: Merged, context: Context): Result<Data> {
  const edition = editionFor(context);
  const isOutdated = upload.preview !== undefined && upload.preview.edition !== edition;
  const ticket = randomUUID();
  upload.preview = { ticket, edition };
  const fields = fieldsOf(merged);
  const step = (name: Args["step"]): { command: string; args: Args } => ({
    command: "import",
    args: {
      step: name,
      answers: {},
      ticket,
      asked: merged.reading.questions.flatMap(({ menus }) => menus.map(({ key }) => key)),
    },
  });
  return {
    data: dataOf(merged, false),
    blocks: previewBlocks(upload.file.name, merged, isOutdated),
    fields,
    buttons: [
      ...button("Import", step("confirm"), { primary: true, typed: "import confirm", settles: true }),
      ...(fields.length > 0 ? button("Preview again", step("read")) : []),
      ...button("Cancel", step("cancel"), { typed: "import cancel", settles: true }),
    ],
  };
}

async function store(
  upload: Upload,
  parsed: ParsedHistory,
  wasShown: boolean,
  context: Context,
): Promise<Result<Data>> {
  const ticket = upload.preview?.ticket;
  const merged = await context.change(`imported ${counted(parsed.rows.length, "row")}`, (latest) => {
    const state = ticket ? spendTicket(latest, `import ${ticket}`, "That file was imported already") : latest;
    const result = merge(state, upload, parsed, context);
    if (result.question && !ticket) throw new AllotError("ambiguous", result.question);
    return { state: remembering(result.state, parsed, context.role), result };
  });
  context.session.upload = undefined;
  return {
    data: dataOf(merged, true),
    blocks: importedBlocks(upload.file.name, merged, { path: context.attachments[0]?.path, wasShown }),
    buttons: [
      ...button("See the team", { command: "team", args: {} }),
      ...button("Forecast everyone", { command: "forecast", args: {} }),
    ],
  };
}

/** In the terminal, a question ends with the whole command that answers it. */
function reworded(error: unknown, words: Words, { attachments, role }: Context): unknown {
  const path = attachments[0]?.path;
  if (error instanceof AllotError && role.user.platform !== "terminal") error.message = withoutBackticks(error.message);
  const menus = menusIn(error);
  if (!path || !(error instanceof AllotError) || menus.length === 0) return error;
  return new AllotError(
    error.code,
    `${error.message} For example: ${commandFor(path, withWords(words, firstOptions(menus)))}`,
  );
}

async function run(args: Args, context: Context): Promise<Result<Data>> {
  const upload = await takeUpload(args, context);
  if (args.step === "cancel") {
    context.session.upload = undefined;
    return { data: { imported: false }, blocks: [headline("Cancelled: nothing was imported")] };
  }
  const { confirms } = context.services;
  const asks = confirms && context.role.user.platform !== "terminal";
  const chosen = args.ticket ? chosenWords(context.values) : {};
  const words = withWords(upload.answers, { ...args.answers, ...chosen });
  parseAnswers(words);
  // Typed words add up, since a fault may need several. A menu's choice is kept only if it works.
  upload.answers = withWords(upload.answers, args.answers);
  const reading = await readUpload(upload.file, words, asks, context).catch((error: unknown) => {
    throw reworded(error, words, context);
  });
  upload.answers = words;
  const isAsShown = Object.keys(chosen).length === 0;
  const hasNewQuestion = !isAsShown && reading.questions.some(({ menus }) => !args.asked?.includes(menus[0].key));
  const confirmed =
    args.step === "confirm" &&
    Object.keys(args.answers).length === 0 &&
    upload.preview?.edition === editionFor(context) &&
    !hasNewQuestion &&
    chosen.kind === undefined &&
    chosen.overlap === undefined;
  if (confirmed || !confirms) return store(upload, reading, confirmed && isAsShown, context);
  const merged = merge(context.state, upload, reading, context);
  // Whoever types a path at the terminal has chosen that file, and is asked only before something stored gives way.
  const waits = asks || merged.overwritten > 0 || merged.question !== undefined;
  return waits ? preview(upload, merged, context) : store(upload, reading, false, context);
}

export const importCommand = defineCommand({
  name: "import",
  aliases: ["upload", "confirm", "cancel"],
  access: "manager",
  writes: true,
  help: {
    summary: "Read history from a table, a list of tickets, deals or papers, or a roster",
    examples: () => [
      ["template", "a file to fill in"],
      ["import output=Papers dates=dmy", "with a file, to say how to read it"],
      ['import output=count where="Status=Done" every=month', "with a list of tickets, deals or calls"],
      ["import people=team", "with a publication list, to say which authors to keep"],
      ["import as=phd", "with a roster of students and their supervisors"],
    ],
    notes: [
      "In chat, send the file or paste the table in a direct message; I show how I read it before anything is stored.",
      "In the terminal, type import and the file's path.",
      "I read CSV, Excel, JSON, BibTeX and RIS. A finished table has person, period, output, and a column for each resource. Importing again counts nothing twice.",
    ],
  },
  schema,
  output,
  read,
  format: ({ step, answers }) => ["import", step === "read" ? "" : step, asWords(answers)].filter(Boolean).join(" "),
  // Where somebody is there to ask, the preview does the asking.
  changes: ({ step }, { services }) => step === "confirm" || (step === "read" && !services.confirms),
  confirm: (_args, { session }) => ({ question: `Import ${session.upload?.file.name ?? "the file"} as it was shown?` }),
  run,
});
