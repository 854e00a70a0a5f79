import { AllotError } from "../errors.js";

export const USAGE = `Usage:
  allot [--data FILE]                      chat in the terminal
  allot [--data FILE] [--json] COMMAND...  run one command
  allot --data FILE --json                 read commands from standard input, one a line
  allot serve                              serve Slack, Teams and the schedules
  allot doctor                             check settings, tokens, scopes and the store
  allot copy FROM TO                       copy a whole store to an empty one
  allot teams-package [FILE.zip]           build the app package for Teams

Options:
  --data FILE   the store, or a postgres:// address; without it or ALLOT_DATA, a simulated demo lab
  --json        answer in JSON
  --save FILE   save the answer's chart (.png) or file (.csv)
  --version     print the version

For the commands, run: allot help
`;

export interface Arguments {
  data?: string;
  save?: string;
  flags: Set<string>;
  words: string[];
}

// --serve-if-set is how `npm start` serves when there are settings for it.
const FLAGS = ["--json", "--help", "-h", "--version", "--serve-if-set"];

/** Not `util.parseArgs`, which would take the -3 in `record Ann 2026 output -3` for an option. */
export function readArguments(argv: readonly string[]): Arguments {
  const read: Arguments = { flags: new Set(), words: [] };
  const waiting = [...argv];
  for (let word = waiting.shift(); word !== undefined; word = waiting.shift()) {
    const [, option, attached] = /^--(data|save)(?:=(.*))?$/s.exec(word) ?? [];
    if (option === "data" || option === "save") {
      const path = attached ?? waiting.shift();
      if (!path || path.startsWith("--"))
        throw new AllotError("bad_settings", `--${option} needs a file's path after it.`);
      read[option] = path;
    } else if (FLAGS.includes(word)) read.flags.add(word);
    else if (/^--\w/.test(word))
      throw new AllotError(
        "bad_settings",
        `There is no option ${word.split(/[=:]/)[0]}. For the options, run: allot --help`,
      );
    else read.words.push(word);
  }
  return read;
}

/** The shell has taken the quotes off names and paths with spaces, so they are put back. */
export function commandLine(words: readonly string[]): string {
  // An error would quote it, password and all.
  if (words.some((word) => /postgres(?:ql)?:\//i.test(word))) {
    throw new AllotError("bad_settings", "A database's address goes after --data, or in: allot copy FROM TO");
  }
  return words
    .map((word, index) => {
      if (index === 0 || !word.includes(" ") || /^\d+ |"/.test(word)) return word;
      const [, key = "", value] = /^([a-z]+=)?(.*)$/s.exec(word) ?? [];
      return `${key}"${value}"`;
    })
    .join(" ");
}
