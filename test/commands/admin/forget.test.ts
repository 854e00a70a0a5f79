import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { by, record } from "../../store/edits.js";
import { PLACES } from "../../store/places.js";
import { BOSS, staff, startBot } from "../../support/bot.js";

const fixture = (format: number) =>
  JSON.parse(readFileSync(new URL(`../../store/format-${format}.json`, import.meta.url), "utf8"));

describe.for(PLACES)("forget, in $name", ({ create, skip }) => {
  beforeEach((context) => context.skip(skip));

  async function start(...commands: string[]) {
    const place = await create();
    const bot = startBot(undefined, { store: await place.open() });
    for (const command of ["record Ann 2025 output 1", ...commands]) {
      if ((await bot.ok(command)).kind === "confirmation") await bot.ok("yes");
    }
    return { ...bot, place };
  }
  /** Enough changes that no undo step or backup shows what came before. */
  async function moveOn(store) {
    for (let at = 0; at < 21; at++) await record(store, "Ann", 2025, at + 2);
  }
  const addressOf = (id, email?) => ({
    key: `slack:welcomed:${id}`,
    value: "x",
    account: { platform: "slack", id, email },
  });

  test.each([1, 2, 3])("leaves no trace in any field of format %i, its undo steps or its backups", async (format) => {
    const place = await create();
    await place.plant(fixture(format));
    const store = await place.open();
    await record(store, "Alice", 2023);
    await store.forget(7, { platform: "slack", id: "UQUILL" });
    expect(await place.dump()).not.toMatch(/quill|topology|77\.7|"(person|from|to|id)":7\b|"7[ "]|[[,]7[\],]/i);
    const state = await (await place.open()).read();
    expect(state.team.people.map(({ name }) => name)).toEqual(["Alice", "Eva"]);
    expect(state.team.spillovers).toEqual([{ from: 1, to: 8 }, { unit: "Theory" }]);
    expect(state.managers).toEqual([{ who: "UALICE" }]);
    expect([state.plans[0].lines.length, state.addresses.length, state.schedules.length]).toEqual([1, 1, 2]);
    expect(state.targets.map(({ amount }) => amount)).toEqual(format < 3 ? [] : [9, 20]);
    expect(state.edition).not.toBe("edition-1");
    expect(state.sources.map(({ words }) => words)).toEqual(
      format === 1 ? [] : [{ output: "Papers", people: "Alice", where: "Owner=Eva\nStage=Won" }],
    );
  });

  test("ends the rights of a former email, however long ago it was changed, and says so first", async () => {
    const { ok, press, say, store, place } = await start(
      "record Quill 2025 output 2",
      "person Quill email old.quill@lab.example",
      "manager add old.quill@lab.example",
      "person Quill email new.quill@lab.example",
    );
    await moveOn(store);
    const question = await ok("forget Quill");
    expect(question.text).toContain("rights of old.quill@lab.example");
    await press(question, "Erase");
    expect(await place.dump()).not.toMatch(/quill/i);
    expect((await say("team", staff("UOLD", "old.quill@lab.example"))).error.code).toBe("not_allowed");
  });

  test("spares an email that was theirs by a slip, and is now a colleague's", async () => {
    const { ok, store } = await start(
      "record Quill 2025 output 2",
      "person Quill email ann@lab.example",
      "person Quill email quill@lab.example",
      "person Ann email ann@lab.example",
      "manager add ann@lab.example",
    );
    await ok("forget Quill confirm");
    expect(await store.read()).toMatchObject({
      managers: [{ who: "ann@lab.example" }],
      team: { people: [{ email: "ann@lab.example" }] },
    });
  });

  test.each([
    ["with", "quill@lab.example"],
    ["without", undefined],
  ])("drops the chat id of a member who was matched by email, saved %s it", async (_name, email) => {
    const { ok, store, place } = await start("record Quill 2025 output 2", "person Quill email quill@lab.example");
    const kept = [addressOf("UOTHER", "other@lab.example"), addressOf(BOSS.id)];
    await store.note((state) => ({ ...state, addresses: [addressOf("UMEMBER", email), ...kept] }));
    await ok("record Ann 2024 output 1");
    await ok("forget Quill confirm");
    expect(await place.dump()).not.toContain("UMEMBER");
    expect((await store.read()).addresses).toEqual(kept);
  });

  test.each(["quill", "quill@lab.example"])("reaches someone who is only in a backup, as %s", async (typed) => {
    const { ok, press, say, place, store } = await start(
      "record Quill 2025 output 2",
      "person Quill email quill@lab.example",
    );
    await store.undo(by);
    await store.undo(by);
    await record(store, "Quill Jones", 2025);
    expect((await say("forget Quilp confirm")).error).toMatchObject({ code: "unknown_person" });
    expect((await press(await ok(`forget ${typed}`), "Erase")).text).toMatch(/^Erased Quill\n/);
    expect(await place.dump()).not.toMatch(/quill(?! Jones)/i);
    expect((await store.read()).team.people.map(({ name }) => name)).toEqual(["Ann", "Quill Jones"]);
  });

  test("reaches an earlier entry for the same person, from a change that was undone", async () => {
    const { store, place } = await start("record QUILL 2025 output 2", "undo", "record Quill 2025 output 2");
    await store.forget(3, by);
    expect(await place.dump()).not.toMatch(/quill/i);
  });

  test("keeps an old export from bringing them back, however it spells them, until a namesake is added", async () => {
    const { ok, send, press, place, store } = await start(
      'record "Zoë Quill" 2025 output 2',
      'forget "Zoë Quill" confirm',
    );
    await ok("restore 2 confirm");
    const names = async () => (await store.read()).team.people.map(({ name }) => name);
    const fileWith = (name) => `person,period,output\nAnn,2024,1\n"${name}",2024,77.7`;
    for (const name of ["Zoë Quill", "QUILL, Zoe", "Z. Quill"]) {
      const preview = await send(fileWith(name));
      expect(preview.text).toContain("Left out 1 person");
      expect(preview.text + (await press(preview, "Import")).text + (await place.dump())).not.toMatch(/quill|77\.7/i);
    }
    await record(store, "Zoë Quill", 2025);
    await press(await send(fileWith("Zoë Quill")), "Import");
    expect([await names(), (await store.read()).team.rows.length]).toEqual([["Ann", "Zoë Quill"], 4]);
  });

  test("takes their name out of a colleague's traits", async () => {
    const { ok, place } = await start("record Quill 2025 output 2", "person Ann trait mentor quill trait level 3");
    await ok("forget Quill confirm");
    expect(await place.dump()).not.toMatch(/quill/i);
    expect((await ok("person Ann")).data.traits).toEqual([{ name: "level", value: 3 }]);
  });

  test("removes a schedule that was about them alone, rather than widen it to everyone", async () => {
    const schedules = ["Quill", "Quill, Ann"].map((who) => `schedule allocate 2 phd among ${who} daily in #planning`);
    const { ok } = await start("record Quill 2025 output 2 phd 1", ...schedules, "forget Quill confirm");
    expect((await ok("schedule list")).data.schedules).toMatchObject([{ what: expect.stringContaining("among Ann") }]);
  });

  test("wipes every conversation and waiting file, which may name them", async () => {
    const { ok, say, send, place } = await start("record Quill 2025 output 2", "manager add other@lab.example");
    const other = staff("UOTHER", "other@lab.example");
    await send("person,period,output\nQuill,2024,5\n", "", other);
    expect(await place.dump()).toContain("Quill,2024");
    await ok("forget Quill confirm");
    expect(await place.dump()).not.toMatch(/quill/i);
    expect((await say("import confirm", other)).ok).toBe(false);
  });
});
