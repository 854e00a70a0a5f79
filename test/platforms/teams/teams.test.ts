import { generateKeyPairSync } from "node:crypto";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { authorise, roleOf } from "../../../src/access/policy.js";
import { AllotError } from "../../../src/errors.js";
import { checkTeams } from "../../../src/platforms/teams/doctor.js";
import { drawChart } from "../../../src/reply/charts/draw.js";
import { emptyState } from "../../../src/store/state.js";
import { describeContract } from "../contract/contract.js";
import { headline, REFUSED, scene, texts } from "../contract/scene.js";
import { shortenWaits } from "../contract/short-waits.js";
import { fakeServer, until } from "../fakes/server.js";
import { fakeTeams } from "../fakes/teams.js";
import { BOT, chatId, OTHER_TENANT, signToken, teamsId } from "../fakes/teams-api.js";
import { FORECAST, FORM, OUTLOOK, PLAN } from "../gallery/samples.js";

shortenWaits();

const open = () => fakeTeams("authenticated");
const EXPORT = { ...headline("Your export"), file: { name: "history.csv", content: "a,b\n" } };

describeContract(open, "teams");

describe("the Teams endpoint", () => {
  it("refuses each request that Teams did not sign for this bot", async () => {
    // The SDK prints a token's fault itself.
    const quiet = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => quiet.mockRestore());
    const { chat, heard, alice } = await scene(open());
    const message = chat.activity(alice, { text: "team" });
    const serviceurl = chat.serviceUrl;
    const tokens = [
      "",
      "Bearer nonsense",
      signToken({ serviceurl }, generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey),
      signToken({ serviceurl, aud: OTHER_TENANT }),
      signToken({ serviceurl, iss: "https://issuer.example" }),
      signToken({ serviceurl, exp: Date.now() / 1000 - 3600 }),
      signToken({ serviceurl: `${serviceurl}other/` }),
    ];
    for (const token of tokens) expect(await chat.post(message, token)).toBe(401);
    expect(await chat.post({ ...message, channelId: "directline" })).toBe(400);
    expect(heard).toEqual([]);
    await chat.answerTo(alice, () => chat.deliver(message));
    expect(heard).toHaveLength(1);
  });

  it("turns down malformed and oversized requests, and stays up", async () => {
    const { chat, alice } = await scene(open());
    const status = async (body?: string, type = "application/json") =>
      (
        await fetch(`${chat.url}/api/messages`, {
          method: body ? "POST" : "GET",
          body,
          headers: { "content-type": type },
        })
      ).status;
    expect([await status(), await status("{"), await status("null"), await status("{}", "text/plain")]).toEqual([
      405, 400, 400, 415,
    ]);
    expect(await status(" ".repeat(1_000_001))).toBe(413);
    expect((await chat.say(alice, "team")).text).toBe("An answer");
  });

  it("in development takes no token, and answers loopback only", async () => {
    const { chat, heard, alice } = await scene(fakeTeams("development"));
    // The address is refused before anything is sent, and leads nowhere in any case.
    expect(await chat.post(chat.activity(alice, { text: "team", serviceUrl: "data:,elsewhere" }))).toBe(403);
    expect((await chat.say(alice, "team")).text).toBe("An answer");
    expect(heard).toHaveLength(1);
  });

  it.each([
    ["password", "MicrosoftAppPassword"],
    ["appId", "MicrosoftAppId"],
    ["tenantId", "MicrosoftAppTenantId"],
  ])("names a rejected %s at start and in the doctor", async (key, name) => {
    const fake = await open();
    onTestFinished(fake.close);
    expect((await checkTeams(fake.settings)).map(({ ok }) => ok)).toEqual([true, true]);
    Object.assign(fake.settings, { [key]: OTHER_TENANT });
    const message = expect.stringMatching(`^Microsoft rejected ${name}\\.`);
    await expect(scene(Promise.resolve(fake))).rejects.toMatchObject({ code: "bad_settings", message });
    expect((await checkTeams(fake.settings))[0]).toMatchObject({ ok: false, advice: message });
  });
});

describe("Teams conversations", () => {
  it("leaves only a pointer in a thread or a group chat, even when it cannot write to the asker", async () => {
    const { chat, heard, alice, bob } = await scene(open());
    const room = await chat.addRoom("planning");
    const group = { id: "19:group@thread.v2", name: "", mention: "" };
    chat.world.unreachable.add(bob);
    await chat.send(bob, "undo", { in: room });
    const conversation = { id: group.id, conversationType: "groupChat" };
    await chat.deliver(chat.activity(alice, { text: "team", conversation }));
    await chat.settle();
    expect(texts(chat.posts(room))).toEqual([expect.stringContaining("cannot write to you")]);
    expect(chat.posts(room)[0].raw.conversation.id).toContain(";messageid=");
    expect(texts(chat.posts(group))).toEqual(["I have answered in our private chat."]);
    expect([texts(chat.inbox(alice)), texts(heard)]).toEqual([["An answer"], ["team"]]);
  });

  it("tells somebody who has blocked it that their command was carried out", async () => {
    const { chat, heard, bob } = await scene(open());
    const room = await chat.addRoom("planning");
    chat.world.blocking.add(bob);
    await chat.send(bob, "undo", { in: room });
    await chat.settle();
    expect([texts(heard), texts(chat.posts(room))]).toEqual([["undo"], [expect.stringMatching(/^I acted on that/)]]);
  });

  it("reads a mentioned channel under either kind of id, and takes no tag or user for one", async () => {
    const { chat, heard, alice, bob } = await scene(open());
    const room = await chat.addRoom("R&D plans");
    const cases = [
      [room.id, ["R&amp;D plans"], `<#${room.id}|R&D plans>`],
      ["29:channel1", ["R&amp;D", "plans"], `<#${room.id}|R&D plans>`],
      ["29:unknown", ["R&amp;D plans"], `<#${room.id}|R&D plans>`],
      ["29:channel2", ["leads"], "<@29:channel2>"],
      [teamsId(bob), ["R&amp;D plans"], `<@${bob.id}>`],
    ] as const;
    for (const [id, words, read] of cases) {
      const entities = words.map((word) => ({ type: "mention", text: `<at>${word}</at>`, mentioned: { id } }));
      const text = entities.map((entity) => entity.text).join(" ");
      await chat.answerTo(alice, () => chat.deliver(chat.activity(alice, { text, entities }, room)));
      expect(heard.at(-1)?.text).toBe(read);
    }
  });

  it("answers each message that has no id, and leaves a quote out", async () => {
    const { chat, heard, alice } = await scene(open());
    for (const text of ["team", '<quoted messageId="7"/> why Dan']) {
      await chat.answerTo(alice, () => chat.deliver(chat.activity(alice, { id: undefined, text })));
    }
    expect(texts(heard)).toEqual(["team", "why Dan"]);
  });

  it("counts as staff only those whom the member's fields show to be", async () => {
    const { chat, alice } = await scene(open());
    await chat.addRoom("planning");
    const cases = [
      [{ objectId: undefined, aadObjectId: alice.id }, "staff", "alice@lab.example"],
      [{ email: "", userPrincipalName: "AL@lab.example", userRole: undefined }, "staff", "al@lab.example"],
      [{ email: null, userPrincipalName: "al_x.example#EXT#@lab.example" }, "guest", undefined],
      [{ userRole: undefined }, "guest", "alice@lab.example"],
      [{ userRole: "anonymous" }, "outsider", undefined],
      [{ tenantId: undefined }, "outsider", undefined],
    ] as const;
    for (const [fields, standing, email] of cases) {
      Object.assign(alice, { fields });
      const name = standing === "outsider" ? undefined : "Alice";
      expect(await chat.courier.lookUp(alice.id)).toEqual({ platform: "teams", id: alice.id, name, standing, email });
    }
  });

  it("knows a member by sign-in name as well as by mailbox", async () => {
    const { chat, heard, alice } = await scene(open());
    Object.assign(alice, { fields: { userPrincipalName: "A123@corp.example" } });
    await chat.say(alice, "team");
    for (const address of ["a123@corp.example", "alice@lab.example"]) {
      expect(roleOf(heard[0].from, emptyState(), [address]).organisation).toBe(true);
    }
    const stranger = roleOf(heard[0].from, emptyState(), ["alice.a@lab.example"]);
    expect(() => authorise(stranger, "manager")).toThrow("alice@lab.example and a123@corp.example");
  });

  it("reads twenty mentions without twenty look-ups", async () => {
    const { chat, heard, alice } = await scene(open());
    const people = Array.from({ length: 20 }, (_, n) => chat.addUser({ name: `Person ${n}` }));
    const room = await chat.addRoom("planning");
    for (const saying of [{ in: room }, {}])
      await chat.say(alice, people.map(({ mention }) => mention).join(", "), saying);
    for (const { mentions } of heard) expect(mentions.map(({ id }) => id)).toEqual(people.map(({ id }) => id));
    expect(chat.requests.filter((line) => line.includes("/members/")).length).toBeLessThan(5);
  });

  it("does not take a refusal of the bot itself for a user having left", async () => {
    const { chat, alice } = await scene(open());
    await chat.addRoom("planning");
    for (const code of ["BotDisabledByAdmin", "NotEnoughPermissions", "InvalidBotApiHost"]) {
      chat.world.barred = code;
      await expect(chat.courier.lookUp(alice.id)).rejects.toMatchObject({ code });
    }
  });

  it.each(["", "-upgrade"])("follows add%s and its removal, whoever removes it", async (suffix) => {
    const { chat, store, alice, bob } = await scene(open());
    const update = (action: string) => ({ type: "installationUpdate", action: action + suffix });
    await chat.say(alice, "team");
    await chat.answerTo(bob, () => chat.deliver(chat.activity(bob, update("add"))));
    const conversation = { id: chatId(bob), conversationType: "personal" };
    await chat.deliver(chat.activity(alice, { ...update("remove"), conversation }));
    await chat.settle();
    expect((await store.read()).addresses.map(({ account }) => account?.id)).toEqual([alice.id]);
  });

  it("reads a name that came as a mention for each word, and paragraphs as lines", async () => {
    const { chat, heard, alice, bob } = await scene(open());
    const room = await chat.addRoom("planning");
    const entities = ["Bob", "Li"].map((name) => ({
      type: "mention",
      text: `<at>${name}</at>`,
      mentioned: { id: teamsId(bob), name },
    }));
    const text = "<p>why <at>Bob</at>&nbsp;<at>Li</at></p>\r\n<p>not <at>Alice</at></p>";
    await chat.answerTo(alice, () => chat.deliver(chat.activity(alice, { text, entities }, room)));
    expect(heard).toMatchObject([{ text: `why <@${bob.id}>\nnot <@unknown>`, mentions: [{ id: bob.id }] }]);
  });

  it("writes an address only when it changes, and forgets it when the bot is removed", async () => {
    const { chat, store, alice } = await scene(open());
    const room = await chat.addRoom("planning");
    await chat.say(alice, "one");
    const note = vi.spyOn(store, "note");
    await chat.say(alice, "two");
    await chat.say(alice, "three", { in: room });
    expect(note).not.toHaveBeenCalled();
    await chat.deliver(chat.activity(alice, { type: "installationUpdate", action: "remove" }));
    await chat.deliver(chat.activity(alice, { type: "conversationUpdate", membersRemoved: [{ id: BOT }] }, room));
    await chat.settle();
    expect((await store.read()).addresses).toEqual([]);
  });

  it("answers even when the store cannot be written", async () => {
    const { chat, store, alice } = await scene(open());
    vi.spyOn(store, "note").mockRejectedValue(new Error("The disk is full"));
    expect((await chat.say(alice, "team")).text).toBe("An answer");
  });

  it("can tell a user that the store is down, even straight after a restart", async () => {
    const { chat, store, alice } = await scene(open());
    await chat.say(alice, "team");
    await chat.restart();
    vi.spyOn(store, "read").mockRejectedValue(new AllotError("store_unreachable", "The database is down."));
    await chat.courier.tell(alice.id, headline("Held back"));
    expect(texts(chat.inbox(alice))).toEqual(["An answer", "Held back"]);
  });

  it("does not mistake a user's chat for that of the admin who installed the app there", async () => {
    const { chat, alice, bob } = await scene(open());
    await chat.addRoom("planning");
    const conversation = { id: chatId(bob), conversationType: "personal" };
    await chat.answerTo(bob, () =>
      chat.deliver(chat.activity(alice, { type: "installationUpdate", action: "add", conversation })),
    );
    await chat.courier.tell(alice.id, headline("For Alice"));
    expect([texts(chat.inbox(alice)), texts(chat.inbox(bob))]).toEqual([["For Alice"], ["Welcome"]]);
  });

  it("asks which of two channels is meant, refuses a shared one, and posts in a new thread", async () => {
    const { chat, alice } = await scene(open());
    const [first, second] = [await chat.addRoom("planning"), await chat.addRoom("planning")];
    const find = async (wanted: object) => chat.courier.findChannel(wanted, await chat.courier.lookUp(alice.id));
    await expect(find({ name: "planning" })).rejects.toThrow("Several teams");
    Object.assign(second, { type: "shared" });
    await expect(find({ id: second.id })).rejects.toThrow("standard channels only");
    await chat.courier.post(await find({ id: first.id }), headline("Plan"));
    expect(chat.posts(first)[0].raw.conversation.id).toBe(first.id);
  });
});

describe("Teams when something fails", () => {
  it("turns unhealthy on repeated 401s, logs advice once, and recovers with no message from a user", async () => {
    const { chat, alice } = await scene(open());
    await chat.say(alice, "team");
    chat.world.lockedOut = true;
    const lookUp = () => expect(chat.courier.lookUp(alice.id)).rejects.toMatchObject({ code: "http_401" });
    await lookUp();
    expect(chat.healthy()).toBe(true);
    await lookUp();
    await lookUp();
    expect(chat.logged.filter(({ level }) => level === "error")).toMatchObject([
      { message: expect.stringContaining("MicrosoftAppType") },
    ]);
    chat.world.lockedOut = false;
    expect(chat.healthy()).toBe(false);
    await until("good health", () => chat.healthy());
  });

  it.each([
    [403, "BotNotInConversationRoster"],
    [404, "ConversationNotFound"],
    [404, "MemberNotFoundInConversation"],
  ])("answers a look-up that fails with %i %s by an error, and asks again for the next message", async (...fault) => {
    const { chat, heard, alice } = await scene(open());
    chat.world.rosterFault = fault;
    expect((await chat.say(alice, "undo")).text).toContain("I did nothing");
    chat.world.rosterFault = undefined;
    await chat.say(alice, "team");
    expect(texts(heard)).toEqual(["team"]);
  });

  it("does not tell a schedule that its owner has gone when Teams only refuses to say", async () => {
    const { chat, alice, bob } = await scene(open());
    await chat.addRoom("planning");
    await chat.say(alice, "team");
    chat.world.rosterFault = [403, "BotNotInConversationRoster"];
    for (const { id } of [alice, bob])
      await expect(chat.courier.lookUp(id)).rejects.toMatchObject({ fault: "temporary" });
  });

  it("opens a one-to-one chat once, and again only if Teams has lost it", async () => {
    const { chat, alice, bob } = await scene(open());
    const room = await chat.addRoom("planning");
    const opened = () => chat.requests.filter((line) => /^POST .*\/conversations$/.test(line)).length;
    await chat.say(alice, "one", { in: room });
    await chat.courier.tell(bob.id, headline("Two"));
    await chat.restart();
    await chat.say(alice, "three", { in: room });
    await chat.say(bob, "four", { in: room });
    expect(opened()).toBe(2);
    chat.world.lost.add(chatId(alice));
    await chat.say(alice, "five", { in: room });
    expect(opened()).toBe(3);
  });
});

describe("Teams cards", () => {
  it("gives a native chart its picture as the fallback, and sends words if the card is refused", async () => {
    const { chat, alice } = await scene(open(), OUTLOOK);
    const { charts, images } = await chat.say(alice, "forecast");
    expect([charts.length, Buffer.from(images[0].png).equals(await drawChart(FORECAST))]).toEqual([1, true]);
    chat.world.refuses = "charts";
    expect((await chat.say(alice, "forecast")).text).toContain(FORECAST.alt);
  });

  it("answers and posts in plain text, with no markup, when every card is refused", async () => {
    const reply = { ...PLAN, blocks: [...PLAN.blocks, ...headline("<at>Bob</at> [x](https://x.example)").blocks] };
    const { chat, alice } = await scene(open(), reply);
    const room = await chat.addRoom("planning");
    chat.world.refuses = "cards";
    await chat.courier.post({ platform: "teams", ...room }, reply);
    for (const { text, markup, raw } of [await chat.say(alice, "plan"), chat.posts(room)[0]]) {
      expect([text, markup, raw.textFormat]).toEqual([expect.stringMatching(/Hana.*type: accept/s), [], "plain"]);
    }
  });

  it.each([
    ["a decision", PLAN, "Accept", headline("Done"), true],
    ["a form", FORM, "Save", headline("Done"), true],
    ["a question about it", PLAN, "Why", headline("Because"), false],
    ["a form that was refused", FORM, "Save", REFUSED, false],
  ])(
    "replaces a card only once it is settled, even across a restart: %s",
    async (_, reply, label, answer, isReplaced) => {
      const { chat, alice } = await scene(open(), ({ action }) => (action ? answer : reply));
      const card = await chat.say(alice, "ask");
      await chat.restart();
      await chat.press(alice, card, label);
      await chat.settle();
      const used = { text: `${reply.blocks[0].text}\nYou chose: ${label}`, buttons: [], fields: [] };
      expect(chat.inbox(alice)[0]).toMatchObject(isReplaced ? used : card);
    },
  );

  it("never replaces a card in a channel", async () => {
    const { chat, bob } = await scene(open());
    const room = await chat.addRoom("planning");
    await chat.courier.post({ platform: "teams", ...room }, FORM);
    await chat.press(bob, chat.posts(room)[0], "Save");
    await chat.settle();
    expect(chat.posts(room)[0].buttons).toEqual(["Save"]);
  });
});

describe("files to a Teams user", () => {
  const uploads = (requests: string[]) => requests.filter((line) => line.startsWith("PUT"));

  it("uploads nothing that was declined, accepted by another user, or left for too long", async () => {
    const { chat, store, alice, bob } = await scene(open(), EXPORT);
    await chat.say(alice, "export");
    await chat.consent(alice, { action: "decline" });
    await chat.say(alice, "export");
    expect((await chat.answerTo(bob, () => chat.consent(alice, { by: bob }))).text).toContain("no longer waiting");
    await chat.say(alice, "export");
    vi.spyOn(store.expiring, "get").mockResolvedValue(undefined);
    expect((await chat.answerTo(alice, () => chat.consent(alice))).text).toContain("no longer waiting");
    expect(uploads(chat.requests)).toEqual([]);
  });

  it("takes up an offer after a restart, and once only", async () => {
    const { chat, alice } = await scene(open(), EXPORT);
    await chat.say(alice, "export");
    await until("the offer", () => chat.world.shown.length === 2);
    await chat.restart();
    expect(await chat.takeFile(alice)).toEqual(EXPORT.file);
    await chat.restart();
    await chat.redeliver();
    await chat.settle();
    expect([uploads(chat.requests).length, texts(chat.inbox(alice))]).toEqual([1, ["Your export"]]);
  });

  it("says so when the store cannot hold the file", async () => {
    const { chat, store, alice } = await scene(open(), EXPORT);
    vi.spyOn(store.expiring, "set").mockRejectedValue(new AllotError("store_unwritable", "The disk is full."));
    await chat.say(alice, "export");
    await chat.settle();
    expect(chat.inbox(alice)[1].text).toMatch(/could not keep the file.*disk is full/);
  });

  it.each([
    ["fileType", "The file is in your OneDrive", 1],
    ["uploadUrl", "could not save", 0],
  ])("says what happened when a consent has no %s", async (omit, words, count) => {
    const { chat, alice } = await scene(open(), EXPORT);
    await chat.say(alice, "export");
    expect((await chat.answerTo(alice, () => chat.consent(alice, { omit }))).text).toContain(words);
    expect(uploads(chat.requests)).toHaveLength(count);
  });

  it("uploads to OneDrive only", async () => {
    const elsewhere = await fakeServer(() => ({}));
    onTestFinished(elsewhere.close);
    const { chat, alice } = await scene(open(), EXPORT);
    await chat.say(alice, "export");
    await chat.consent(alice, { uploadUrl: elsewhere.url });
    await until("an apology", () => chat.inbox(alice).at(-1)?.text.includes("could not save"));
    expect(elsewhere.requests).toEqual([]);
  });
});
