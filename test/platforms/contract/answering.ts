import { describe, expect, it } from "vitest";
import type { Reply } from "../../../src/reply/reply.js";
import { FIELD_LIMIT } from "../../../src/reply/reply.js";
import { until } from "../fakes/server.js";
import { CHART, FORM, HELP, OUTLOOK, PLAN } from "../gallery/samples.js";
import { headline, scene, texts } from "./scene.js";

const NASTY =
  "<!channel> <@U1> [x](https://x.example) *b* _i_ <at>Bob</at> {{DATE(2017-02-14T06:00:00Z)}} &amp; :tada:";

export function describeAnswering(open, platform) {
  describe("answering", () => {
    it("shows a plan asked for in a channel, with its chart and file, to the asker alone", async () => {
      const file = { name: "plan.csv", content: "person,plan\nÅsa,3\n" };
      const { chat, alice, bob } = await scene(open(), { ...PLAN, file });
      const room = await chat.addRoom("planning");
      const seen = await chat.say(alice, "allocate 10 phd", { in: room });
      expect(await chat.takeFile(alice)).toEqual(file);
      await chat.settle();
      expect(seen.text).toMatch("Hana | 1 | 3 | +3.4");
      expect(seen.text).toContain("publishes about 1.8 a year");
      expect(seen.buttons).toEqual(["Accept", "Why", "Adjust", "Post to channel"]);
      expect(chat.inbox(alice).flatMap(({ charts }) => charts)).toMatchObject([
        { kind: "bar", title: CHART.title, series: { Now: { Hana: 1, Dan: 2 }, Plan: { Hana: 3, Dan: 0 } } },
      ]);
      expect(JSON.stringify([chat.posts(room), chat.inbox(bob)])).not.toMatch(/Hana|papers|png|allocate/);
    });

    it("draws a forecast's range with lines where it shows no picture, and notifies with the headline", async () => {
      const { chat, alice } = await scene(open(), OUTLOOK);
      const { text, charts, raw } = await chat.say(alice, "forecast Eva", { in: await chat.addRoom("planning") });
      const past = { 2023: 2, 2025: 3, 2026: 4 };
      const lines = Object.values(charts[0].series);
      expect(lines[0]).toMatchObject(past);
      expect(lines.slice(-3)).toMatchObject([3, 6.5, 4.667].map((next) => ({ 2026: 4, 2027: next })));
      expect([text.split("\n")[0], raw.summary ?? raw.text]).toEqual([
        "⚠ The amount has barely varied.",
        "About 5 papers",
      ]);
    });

    it("brings back a button's action and the form's values, once", async () => {
      const action = `{"a":"<&>\\"é"}`.padEnd(1900, "x");
      const { chat, heard, alice } = await scene(open(), { ...FORM, buttons: [{ label: "Save", action }] });
      const form = await chat.say(alice, "record");
      expect(form.fields).toEqual([
        { id: "person", label: "Person", initial: "Bob", choices: ["Alice", "Bob", "Chen"] },
        { id: "period", label: "Year", initial: "2027" },
        { id: "output", label: "Papers" },
      ]);
      await chat.press(alice, form, "Save", { person: "Chen", output: "3" });
      await chat.redeliver();
      await chat.press(alice, form, "Save", { period: "" });
      await chat.settle();
      expect(heard.slice(1).map((press) => [press.action, press.values])).toEqual([
        [action, { person: "3", period: "2027", output: "3" }],
        [action, { person: "2" }],
      ]);
    });

    it("answers after a long rate limit, since the change may be stored already", async () => {
      const { chat, alice } = await scene(open());
      chat.fail("messages", "throttled", 2);
      expect((await chat.say(alice, "record")).text).toBe("An answer");
    });

    it("takes the largest form whole, with a toggle on each row", async () => {
      const fields = Array.from({ length: FIELD_LIMIT }, (_, n) => [
        { id: `out${n}`, row: `Person ${n}`, label: "Tickets", initial: `${n + 1}` },
        { id: `away${n}`, row: `Person ${n}`, label: "Away", toggle: true, initial: n < 2 ? "on" : undefined },
      ]).flat();
      const buttons = [{ label: "Save", action: "save" }];
      const { chat, heard, alice } = await scene(open(), { ...headline("Check-in"), fields, buttons });
      const form = await chat.say(alice, "check in");
      expect(form.fields.map(({ id }) => id).sort()).toEqual(fields.map(({ id }) => id).sort());
      await chat.press(alice, form, "Save", { away0: "", away35: "on" });
      const outputs = Object.fromEntries(
        fields.filter(({ toggle }) => !toggle).map(({ id, initial }) => [id, initial]),
      );
      expect(heard[1].values).toEqual({ ...outputs, away1: "on", away35: "on" });
    });

    it("answers a button on a channel post to whoever pressed it, and leaves the post alone", async () => {
      const { chat, heard, bob } = await scene(open());
      const room = await chat.addRoom("planning");
      await chat.courier.post(
        { platform, ...room },
        { ...headline("Plan"), buttons: [{ label: "Why", action: "why" }] },
      );
      expect((await chat.press(bob, chat.posts(room)[0], "Why")).text).toBe("An answer");
      await chat.settle();
      expect(heard).toMatchObject([{ from: { id: bob.id }, action: "why", channel: { id: room.id } }]);
      expect(texts(chat.posts(room))).toEqual(["Plan"]);
    });

    it("keeps markup as text in every part of a reply", async () => {
      const reply: Reply = {
        blocks: [
          ...(["headline", "text", "warning", "note"] as const).map((type) => ({ type, text: NASTY })),
          { type: "list", items: [NASTY] },
          { type: "examples", items: [{ command: NASTY, purpose: NASTY }] },
          { type: "table", columns: [{ title: NASTY }, { title: "n", numeric: true }], rows: [[NASTY, "1"]] },
        ],
        fields: [{ id: "a", label: NASTY, hint: NASTY, choices: [{ label: "<at>A</at> {{x", value: "" }] }],
        buttons: [{ label: "<at>A</at> <!here>", action: "a" }],
      };
      const { chat, alice } = await scene(open(), reply);
      const seen = await chat.say(alice, "team");
      expect(seen.markup).toEqual([]);
      expect(seen.text.split(NASTY).length - 1).toBeGreaterThanOrEqual(9);
      expect(seen.buttons).toEqual(["<at>A</at> <!here>"]);
    });

    it("shows every table of a reply, however wide", async () => {
      const { chat, alice } = await scene(open(), HELP);
      const { text } = await chat.say(alice, "help");
      expect(text).toContain("2025 | 3 | 2");
      expect(text).toContain("Bob · Rows: 18 · Level: 2.10");
    });

    it("cuts a 500-row table and a long text to fit, and counts what it cut", async () => {
      const rows = Array.from({ length: 500 }, (_, index) => [
        `Person ${index}`,
        "2",
        "gains more from students than most",
      ]);
      const columns = [{ title: "" }, { title: "Plan", numeric: true }, { title: "Why" }];
      const { chat, alice } = await scene(open(), {
        blocks: [
          { type: "table", columns, rows },
          { type: "text", text: "ж".repeat(10_000) },
          { type: "chart", chart: CHART },
        ],
        buttons: PLAN.buttons,
      });
      const { text, buttons } = await chat.say(alice, "allocate");
      await chat.settle();
      const cut = (thing: string) => Number(text.match(`([\\d,]+) more ${thing} did not fit`)?.[1].replace(",", ""));
      expect(new Set(text.match(/Person \d+/g)).size).toBe(500 - cut("rows"));
      expect(cut("rows")).toBeLessThan(470);
      expect(text.split("ж").length - 1).toBe(10_000 - cut("characters"));
      expect(buttons).toHaveLength(4);
      expect(chat.inbox(alice).flatMap(({ charts }) => charts)).toHaveLength(1);
    });

    it("gets an answer through a rate limit and a dropped connection", async () => {
      const { chat, heard, alice } = await scene(open());
      chat.fail("look-ups", "dropped");
      chat.fail("messages", "busy");
      expect((await chat.say(alice, "team")).text).toBe("An answer");
      expect(heard).toHaveLength(1);
    });

    it("outlives revoked credentials, turns unhealthy, and logs no secret or text", async () => {
      const { chat, alice } = await scene(open(), headline("Dan wrote 7 papers"));
      await chat.say(alice, "forecast Dan");
      expect(chat.healthy()).toBe(true);
      chat.revoke();
      await chat.send(alice, "forecast Dan");
      await until("a logged failure", () => chat.logged.length > 0);
      expect(chat.healthy()).toBe(false);
      await expect(chat.courier.tell(alice.id, PLAN)).rejects.toMatchObject({
        name: "DeliveryError",
        fault: "permanent",
      });
      expect(JSON.stringify(chat.logged)).not.toMatch(/Dan|fake-|lab\.example/);
    });
  });
}
