import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { openStore } from "../../src/store/open.js";
import { selfSigned } from "../importer/sources/certificate.js";
import { by, record } from "./edits.js";
import { SERVER, sql } from "./postgres-server.js";

const { ALLOT_TEST_PG_FOLDER: FOLDER, ALLOT_TEST_PSQL: PSQL } = process.env;
const PASSWORD = "a#b?c+d";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function open(address) {
  const store = await openStore(address);
  onTestFinished(store.close);
  return store;
}

const outcomeOf = (address) =>
  open(address)
    .then((store) => store.check())
    .then(
      () => "works",
      ({ message }) => message,
    );

describe.skipIf(!SERVER)("connecting to PostgreSQL", () => {
  const { port, password } = URL.canParse(SERVER) ? new URL(SERVER) : {};
  const folder = mkdtempSync(join(tmpdir(), "allot-connecting-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const words = {
    PORT: port,
    SECRET: password,
    PASSWORD,
    SOCKETS: FOLDER,
    FILES: folder,
    ROOT: `${FOLDER}/server.crt`,
  };
  const filled = (address) => address.replace(/[A-Z]{4,}/g, (word) => words[word] ?? word);

  beforeAll(async () => {
    words.CLOSED = await freePort();
    writeFileSync(join(folder, "other.crt"), selfSigned().cert);
    copyFileSync(`${FOLDER}/server.key`, join(folder, "client.key"));
    await sql(SERVER, "CREATE DATABASE lab");
    for (const role of ["only_tls", "only_plain", "only_cert", "stranger"])
      await sql(SERVER, `CREATE ROLE ${role} SUPERUSER LOGIN PASSWORD '${PASSWORD}'`);
  });

  test.each([
    ["postgres://only_tls:PASSWORD@127.0.0.1:PORT/lab", "works"],
    ["postgres://only_tls:PASSWORD@127.0.0.1:PORT/lab?sslmode=allow", "works"],
    ["postgres://only_tls:PASSWORD@127.0.0.1:PORT/lab?sslmode=require", "works"],
    ["postgres://only_tls:PASSWORD@127.0.0.1:PORT/lab?sslmode=require&channel_binding=require", "works"],
    ["postgres://only_tls:PASSWORD@127.0.0.1:PORT/lab?sslmode=verify-ca&sslrootcert=ROOT", "works"],
    ["postgres://only_tls:PASSWORD@localhost:PORT/lab?sslmode=verify-full&sslrootcert=ROOT", "works"],
    [
      "host=localhost hostaddr=127.0.0.1 port=PORT user=only_tls password='PASSWORD' dbname=lab sslmode=verify-full sslrootcert=ROOT",
      "works",
    ],
    ["postgres://only_plain:PASSWORD@127.0.0.1:PORT/lab", "works"],
    ["postgres://only_cert@127.0.0.1:PORT/lab?sslcert=ROOT&sslkey=FILES/client.key", "works"],
    ["postgresql://127.0.0.1:PORT?user=only_tls&password=PASSWORD&dbname=lab", "works"],
    ["postgres://only_tls:PASSWORD@127.0.0.1:CLOSED,127.0.0.1:PORT/lab?target_session_attrs=read-write", "works"],
    ["postgres://allot:SECRET@/lab?host=SOCKETS&port=PORT&sslmode=require", "works"],
    ["postgres://only_tls:PASSWORD@127.0.0.1:PORT/lab?sslmode=disable", "without TLS"],
    ["postgres://only_tls:wrong@127.0.0.1:PORT/lab", "user or the password"],
    ["postgres://only_plain:wrong@127.0.0.1:PORT/lab", "user or the password"],
    ["postgres://stranger:PASSWORD@127.0.0.1:PORT/lab", "does not admit this host"],
    ["postgres://only_cert@127.0.0.1:PORT/lab", "client certificate"],
    ["postgres://only_tls:PASSWORD@localhost:PORT/lab?sslmode=verify-full", "not trusted"],
    ["postgres://only_tls:PASSWORD@127.0.0.1:PORT/lab?sslmode=require&sslrootcert=FILES/other.crt", "not trusted"],
    ["postgres://only_tls:PASSWORD@127.0.0.1:PORT/lab?sslmode=verify-full&sslrootcert=ROOT", "for another host"],
    ["postgres://only_tls:PASSWORD@127.0.0.1:PORT/lab?sslmode=verify-ca", "needs sslrootcert"],
    ["postgres://only_tls:PASSWORD@127.0.0.1:PORT/lab?sslmode=verify-ca&sslrootcert=FILES/none", "cannot be read"],
    ["postgres://only_tls:PASSWORD@127.0.0.1:PORT/lab?sslmode=required", "sslmode must be"],
    ["postgres://only_tls:PASSWORD@127.0.0.1:PORT/lab?options=-cno_such%3D1", "refuses the options"],
  ])("%s does as in psql: %s", async (address, outcome) => {
    const inPsql = await promisify(execFile)(PSQL, ["-wXc", "SELECT 1", filled(address)]).catch(() => undefined);
    expect(inPsql !== undefined).toBe(outcome === "works");
    expect(await outcomeOf(filled(address))).toContain(outcome);
  });

  describe("through PgBouncer", () => {
    beforeAll(async () => {
      words.POOLER = await freePort();
      await sql(SERVER, "CREATE DATABASE pooled");
      const server = `host=127.0.0.1 port=${port}`;
      writeFileSync(join(folder, "users"), `"allot" "${password}"\n`);
      writeFileSync(
        join(folder, "pgbouncer.ini"),
        `[databases]\npooled = ${server}\nby_statement = ${server} dbname=pooled pool_mode=statement\ngone = ${server}
[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${words.POOLER}\nunix_socket_dir =\npool_mode = transaction
default_pool_size = 2\nauth_type = scram-sha-256\nauth_file = ${folder}/users\n`,
      );
      chmodSync(folder, 0o755);
      // It refuses to run as root.
      const user = process.getuid() === 0 ? ["-u", "nobody"] : [];
      const pooler = spawn("pgbouncer", [...user, join(folder, "pgbouncer.ini")], { stdio: "ignore" });
      await vi.waitFor(() => sql(filled("postgres://allot:SECRET@127.0.0.1:POOLER/pooled"), "SELECT 1"), 30_000);
      return () => void pooler.kill("SIGKILL");
    });

    test("replicas that share its connections by transaction lose no change", async () => {
      const address = filled("postgres://allot:SECRET@127.0.0.1:POOLER/pooled");
      const stores = [await open(address), await open(address), await open(address)];
      await Promise.all(stores.flatMap((store, at) => [2020, 2021, 2022].map((year) => record(store, `P${at}`, year))));
      await stores[0].undo(by);
      expect((await stores[1].read()).team.rows).toHaveLength(8);
    });

    test.each([
      ["postgres://allot:wrong@127.0.0.1:POOLER/pooled", "user or the password"],
      ["postgres://nobody:SECRET@127.0.0.1:POOLER/pooled", "user or the password"],
      ["postgres://allot:SECRET@127.0.0.1:POOLER/absent", "no such database"],
      ["postgres://allot:SECRET@127.0.0.1:POOLER/gone", "no such database"],
      ["postgres://allot:SECRET@127.0.0.1:POOLER/pooled?options=-csearch_path%3Dother", "ALTER ROLE"],
      ["postgres://allot:SECRET@127.0.0.1:POOLER/pooled?sslmode=require", "offers no TLS"],
      ["postgres://allot:SECRET@127.0.0.1:POOLER/by_statement", "pool_mode"],
    ])("%s is no outage: %s", async (address, cause) => {
      expect(await outcomeOf(filled(address))).toContain(cause);
    });
  });
});
