import { describe, expect, it, onTestFinished, vi } from "vitest";
import type { AllotError } from "../../../src/errors.js";
import { drawChart } from "../../../src/reply/charts/draw.js";
import type { Reply } from "../../../src/reply/reply.js";
import { fakeServer, until } from "../fakes/server.js";
import { CHART, FORM, HELP, PLAN } from "../gallery/samples.js";
import { headline, scene, texts } from "./scene.js";

const NASTY =
  "<!channel> <@U1> [x](https://x.example) *b* _i_ <at>Bob</at> {{DATE(2017-02-14T06:00:00Z)}} &amp; :tada:";

function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

/** What every adapter must do. Each platform's test file runs it, so that its SDK is loaded once. */
export function describeContract(open, platform) {
  describe("hearing", () => {
    it("passes on a direct message as it was typed, with who sent it", async () => {
      const { chat, heard, alice } = await scene(open());
      const typed = "link R&D <lead> to bob@lab.example\nÅsa\t&lt;3";
      expect((await chat.say(alice, typed)).text).toBe("An answer");
      expect(heard).toMatchObject([{ text: typed, mentions: [], attachments: [], channel: undefined }]);
      expect(heard[0].from).toEqual({ platform, id: alice.id, email: "alice@lab.example", standing: "staff" });
    });

    it("knows mentions by id, even where two users share a display name", async () => {
      const { chat, heard, alice, bob } = await scene(open());
      const twin = chat.addUser({ name: "Bob", email: "twin@lab.example", standing: "guest" });
      const room = await chat.addRoom("planning");
      await chat.say(alice, `compare ${twin.mention} and ${bob.mention} in ${room.mention}`, { in: room });
      expect(heard[0]).toMatchObject({
        text: `compare <@${twin.id}> and <@${bob.id}> in <#${room.id}|planning>`,
        channel: { platform, id: room.id },
        mentions: [
          { id: twin.id, email: "twin@lab.example", standing: "guest" },
          { id: bob.id, email: "bob@lab.example", standing: "staff" },
        ],
      });
    });

    it("gives outsiders and deactivated users nothing, and believes no outsider's email", async () => {
      const { chat, heard, alice, bob } = await scene(open());
      const outsider = chat.addUser({ name: "Alice", email: "alice@lab.example", standing: "outsider" });
      const room = await chat.addRoom("joint", [alice, outsider]);
      bob.deactivated = true;
      await chat.meet(outsider);
      await chat.send(outsider, "team");
      await chat.send(outsider, "team", { in: room });
      await chat.send(bob, "team");
      await chat.say(alice, `link ${outsider.mention}`, { in: room });
      await chat.settle();
      expect(heard.map(({ mentions }) => mentions)).toEqual([[{ platform, id: outsider.id, standing: "outsider" }]]);
      expect([...chat.inbox(outsider), ...chat.inbox(bob)]).toEqual([]);
    });

    it("does nothing, and says so, when it cannot learn who is asking", async () => {
      const { chat, heard, alice } = await scene(open());
      chat.fail("look-ups", "broken", 3);
      expect((await chat.say(alice, "undo")).text).toContain("I did nothing");
      expect(heard).toEqual([]);
    });

    it("notices within a minute that a user has become a guest", async () => {
      const { chat, heard, alice } = await scene(open());
      await chat.say(alice, "one");
      alice.standing = "guest";
      await chat.say(alice, "two");
      const now = performance.now.bind(performance);
      const clock = vi.spyOn(performance, "now").mockImplementation(() => now() + 61_000);
      onTestFinished(() => clock.mockRestore());
      await chat.say(alice, "three");
      expect(heard.map(({ from }) => from.standing)).toEqual(["staff", "staff", "guest"]);
    });

    it("acknowledges before it answers, acts once on a retry, and finishes its work when stopped", async () => {
      const slow = gate();
      const { chat, heard, alice } = await scene(open(), async ({ progress }) => {
        progress?.("Fitting");
        progress?.("Still fitting");
        await slow.opened;
        return headline("Done");
      });
      await chat.send(alice, "record Bob 2026 output 3");
      await chat.redeliver();
      await until("progress", () => chat.inbox(alice).length > 0);
      const stopping = chat.settle();
      slow.open();
      await stopping;
      heard[0].progress?.("Too late");
      expect(heard).toHaveLength(1);
      expect(texts(chat.inbox(alice))).toEqual(["Fitting", "Done"]);
      expect(chat.healthy()).toBe(false);
    });

    it("reads a pasted table as tab-separated lines", async () => {
      const { chat, heard, alice } = await scene(open());
      const table = [
        ["", "Year", "Papers"],
        ['R&D "A" <b>', "2026", ""],
        ["Bob", "", ""],
      ];
      await chat.say(alice, "import", { table });
      await chat.say(alice, "", { table });
      const lines = '\tYear\tPapers\n"R&D ""A"" <b>"\t2026\t\nBob\t\t';
      expect(texts(heard)).toEqual([`import\n${lines}`, lines]);
    });

    it("downloads an attachment on request, up to a limit, and from the platform only", async () => {
      const elsewhere = await fakeServer(() => ({ body: "secret" }));
      onTestFinished(elsewhere.close);
      const { chat, heard, alice } = await scene(open());
      const content = Uint8Array.of(0xff, 0xfe, 0x41, 0x00);
      const files = [
        { name: "lab.csv", content },
        { name: "link.csv", content, url: `${elsewhere.url}/x` },
      ];
      await chat.say(alice, "", { files });
      const [file, link] = heard[0].attachments;
      expect(chat.requests.filter((line) => /GET \/(files|drive)/.test(line))).toEqual([]);
      expect([file.name, ...(await file.download(4))]).toEqual(["lab.csv", ...content]);
      const codeOf = (download: Promise<unknown>) => download.catch((error: AllotError) => error.code);
      expect(await codeOf(file.download(3))).toBe("too_large");
      expect(await codeOf(link.download(4))).toBe("bad_file");
      expect(elsewhere.requests).toEqual([]);
    });

    it("welcomes a user once, even across a restart", async () => {
      const { chat, store, alice } = await scene(open());
      await chat.meet(alice);
      await chat.meet(alice);
      await chat.restart();
      await chat.meet(alice);
      await chat.settle();
      expect(texts(chat.inbox(alice))).toEqual(["Welcome"]);
      const owners = (await store.read()).addresses.map(({ account }) => account?.id);
      expect(new Set(owners)).toEqual(new Set([alice.id]));
    });
  });

  describe("answering", () => {
    it("shows a plan asked for in a channel, with its picture and file, to the asker alone", async () => {
      const file = { name: "plan.csv", content: "person,plan\nÅsa,3\n" };
      const { chat, alice, bob } = await scene(open(), { ...PLAN, file });
      const room = await chat.addRoom("planning");
      const seen = await chat.say(alice, "allocate 10 phd", { in: room });
      expect(await chat.takeFile(alice)).toEqual(file);
      await chat.settle();
      expect(seen.text).toMatch("Hana | 1 | 3 | +3.4");
      expect(seen.text).toContain("publishes about 1.8 a year");
      expect(seen.buttons).toEqual(["Accept", "Why", "Adjust", "Post to channel"]);
      const images = chat.inbox(alice).flatMap(({ images }) => images);
      expect(images.map(({ alt }) => alt)).toEqual([CHART.alt]);
      expect(Buffer.from(images[0].png).equals(await drawChart(CHART))).toBe(true);
      expect(JSON.stringify([chat.posts(room), chat.inbox(bob)])).not.toMatch(/Hana|papers|png|allocate/);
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
          ...(["headline", "text", "note"] as const).map((type) => ({ type, text: NASTY })),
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
      expect(seen.text.split(NASTY).length - 1).toBeGreaterThanOrEqual(8);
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
      expect(chat.inbox(alice).flatMap(({ images }) => images)).toHaveLength(1);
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

  describe("the courier", () => {
    async function withRoom() {
      const set = await scene(open());
      const room = await set.chat.addRoom("planning");
      const asker = await set.chat.courier.lookUp(set.alice.id);
      return { ...set, room, asker, channel: { platform, id: room.id, name: "planning" } };
    }

    it("finds a channel by id or name through paged lists, and posts there after a restart", async () => {
      const { chat, alice, bob, asker } = await withRoom();
      await chat.addRoom("random");
      const room = await chat.addRoom("leads", [bob, chat.addUser({ name: "Chen" }), alice]);
      const channel = await chat.courier.findChannel({ name: "#Leads" }, asker);
      expect(channel).toEqual({ platform, id: room.id, name: "leads" });
      expect(await chat.courier.findChannel({ id: room.id }, asker)).toEqual(channel);
      await chat.restart();
      await chat.courier.post(channel, { ...PLAN, file: { name: "private.csv", content: "x" } });
      expect(chat.posts(room)[0].text).toContain("10 PhD students");
      expect(chat.posts(room).flatMap(({ images }) => images)).toHaveLength(1);
      expect(JSON.stringify(chat.posts(room))).not.toContain("private.csv");
    });

    it("speaks of a channel that is closed to the asker as of one that does not exist", async () => {
      const { chat, bob, asker } = await withRoom();
      await chat.addRoom("board", [bob]);
      const refusal = (name: string) => chat.courier.findChannel({ name }, asker).catch((error) => error);
      expect(await refusal("board")).toMatchObject({ fault: "permanent", message: (await refusal("none")).message });
    });

    it.each(["archived", "shared"] as const)("refuses a channel that has since been %s", async (change) => {
      const { chat, room, asker, channel } = await withRoom();
      await chat.courier.findChannel({ id: room.id }, asker);
      room[change] = true;
      await expect(chat.courier.findChannel({ id: room.id }, asker)).rejects.toMatchObject({ fault: "permanent" });
      await expect(chat.courier.post(channel, headline("Plan"))).rejects.toMatchObject({ fault: "permanent" });
      expect(chat.posts(room)).toEqual([]);
    });

    it.each(["broken", "dropped", "silent"] as const)(
      "never repeats a post whose outcome is unknown: %s",
      async (kind) => {
        const { chat, room, channel } = await withRoom();
        const timers: AbortController[] = [];
        const timeout = vi
          .spyOn(AbortSignal, "timeout")
          .mockImplementation(() => timers[timers.push(new AbortController()) - 1].signal);
        onTestFinished(() => timeout.mockRestore());
        chat.fail("messages", kind);
        const outcome = chat.courier.post(channel, headline("Plan")).catch((error) => error);
        await until("the post", () => chat.posts(room).length > 0);
        if (kind === "silent") timers.at(-1)?.abort();
        expect(await outcome).toMatchObject({ name: "DeliveryError", fault: "unknown" });
        expect(chat.posts(room)).toHaveLength(1);
      },
    );

    it("waits out a short rate limit, and calls a lasting one or a dead host temporary", async () => {
      const { chat, room, channel } = await withRoom();
      chat.fail("messages", "busy", 4);
      await expect(chat.courier.post(channel, headline("Lost"))).rejects.toMatchObject({ fault: "temporary" });
      await chat.courier.post(channel, headline("Plan"));
      expect(texts(chat.posts(room))).toEqual(["Plan"]);
      await chat.close();
      await expect(chat.courier.post(channel, headline("Lost"))).rejects.toMatchObject({ fault: "temporary" });
    });

    it("tells a user who has never written to it, and sees at once that they have gone", async () => {
      const { chat, bob } = await withRoom();
      await chat.courier.tell(bob.id, headline("Your post failed"));
      expect(texts(chat.inbox(bob))).toEqual(["Your post failed"]);
      bob.deactivated = true;
      expect(await chat.courier.lookUp(bob.id)).toEqual({ platform, id: bob.id, standing: "outsider" });
      await expect(chat.courier.tell(bob.id, headline("Rows are missing"))).rejects.toMatchObject({
        fault: "permanent",
      });
    });
  });
}
