import { AllotError } from "../../errors.js";
import { type Parameters, shownAddress } from "../address.js";
import { type Contents, emptyContents } from "../format.js";
import { backupsToKeep, type Medium, type Transaction } from "../medium.js";
import { createQueue } from "../queue.js";
import { Database, READ, type RunSql, WRITE } from "./database.js";
import { expiringRows } from "./expiring-rows.js";
import { damagedIn, loadSnapshot, readRemains, type Snapshot, type SnapshotRow, saveSnapshot } from "./snapshots.js";

// The store and each backup are a row of allot_snapshots: an outline whose lists are ids of shared chunks. So a change
// writes the chunks that differ and an outline, a backup costs one more outline, and a replica fetches what it lacks.

/** The serial of the store itself. Backups count up from it, and damaged stores that were set aside count down. */
const CURRENT = 0;

const REVISION = `SELECT revision FROM allot_snapshots WHERE serial = ${CURRENT}`;
const SNAPSHOT = "SELECT revision, outline FROM allot_snapshots WHERE serial = $1";
const BACKUPS = `SELECT serial, left(saved_at, 10) AS day FROM allot_snapshots WHERE serial > ${CURRENT} ORDER BY serial DESC`;
const DELETE_SNAPSHOTS = "DELETE FROM allot_snapshots WHERE serial = ANY($1)";
const DELETE_UNUSED_CHUNKS = "DELETE FROM allot_chunks WHERE id NOT IN (SELECT unnest(chunks) FROM allot_snapshots)";
const SET_ASIDE = `INSERT INTO allot_snapshots
  SELECT (SELECT min(serial) - 1 FROM allot_snapshots), revision, saved_at, outline, chunks
  FROM allot_snapshots WHERE serial = ${CURRENT} RETURNING revision, outline`;

const backupsIn = (query: RunSql): Promise<{ serial: number; day: string }[]> => query(BACKUPS);

export function postgresMedium(parameters: Parameters, now: () => Date): Medium {
  const name = shownAddress(parameters);
  const database = new Database(parameters, name);
  const expiring = expiringRows(database.query, now);
  const empty = emptyContents();
  // One load at a time, so that requests which arrive together share it.
  const loads = createQueue();
  let held: Snapshot | undefined;

  async function isHeld(query: RunSql): Promise<boolean> {
    return held !== undefined && (await query<{ revision: string }>(REVISION)).at(0)?.revision === held.revision;
  }

  async function loadCurrent(query: RunSql): Promise<Snapshot | undefined> {
    const row = (await query<SnapshotRow>(SNAPSHOT, [CURRENT])).at(0);
    const before = held;
    if (!row && (before || (await backupsIn(query)).length > 0)) throw damagedIn(name)("its current state is missing");
    if (row?.revision === before?.revision) return before;
    const loaded = row && (await loadSnapshot(query, name, row, before));
    // Whatever has been worked out from a team is kept by the team's identity.
    if (loaded && loaded.contents.state.edition === before?.contents.state.edition) {
      loaded.contents.state.team = before.contents.state.team;
    }
    if (held === before) held = loaded;
    return loaded;
  }

  async function* loadBackups(query: RunSql): AsyncGenerator<{ serial: number; snapshot: Snapshot | undefined }> {
    let nearest = held;
    for (const { serial } of await backupsIn(query)) {
      const [row] = await query<SnapshotRow>(SNAPSHOT, [serial]);
      const snapshot = await loadSnapshot(query, name, row, nearest).catch((error: unknown) => {
        if (error instanceof AllotError && ["store_damaged", "store_too_new"].includes(error.code)) return undefined;
        throw error;
      });
      nearest = snapshot ?? nearest;
      yield { serial, snapshot };
    }
  }

  async function* readBackups(query: RunSql): AsyncGenerator<Contents> {
    for await (const { snapshot } of loadBackups(query)) if (snapshot) yield snapshot.contents;
  }

  async function transact<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    const written = new Set<string>();
    let base: Snapshot | undefined;
    let saved: Snapshot | undefined;
    const result = await database.transaction(WRITE, async (query) => {
      const value = await work({
        async read(): Promise<Contents> {
          base = await loadCurrent(query);
          return base?.contents ?? empty;
        },
        backups: () => readBackups(query),
        async save(contents): Promise<void> {
          saved = await saveSnapshot(query, CURRENT, contents, base, written);
        },
        async backUp(contents): Promise<void> {
          const earlier = await backupsIn(query);
          const newest = { serial: (earlier.at(0)?.serial ?? CURRENT) + 1, day: contents.savedAt.slice(0, 10) };
          await saveSnapshot(query, newest.serial, contents, saved, written);
          const kept = backupsToKeep([newest, ...earlier], ({ day }) => day);
          await query(DELETE_SNAPSHOTS, [earlier.filter((one) => !kept.includes(one)).map(({ serial }) => serial)]);
        },
        async rewriteBackups(rewrite): Promise<void> {
          for await (const { serial, snapshot } of loadBackups(query)) {
            if (snapshot) await saveSnapshot(query, serial, rewrite(snapshot.contents), snapshot, written);
            else await query(DELETE_SNAPSHOTS, [[serial]]);
          }
          await query(`DELETE FROM allot_snapshots WHERE serial < ${CURRENT}`);
        },
        async setAside(): Promise<unknown> {
          const row = (await query<SnapshotRow>(SET_ASIDE)).at(0);
          return row && readRemains(query, row);
        },
      });
      if (saved) await query(DELETE_UNUSED_CHUNKS);
      return value;
    });
    if (saved) {
      held = saved;
      database.noteRoom();
    }
    return result;
  }

  return {
    name,
    transact,
    expiring,
    async read(): Promise<Contents> {
      const current = (await isHeld(database.query))
        ? held
        : await loads(() => database.transaction(READ, loadCurrent));
      return current?.contents ?? empty;
    },
    async *backups(): AsyncGenerator<Contents> {
      yield* await database.transaction(READ, async (query) => {
        const backups: Contents[] = [];
        for await (const backup of readBackups(query)) backups.push(backup);
        return backups;
      });
    },
    async probe(): Promise<void> {
      database.checkRoom();
      // These match no row, but a read-only server or a user who may only read refuses them.
      await database.query("DELETE FROM allot_chunks WHERE false; UPDATE allot_snapshots SET serial = 0 WHERE false");
      await expiring.set("probe", new Uint8Array());
    },
    close: () => database.close(),
  };
}
