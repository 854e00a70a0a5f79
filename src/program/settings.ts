import { existsSync, readFileSync } from "node:fs";
import { parseEnv } from "node:util";
import { z } from "zod";
import { type Environment, readEnvironment } from "../platforms/environment.js";

const MANAGER = /^(?:[UW][A-Z\d]+|[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}|[^@\s]+@[^@\s]+)$/;

const schema = z.object({
  ALLOT_DATA: z.string().default("allot.json"),
  ALLOT_MANAGERS: z
    .string()
    .default("")
    .transform((names) =>
      names
        .split(",")
        .map((name) => name.trim())
        .filter((name) => name !== ""),
    )
    .refine(
      (names) => names.every((name) => MANAGER.test(name)),
      "must list Slack user ids (U…), Entra object ids or emails, with commas between. Display names will not do.",
    ),
  HOST: z.string().default("127.0.0.1"),
  PORT: z
    .string()
    .refine(
      (port) => /^\d{1,5}$/.test(port) && Number(port) < 2 ** 16,
      "must be a whole number up to 65535, such as 3000.",
    )
    .default("3000"),
});

export interface ServerSettings {
  data: string;
  managers: string[];
  host: string;
  port: number;
}

/** The process's own environment wins over a .env file in the working folder. */
export function loadEnvironment(): Environment {
  const file = existsSync(".env") ? parseEnv(readFileSync(".env", "utf8").replace(/^\ufeff/, "")) : {};
  return { ...file, ...process.env };
}

export function readServerSettings(env: Environment): ServerSettings {
  const read = readEnvironment(schema, env) ?? schema.parse({});
  return { data: read.ALLOT_DATA, managers: read.ALLOT_MANAGERS, host: read.HOST, port: Number(read.PORT) };
}
