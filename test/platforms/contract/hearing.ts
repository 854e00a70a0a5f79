import { describe, expect, it, onTestFinished, vi } from "vitest";
import type { AllotError } from "../../../src/errors.js";
import { fakeServer, until } from "../fakes/server.js";
import { headline, scene, texts } from "./scene.js";

function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

export function describeHearing(open, platform) {
  describe("hearing", () => {
    it("passes on a direct message as it was typed, with who sent it", async () => {
      const { chat, heard, alice } = await scene(open());
      const typed = "link R&D <lead> to bob@lab.example\nÅsa\t&lt;3";
      expect((await chat.say(alice, typed)).text).toBe("An answer");
      expect(heard).toMatchObject([{ text: typed, mentions: [], attachments: [], channel: undefined }]);
      expect(heard[0].from).toEqual({
        platform,
        id: alice.id,
        name: "Alice",
        email: "alice@lab.example",
        standing: "staff",
      });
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
      expect(chat.inbox(outsider)).toEqual([]);
      // Teams only stops listing somebody who is deactivated, which is also how a failed look-up can appear.
      expect(texts(chat.inbox(bob))).toEqual(platform === "teams" ? [expect.stringContaining("I did nothing")] : []);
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

    it("gives a retry the same id after a restart, and says nothing when the bot has answered it", async () => {
      const { chat, heard, alice } = await scene(open());
      const room = await chat.addRoom("planning");
      await chat.say(alice, "undo", { in: room });
      await chat.restart();
      const posts = chat.posts(room).length;
      await chat.redeliver();
      await chat.restart();
      expect([heard.length, chat.inbox(alice).length, chat.posts(room).length]).toEqual([1, 1, posts]);
      await chat.say(alice, "undo", { in: room });
      expect(heard).toHaveLength(2);
    });

    it.each(["in private", "in a channel"])("answers each edit %s once, and knows it for one", async (where) => {
      const { chat, heard, alice } = await scene(open());
      await chat.say(alice, "forecats", where === "in private" ? {} : { in: await chat.addRoom("planning") });
      await chat.answerTo(alice, () => chat.edit("forecast"));
      await chat.redeliver();
      await chat.answerTo(alice, () => chat.edit("forecats"));
      await chat.answerTo(alice, () => chat.edit("team"));
      await chat.settle();
      expect(texts(heard)).toEqual(["forecats", "forecast", "forecats", "team"]);
      expect(heard.map(({ isEdit }) => isEdit)).toEqual([false, true, true, true]);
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
      const owners = (await store.read()).addresses.map(({ account }) => account?.email);
      expect(new Set(owners)).toEqual(new Set(["alice@lab.example"]));
    });
  });
}
