import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { promisify } from "node:util";
import pg from "pg";

/** `.ci/postgres COMMAND` starts a server and sets this. */
export const SERVER = process.env.ALLOT_TEST_POSTGRES;

export async function sql(address: string, text: string, values?: unknown[]) {
  const client = new pg.Client(address);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** An address whose tables are nobody else's. Its connections carry the schema's name. */
export async function emptySchema() {
  const schema = `test_${randomUUID().replaceAll("-", "")}`;
  await sql(SERVER, `CREATE SCHEMA ${schema}`);
  return {
    schema,
    address: `${SERVER}?application_name=${schema}&options=-csearch_path%3D${schema}`,
    drop: async () => void (await sql(SERVER, `DROP SCHEMA ${schema} CASCADE`)),
  };
}

/** Stops or starts the whole server, so no test that runs beside others may use it. */
export function controlServer(...words: string[]) {
  return promisify(execFile)(process.env.ALLOT_TEST_PG_CTL, words);
}
