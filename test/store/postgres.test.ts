import { once } from "node:events";
import { createServer } from "node:net";
import fc from "fast-check";
import pg from "pg";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { openStore } from "../../src/store/open.js";
import { mapLists, split } from "../../src/store/postgres/chunks.js";
import { by, edit, record, withRow } from "./edits.js";
import { postgresPlace } from "./places.js";
import { SERVER, sql } from "./postgres-server.js";

afterEach(() => vi.restoreAllMocks());

test("chunks hold any run of edits to a list, and stay few", () => {
  const splice = fc.tuple(fc.nat(), fc.nat(40), fc.array(fc.constantFrom(10, 3000, 3000, 70_000), { maxLength: 30 }));
  const property = fc.property(fc.array(splice, { maxLength: 12 }), (splices) => {
    let [list, lists] = [[], new Map()];
    const stored = new Map();
    for (const [at, removed, sizes] of splices) {
      list = list.toSpliced(at % (list.length + 1), removed, ...sizes.map((size) => ({ at, text: "x".repeat(size) })));
      const saved = split({ nested: { list } }, lists);
      lists = saved.lists;
      for (const [id, json] of saved.fresh) stored.set(id, JSON.parse(json));
      expect(mapLists(saved.outline, (ids) => ids.flatMap((id) => stored.get(id)))).toEqual({ nested: { list } });
    }
  });
  fc.assert(property, { seed: 14, numRuns: 25 });

  let [rows, lists] = [[], new Map()];
  for (let at = 0; at < 500; at++) {
    rows = [...rows, { at, text: "x".repeat(50) }];
    ({ lists } = split({ rows }, lists));
  }
  expect(lists.get(".rows").chunks.length).toBeLessThan(6);
});

test.each([
  "postgres://ann:hunter2@127.0.0.1:PORT/db",
  "postgresql://ann@127.0.0.1:PORT/db?password=hunter2",
  "postgres://ann:hun@ter2@127.0.0.1:PORT/db",
  "postgres://ann:hunter2%zz@127.0.0.1:PORT/db",
  "postgres://ann:hunter2@127.0.0.1:99999/db",
  "postgres://ann:1/hunter2@127.0.0.1:PORT/db",
  "postgres://ann:hunter2#@127.0.0.1:PORT/db",
  "postgres://ann:hunter2",
  "postgres:/ann:hunter2@127.0.0.1:PORT/db",
  "postgress://ann:hunter2@127.0.0.1:PORT/db",
  "postgres//ann:hunter2@127.0.0.1:PORT/db",
  "ann:hunter2@127.0.0.1:PORT/db",
  "host=127.0.0.1 port=PORT password=hunter2",
])("%s fails clearly, without its password", async (address) => {
  const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const error = await openStore(address.replace("PORT", server.address().port))
    .then((store) => store.read().finally(store.close))
    .catch((failure) => failure);
  expect(error.code).toMatch(/^(store_unreachable|bad_settings)$/);
  expect(`${error.stack} ${error.cause}`).not.toMatch(/ter2/);
});

describe.skipIf(!SERVER)("on PostgreSQL", () => {
  test("one row neither rewrites nor rereads the history, and old chunks do not pile up", async () => {
    const queries = vi.spyOn(pg.Client.prototype, "query");
    const bytesSoFar = () =>
      [...new Set(queries.mock.contexts)].reduce(
        (sum, { connection: { stream } }) => sum + stream.bytesRead + stream.bytesWritten,
        0,
      );
    async function traffic(work: () => Promise<unknown>) {
      const before = bytesSoFar();
      await work();
      return bytesSoFar() - before;
    }
    const place = await postgresPlace();
    const [store, other] = [await place.open(), await place.open()];
    const people = Array.from({ length: 400 }, (_, at) => ({ id: at + 1, name: `P${at}`, accounts: [], traits: [] }));
    const rows = people.flatMap(({ id }) =>
      Array.from({ length: 100 }, (_, at) => ({ person: id, period: String(1900 + at), output: at, amounts: {} })),
    );
    await edit(store, "imported", (state) => ({ ...state, team: { ...state.team, people, rows, lastPersonId: 400 } }));
    const whole = await traffic(() => other.read());
    const before = await other.read();
    expect(await traffic(() => record(store, "P200", 1950, 7))).toBeLessThan(whole / 15);
    expect(await traffic(() => other.read())).toBeLessThan(whole / 15);
    const after = await other.read();
    expect(after.team.people).toBe(before.team.people);
    const known = new Set(before.team.rows);
    expect(after.team.rows.filter((row) => !known.has(row))).toHaveLength(1);
    for (let at = 0; at < 12; at++) await record(at % 2 ? store : other, "P200", 1951, at);
    expect((await place.dump()).length).toBeLessThan(1.2 * whole);
    expect(JSON.stringify(await (await place.open()).read())).toBe(JSON.stringify(await store.read()));
  });

  test("a connection that is lost in mid-change gives a clear error, changes nothing, and heals", async () => {
    const place = await postgresPlace();
    const store = await place.open();
    await record(store, "Alice", 2020);
    const blocker = new pg.Client(place.data.replace(/application_name=\w+/, "application_name=blocker"));
    await blocker.connect();
    await blocker.query("BEGIN; LOCK allot_snapshots IN EXCLUSIVE MODE");
    const attempt = record(store, "Bob", 2020).catch((error) => error);
    const end =
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = $1 AND wait_event_type = 'Lock'";
    await vi.waitUntil(async () => (await sql(SERVER, end, [place.schema])).length > 0, 30_000);
    await blocker.end();
    expect(await attempt).toMatchObject({ code: "store_unreachable", message: expect.stringContaining("try again") });
    await record(store, "Chen", 2020);
    expect(await place.dump()).not.toContain("Bob");
  });

  test.each([
    ["read-only", (data) => `${data}%20-cdefault_transaction_read_only%3Don`],
    ["user or the password", (data) => data.replace(/:[^:@]+@/, ":wrong@")],
    ["no such database", (data) => data.replace(/\/\w+\?/, "/absent?")],
  ])("the check and a change both name the cause: %s", async (cause, spoil) => {
    const place = await postgresPlace();
    await (await place.open()).check();
    const store = await openStore(spoil(place.data));
    onTestFinished(store.close);
    await expect(store.check()).rejects.toThrow(cause);
    await expect(record(store, "Alice", 2020)).rejects.toThrow(cause);
  });

  test("a full disk rolls back the change with its event, and fails the check", async () => {
    const place = await postgresPlace();
    const store = await place.open();
    await record(store, "Alice", 2020);
    await sql(
      place.data,
      `CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
       CREATE TRIGGER no_room BEFORE INSERT ON allot_snapshots FOR EACH ROW WHEN (NEW.serial > 0) EXECUTE FUNCTION no_room()`,
    );
    await expect(record(store.once({ event: "e1" }), "Bob", 2020)).rejects.toThrow("disk is full");
    await expect(store.check()).rejects.toThrow("disk is full");
    expect((await store.read()).team.rows).toHaveLength(1);
    await sql(place.data, "DROP TRIGGER no_room ON allot_snapshots");
    await record(store.once({ event: "e1" }), "Bob", 2020);
    await store.check();
  });

  test("an edited chunk is noticed, and the backups that share it are passed over", async () => {
    const place = await postgresPlace();
    const first = await place.open();
    await record(first, "Alice", 2020, 5);
    await edit(first, "recorded", (state) => withRow(state, "Alice", 2021, 6));
    await sql(place.data, `UPDATE allot_chunks SET items = replace(items, '"output":6', '"output":60')`);
    const store = await place.open();
    await expect(store.read()).rejects.toMatchObject({ code: "store_damaged" });
    await store.restore(1, by);
    expect((await (await place.open()).read()).team.rows.map(({ output }) => output)).toEqual([5]);
  });
});
