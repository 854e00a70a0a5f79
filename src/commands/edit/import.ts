import { randomUUID } from "node:crypto";
import { z } from "zod";
import { button, sayButton } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { spendTicket } from "../../bot/once.js";
import type { Upload } from "../../bot/session.js";
import { AllotError } from "../../errors.js";
import { FILE_BYTE_LIMIT, type Merged, type ParsedHistory, readHistory } from "../../importer/import.js";
import { readAnswers } from "../../language/file-words.js";
import type { Sentence } from "../../language/sentence.js";
import { headline, list, note, numeric, paragraph, table } from "../../reply/blocks.js";
import { capitalised, counted, exact, listed, recorded, someOf } from "../../reply/figures.js";
import type { Block } from "../../reply/reply.js";
import { mergeWithinReach } from "./import/merge-within-reach.js";

const ROWS_PREVIEWED = 5;

const schema = z.object({
  step: z.enum(["read", "confirm", "cancel"]),
  answers: z.record(z.string(), z.string()),
  /** Ties a button to the preview that it stood under. */
  ticket: z.string().optional(),
});
type Args = z.infer<typeof schema>;

function read(sentence: Sentence): Args {
  const { answers } = sentence.pass(readAnswers);
  const word = sentence.take("confirm|cancel")?.words[0] ?? sentence.opening[0];
  sentence.ignore("here file data history table spreadsheet attached");
  if (/[./\\]/.test(sentence.leftOver() ?? "") || sentence.takeToken(/^(?:csv|tsv|xlsx|json|txt|https?)$/i)) {
    throw new AllotError(
      "not_allowed",
      "I open no paths or links from chat. Send me the file itself in a direct message.",
    );
  }
  return { step: word === "confirm" || word === "cancel" ? word : "read", answers };
}

async function takeUpload({ step, answers, ticket }: Args, { attachments, session }: Context): Promise<Upload> {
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
  upload.answers = { ...upload.answers, ...answers };
  return upload;
}

function changes({ added, replaced, changed, newPeople, newResources }: Merged): (string | false)[] {
  return [
    added > 0 && `${counted(added, "new row")}.`,
    replaced > 0 && `${counted(replaced, "row")} already there, of which ${exact(changed)} with other figures.`,
    newPeople.length > 0 && `New people: ${someOf(newPeople, 8)}.`,
    newResources.length > 0 && `New resources: ${listed(newResources)}.`,
  ];
}

function dataOf({ team: _, ...merged }: Merged, imported: boolean): object {
  return { ...merged, imported };
}

function sample({ rows, resources }: ParsedHistory, { team }: Merged): Block[] {
  const cells = rows
    .slice(0, ROWS_PREVIEWED)
    .map((row) => [
      row.name,
      row.period,
      recorded(row.output),
      ...resources.map((name) => recorded(new Map(row.amounts).get(name))),
    ]);
  return cells.length > 0
    ? [table(["Person", "Period", ...[capitalised(team.settings.output), ...resources].map(numeric)], cells)]
    : [];
}

function preview(upload: Upload, parsed: ParsedHistory, context: Context): Result {
  const merged = mergeWithinReach(context.team, parsed, context);
  const outdated = upload.preview !== undefined && upload.preview.edition !== context.state.edition;
  const ticket = randomUUID();
  upload.preview = { ticket, edition: context.state.edition };
  const step = (name: Args["step"]): { command: string; args: Args } => ({
    command: "import",
    args: { step: name, answers: {}, ticket },
  });
  return {
    data: dataOf(merged, false),
    blocks: [
      headline(`Import ${counted(parsed.rows.length, "row")} from ${upload.file.name}?`),
      ...paragraph(
        outdated && "The history has changed since the last preview, so please look again.",
        ...changes(merged),
      ),
      ...sample(parsed, merged),
      ...list([...parsed.reading, ...merged.warnings]),
      ...note("Nothing is stored until you confirm. If I misread a column, reply with for example: output=Papers"),
    ],
    buttons: [
      ...button("Import", step("confirm"), { primary: true, typed: "import confirm" }),
      ...button("Cancel", step("cancel"), { typed: "import cancel" }),
    ],
  };
}

async function store(upload: Upload, parsed: ParsedHistory, context: Context): Promise<Result> {
  const ticket = upload.preview?.ticket;
  const merged = await context.change(`imported ${counted(parsed.rows.length, "row")}`, (latest) => {
    const state = ticket ? spendTicket(latest, `import ${ticket}`, "That file was imported already") : latest;
    const result = mergeWithinReach(state.team, parsed, context);
    return { state: { ...state, team: result.team }, result };
  });
  context.session.upload = undefined;
  return {
    data: dataOf(merged, true),
    blocks: [
      headline(`Imported ${counted(parsed.rows.length, "row")} from ${upload.file.name}`),
      ...paragraph(...changes(merged)),
      ...list([...(ticket ? [] : parsed.reading), ...merged.warnings]),
      ...note("To reverse this, type: undo"),
    ],
    buttons: [...sayButton("See the team", "team"), ...sayButton("Forecast everyone", "forecast")],
  };
}

async function run(args: Args, context: Context): Promise<Result> {
  const upload = await takeUpload(args, context);
  if (args.step === "cancel") {
    context.session.upload = undefined;
    return { data: { imported: false }, blocks: [headline("Cancelled: nothing was imported")] };
  }
  const parsed = await readHistory(upload.file, upload.answers, { ...context.team, people: context.managed });
  // Whoever types a path at the terminal has chosen that file, and can undo it.
  const asks = context.services.confirms && context.role.user.platform !== "terminal";
  const confirmed =
    args.step === "confirm" &&
    Object.keys(args.answers).length === 0 &&
    upload.preview?.edition === context.state.edition;
  return asks && !confirmed ? preview(upload, parsed, context) : store(upload, parsed, context);
}

export const importCommand = defineCommand({
  name: "import",
  aliases: ["upload", "confirm", "cancel"],
  access: "manager",
  writes: true,
  help: {
    summary: "Read history from a CSV, TSV, Excel or JSON file, or a pasted table",
    examples: () => [
      ["template", "a file to fill in"],
      ["import output=Papers dates=dmy", "with a file, to say how to read it"],
    ],
    notes: [
      "In chat, send the file or paste the table in a direct message; I show how I read it before anything is stored.",
      "In the terminal, type import and the file's path.",
      "One row for each person and period: person, period, output, and a column for each resource. A row that is imported again is replaced.",
    ],
  },
  schema,
  read,
  run,
});
