import { Command, InvalidArgumentError } from "commander";
import { AllotError } from "../errors.js";

export const USAGE = `Usage:
  allot [--data FILE]                      chat in the terminal
  allot [--data FILE] [--json] COMMAND...  run one command
  allot --data FILE --json                 read commands from standard input, one a line
  allot serve                              serve Slack, Teams and the schedules
  allot mcp [--data FILE] [--as EMAIL]     serve an assistant over the Model Context Protocol
  allot doctor                             check settings, tokens, scopes and the store
  allot copy FROM TO                       copy a whole store to an empty one
  allot teams-package [FILE.zip]           build the app package for Teams

Options:
  --data FILE   the store, or a postgres:// address; without it or ALLOT_DATA, a simulated demo lab
  --json        answer in JSON
  --save FILE   save the answer's chart (.png) or file (.csv)
  --as EMAIL    give the assistant this user's rights only
  --version     print the version

For the commands, run: allot help
`;

export interface Arguments {
  data?: string;
  save?: string;
  as?: string;
  json?: boolean;
  help?: boolean;
  version?: boolean;
  /** How `npm start` serves when there are settings for it. */
  serveIfSet?: boolean;
  words: string[];
}

function value(given: string): string {
  if (given === "" || given.startsWith("--")) throw new InvalidArgumentError("It needs a value after it.");
  return given;
}

export function readArguments(argv: string[]): Arguments {
  const program = new Command().configureOutput({ writeErr: () => undefined }).exitOverride(({ message }) => {
    throw new AllotError("bad_settings", message.replace("error: option", "The option"));
  });
  for (const name of ["data", "save", "as"]) program.option(`--${name} <value>`, "", value);
  for (const flag of ["--json", "-h, --help", "--version", "--serve-if-set"]) program.option(flag);
  // The -3k in `record Ann 2026 output -3k` is among the unknown options.
  const { operands, unknown } = program.parseOptions(argv);
  const stray = unknown.find((word) => /^--\w/.test(word))?.split(/[=:]/)[0];
  if (stray) throw new AllotError("bad_settings", `There is no option ${stray}. For the options, run: allot --help`);
  return { ...program.opts(), words: [...operands, ...unknown] };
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
