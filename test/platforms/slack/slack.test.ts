import { describe, expect, it, onTestFinished } from "vitest";
import type { WebSocket } from "ws";
import { checkSlack } from "../../../src/platforms/slack/doctor.js";
import { SCOPES, SLASH_COMMANDS } from "../../../src/platforms/slack/manifest.js";
import { readSlackSettings, type SlackSettings } from "../../../src/platforms/slack/settings.js";
import { drawChart } from "../../../src/reply/charts/draw.js";
import { describeContract } from "../contract/contract.js";
import { headline, scene, texts } from "../contract/scene.js";
import { shortenWaits } from "../contract/short-waits.js";
import { fakeServer, until } from "../fakes/server.js";
import { fakeSlack, signed } from "../fakes/slack.js";
import { BOT_USER, MANIFEST, TEAM } from "../fakes/slack-api.js";
import { CHART, FORECAST, FORM, OUTLOOK, PLAN } from "../gallery/samples.js";

const waits = shortenWaits();

describe.each(["socket", "http"] as const)("Slack (%s)", (mode) => {
  describeContract(() => fakeSlack(mode), "slack");

  it("takes each slash command, even where the bot is not a member, and answers the asker alone", async () => {
    const { chat, heard, alice, bob } = await scene(fakeSlack(mode));
    const room = Object.assign(await chat.addRoom("planning"), { withoutBot: true });
    for (const line of [`/forecast ${bob.mention}`, "/similar Hana", "/allocate 10 phd", "/allot why Dan", "/allot"]) {
      const { raw } = await chat.answerTo(alice, () => chat.command(alice, line, room));
      expect(raw).toMatchObject({ isEphemeral: true, channel: room.id });
    }
    await chat.redeliver();
    await chat.settle();
    expect(texts(heard)).toEqual([`forecast <@${bob.id}>`, "similar Hana", "allocate 10 phd", "why Dan", ""]);
    expect(heard[0]).toMatchObject({ channel: { name: "planning" }, mentions: [{ email: "bob@lab.example" }] });
  });

  it("shows App Home, answers its buttons and forms in place, and goes back", async () => {
    const { chat, heard, alice } = await scene(fakeSlack(mode), FORM);
    const home = await chat.answerTo(alice, () => chat.openHome(alice));
    expect(home).toMatchObject({ text: "Home of alice@lab.example", raw: { type: "home" } });
    await until("the welcome", () => chat.inbox(alice).length === 2);
    const form = await chat.press(alice, home, "Start");
    expect(form).toMatchObject({ buttons: ["Save", "Back"], raw: { type: "home" } });
    await chat.press(alice, form, "Save", { output: "4" });
    expect((await chat.press(alice, form, "Back")).text).toBe(home.text);
    expect(heard).toMatchObject([{ action: "start" }, { action: "save", values: { output: "4" } }]);
  });
});

describe("Slack messages", () => {
  it("answers in the thread that it was asked in", async () => {
    const { chat, alice } = await scene(fakeSlack("socket"), FORM);
    const { id: channel } = await chat.addRoom("planning");
    const mention = {
      type: "app_mention",
      user: alice.id,
      channel,
      ts: "9.2",
      thread_ts: "9.1",
      text: `<@${BOT_USER}> hi`,
    };
    const form = await chat.answerTo(alice, () => chat.emit(mention));
    const saved = await chat.press(alice, form, "Save");
    for (const { raw } of [form, saved]) expect(raw).toMatchObject({ isEphemeral: true, thread_ts: "9.1" });
  });

  it("keeps an answer in the chat with the bot, and out of a chat between two people", async () => {
    const { chat, alice, bob } = await scene(fakeSlack("http"));
    const own = await chat.answerTo(alice, () => chat.command(alice, "/allot team"));
    const theirs = { id: `D${bob.id.slice(1)}`, name: "directmessage" };
    const other = await chat.answerTo(alice, () => chat.command(alice, "/allot team", theirs));
    expect([own.raw.isEphemeral, other.raw.isEphemeral, chat.inbox(bob)]).toEqual([undefined, true, []]);
  });

  it("unwraps Slack's markup, and ignores link previews and bots", async () => {
    const { chat, heard, alice } = await scene(fakeSlack("socket"));
    const message = { type: "message", channel_type: "im", channel: "D1000", user: alice.id };
    const unchanged = { user: alice.id, ts: "0.5", text: "undo", edited: { ts: "0.7" } };
    await chat.emit({
      ...message,
      ts: "1",
      subtype: "message_changed",
      message: unchanged,
      previous_message: unchanged,
    });
    await chat.emit({ ...message, ts: "2", bot_id: "B0OTHER", text: "undo" });
    const text = "<@W77|old.name> <#C9> <http://st.john|St.John> <https://x.example> <!here> &amp;lt;";
    await chat.answerTo(alice, () => chat.emit({ ...message, ts: "3", text }));
    expect(heard).toMatchObject([
      { text: "<@W77> <#C9|C9> St.John https://x.example @here &lt;", mentions: [{ id: "W77", standing: "outsider" }] },
    ]);
  });

  it("reads a pasted data table, and none that is part of a link's preview", async () => {
    const { chat, heard, alice } = await scene(fakeSlack("socket"));
    const blocks = (text) => [
      {
        type: "data_table",
        rows: [
          [
            { type: "raw_text", text },
            { type: "raw_number", value: 3 },
          ],
        ],
      },
    ];
    const attachments = [{ blocks: blocks("Bob") }, { blocks: blocks("Zed"), from_url: "https://x.example" }];
    const message = { type: "message", channel_type: "im", channel: "D1000", user: alice.id, ts: "1", attachments };
    await chat.answerTo(alice, () => chat.emit(message));
    expect(texts(heard)).toEqual(["Bob\t3"]);
  });

  it("asks Slack about a file that an event gives by id alone", async () => {
    const { chat, heard, alice } = await scene(fakeSlack("socket"));
    const { id: channel } = await chat.addRoom("planning");
    chat.world.files.set("F1", { name: "lab.csv", bytes: Buffer.from("a,b") });
    const files = ["F1", "F2"].map((id) => ({ id, file_access: "check_file_info" }));
    await chat.answerTo(alice, () => chat.emit({ type: "app_mention", user: alice.id, channel, ts: "1", files }));
    const [known, lost] = heard[0].attachments;
    expect([known.name, Buffer.from(await known.download(100)).toString()]).toEqual(["lab.csv", "a,b"]);
    await expect(lost.download(100)).rejects.toThrow("Send it again");
  });

  it("falls back to a direct message where it cannot answer in place", async () => {
    const { chat, alice } = await scene(fakeSlack("socket"));
    const room = Object.assign(await chat.addRoom("planning"), { withoutBot: true });
    expect((await chat.say(alice, "team", { in: room })).raw.channel).toBe("D1000");
  });

  it("says what a missing file scope costs, and never takes the sign-in page for a file", async () => {
    const { chat, heard, alice } = await scene(fakeSlack("socket"), {
      ...PLAN,
      file: { name: "plan.csv", content: "x" },
    });
    chat.world.scopes.delete("files:read");
    chat.world.scopes.delete("files:write");
    const seen = await chat.say(alice, "", { files: [{ name: "lab.csv", content: "a,b" }] });
    await expect(heard[0].attachments[0].download(100)).rejects.toThrow("files:read");
    await chat.settle();
    expect(seen.charts).toHaveLength(1);
    expect(chat.inbox(alice)[1].text).toMatch(/could not send plan\.csv.*allot doctor/);
  });

  it("sends its token to no host that a download is redirected to", async () => {
    const elsewhere = await fakeServer(() => ({ body: "secret" }));
    onTestFinished(elsewhere.close);
    const { chat, heard, alice } = await scene(fakeSlack("http"));
    const url = `${chat.server.url}/redirect/${encodeURIComponent(elsewhere.url)}`;
    await chat.say(alice, "", { files: [{ name: "lab.csv", content: "", url }] });
    await expect(heard[0].attachments[0].download(100)).rejects.toMatchObject({ code: "bad_file" });
    expect([chat.requests.at(-1), elsewhere.requests]).toEqual([`GET /redirect/${elsewhere.url}`, []]);
  });
});

describe("Slack's charts and refusals", () => {
  const kinds = ({ charts, images }) => [charts.length, images.length];
  const EVERY_BLOCK = ["section", "context", "rich_text", "table", "image", "data_visualization", "actions"];

  it("uploads a picture only for a lasting message whose chart would lose something as a native one", async () => {
    const { chat, alice } = await scene(fakeSlack("http"), ({ text }) => (text === "plan" ? PLAN : OUTLOOK));
    const room = await chat.addRoom("planning");
    expect(kinds(await chat.say(alice, "plan"))).toEqual([1, 0]);
    expect(kinds(await chat.answerTo(alice, () => chat.command(alice, "/forecast", room)))).toEqual([1, 0]);
    expect(chat.world.files.size).toBe(0);
    const { images } = await chat.say(alice, "forecast");
    expect(images.map(({ alt }) => alt)).toEqual([FORECAST.alt]);
    expect(Buffer.from(images[0].png).equals(await drawChart(FORECAST))).toBe(true);
    expect([...chat.world.files.values()].filter(({ sharedTo }) => sharedTo)).toEqual([]);
  });

  it.each([
    [9, [0, 1]],
    [99, [1, 0]],
  ])("shows a picture whose scan takes %i polls only if it has ended", async (scanPolls, expected) => {
    const { chat, alice } = await scene(fakeSlack("http"), OUTLOOK);
    Object.assign(chat.world, { scanPolls });
    expect(kinds(await chat.say(alice, "forecast"))).toEqual(expected);
  });

  it.each([
    { unsupported: ["data_visualization"], code: "invalid_blocks", pictures: 1, words: "Hana | 1 | 3", buttons: 4 },
    { unsupported: ["table"], code: "internal_error", pictures: 1, words: "• Hana · Now: 1 · Plan: 3", buttons: 4 },
    {
      unsupported: ["data_visualization", "image", "rich_text"],
      code: "a_new_code",
      pictures: 0,
      words: CHART.alt,
      buttons: 4,
    },
    { unsupported: EVERY_BLOCK, code: "internal_error", pictures: 0, words: "Next you can type: accept", buttons: 0 },
  ])(
    "does without $unsupported, refused as $code, wherever it writes",
    async ({ unsupported, code, pictures, words, buttons }) => {
      const { chat, alice } = await scene(fakeSlack("http"), ({ progress }) => {
        if (buttons > 0) progress?.("Fitting");
        return PLAN;
      });
      const room = await chat.addRoom("planning");
      Object.assign(chat.world, { unsupported: new Set(unsupported), refusalOfBlocks: code });
      const ephemeral = [
        await chat.answerTo(alice, () => chat.command(alice, "/allocate 10 phd", room)),
        await chat.say(alice, "allocate 10 phd", { in: room }),
      ];
      await chat.courier.post({ platform: "slack", ...room }, PLAN);
      const [direct, posts] = [await chat.say(alice, "allocate 10 phd"), chat.posts(room)];
      // After this code a post may be out already, so only bare text follows it.
      const isDoubtful = code === "internal_error";
      expect(posts.map(({ raw }) => raw.blocks === undefined)).toEqual([isDoubtful]);
      const lasting = isDoubtful ? [direct] : [direct, ...posts];
      expect(ephemeral.map(({ raw }) => raw.isEphemeral)).toEqual([true, true]);
      expect(lasting.map(({ images }) => images.length)).toEqual(lasting.map(() => pictures));
      for (const seen of [...ephemeral, ...lasting]) {
        expect([seen.text, seen.buttons.length]).toEqual([expect.stringContaining(words), buttons]);
      }
    },
  );

  it("answers in bare text when a fault that looks passing meets every message with blocks", async () => {
    const { chat, alice } = await scene(fakeSlack("http"), headline("An answer"));
    Object.assign(chat.world, { unsupported: new Set(EVERY_BLOCK), refusalOfBlocks: "fatal_error" });
    expect((await chat.say(alice, "team")).text).toBe("An answer");
  });

  it("keeps markup as text in a message without blocks", async () => {
    const { chat, alice } = await scene(fakeSlack("http"), headline("<!channel> <@U1> https://x.example"));
    chat.world.unsupported = new Set(EVERY_BLOCK);
    const { markup, raw } = await chat.say(alice, "team");
    expect([markup, raw.blocks, raw.mrkdwn]).toEqual([[], undefined, "false"]);
  });
});

describe("Enterprise Grid and Slack Connect", () => {
  it("counts a user by any list of their workspaces, and by nothing else", async () => {
    const { chat, alice } = await scene(fakeSlack("http"));
    const cases = [
      [{ team_id: "E0ORG", teams: [TEAM] }, "staff"],
      [{ team_id: "T0OTHER", enterprise_user: { teams: ["T0OTHER", TEAM] } }, "staff"],
      [{ team_id: "E0ORG", teams: ["T0OTHER"], enterprise_user: {} }, "outsider"],
      [{ team_id: undefined }, "outsider"],
      [{ is_stranger: true }, "outsider"],
      [{ is_ultra_restricted: true }, "guest"],
    ] as const;
    for (const [fields, standing] of cases) {
      Object.assign(alice, { fields });
      expect(await chat.courier.lookUp(alice.id)).toMatchObject({ standing });
    }
  });

  it("believes no email that is empty or unconfirmed", async () => {
    const { chat, alice } = await scene(fakeSlack("http"));
    for (const fields of [{ profile: { email: "" } }, { is_email_confirmed: false }]) {
      Object.assign(alice, { fields });
      expect(await chat.courier.lookUp(alice.id)).toEqual({
        platform: "slack",
        id: alice.id,
        standing: "staff",
        name: fields.profile ? undefined : "Alice",
      });
    }
  });

  it("posts in no channel that is shared in any way, or about to be", async () => {
    const { chat } = await scene(fakeSlack("http"));
    const room = await chat.addRoom("planning");
    for (const flag of ["is_shared", "is_org_shared", "is_ext_shared", "is_pending_ext_shared"]) {
      Object.assign(room, { fields: { [flag]: true } });
      await expect(chat.courier.post({ platform: "slack", ...room }, headline("Plan"))).rejects.toThrow("is shared");
    }
  });
});

describe("Slack's transports", () => {
  it("refuses requests that are unsigned, wrongly signed or stale, and answers Slack's challenge", async () => {
    const { chat } = await scene(fakeSlack("http"));
    const body = JSON.stringify({ type: "url_verification", challenge: "c" });
    const post = (headers: object) =>
      fetch(`${chat.url}/slack/events`, {
        method: "POST",
        body,
        headers: { "content-type": "application/json", ...headers },
      });
    for (const headers of [{}, signed(body, "another secret"), signed(body, undefined, 1_000_000)]) {
      expect((await post(headers)).status).toBe(401);
    }
    expect(await (await post(signed(body))).json()).toEqual({ challenge: "c" });
    expect((await fetch(`${chat.url}/slack/events`)).status).toBe(405);
  });

  it("reopens a dropped socket through failures, and when Slack asks it to", async () => {
    const { chat, alice } = await scene(fakeSlack("socket"));
    const replace = async (end: (socket: WebSocket) => void) => {
      const [old] = chat.sockets.clients;
      end(old);
      await until(
        "a new socket",
        () => !chat.sockets.clients.has(old) && chat.sockets.clients.size > 0 && chat.healthy(),
      );
      expect((await chat.say(alice, "team")).text).toBe("An answer");
    };
    chat.server.fail(/connections\.open/, "broken", 1);
    chat.server.fail(/connections\.open/, "dropped", 1);
    await Promise.all([replace((socket) => socket.terminate()), until("ill health", () => !chat.healthy())]);
    await replace((socket) => socket.send(JSON.stringify({ type: "disconnect", reason: "refresh_requested" })));
    expect(chat.sockets.clients.size).toBe(1);
  });

  it("waits ever longer, and says why, while Slack greets each socket and then drops it", async () => {
    const { chat } = await scene(fakeSlack("socket"));
    const drop = (socket: WebSocket) =>
      socket.send(JSON.stringify({ type: "disconnect", reason: "too_many_websockets" }));
    waits.length = 0;
    chat.sockets.on("connection", drop);
    chat.sockets.clients.forEach(drop);
    await until("six attempts", () => waits.length >= 6);
    expect(waits.slice(0, 6)).toEqual([100, 200, 400, 800, 1600, 3200]);
    expect(chat.logged[0]).toMatchObject({
      reason: "too_many_websockets",
      advice: expect.stringContaining("10 sockets"),
    });
  });

  it("has the doctor fail when the token is good but no socket opens", async () => {
    const fake = await fakeSlack("socket");
    onTestFinished(fake.close);
    const failures = async () =>
      (await checkSlack(readSlackSettings(fake.env) as SlackSettings)).filter(({ ok }) => !ok);
    expect(await failures()).toEqual([]);
    fake.sockets.close();
    expect(await failures()).toMatchObject([{ check: "Slack socket" }]);
  });

  it("keeps the answers to a chain of buttons in their thread", async () => {
    const { chat, alice } = await scene(fakeSlack("http"), {
      ...headline("Plan"),
      buttons: [{ label: "Why", action: "why" }],
    });
    const { id: channel } = await chat.addRoom("planning");
    const mention = { type: "app_mention", user: alice.id, channel, ts: "9.1", thread_ts: "7.7", text: "plan" };
    let seen = await chat.answerTo(alice, () => chat.emit(mention));
    for (let presses = 0; presses < 2; presses++) {
      seen = await chat.press(alice, seen, "Why");
      expect(seen.raw).toMatchObject({ isEphemeral: true, thread_ts: "7.7" });
    }
  });

  it.each(["SLACK_BOT_TOKEN", "SLACK_APP_TOKEN"])("names a rejected %s at start and in the doctor", async (name) => {
    const fake = await fakeSlack("socket");
    onTestFinished(fake.close);
    fake.env[name] += "-wrong";
    const message = expect.stringMatching(`^Slack rejected ${name} \\(invalid_auth\\)`);
    await expect(scene(Promise.resolve(fake))).rejects.toMatchObject({ code: "bad_settings", message });
    const findings = await checkSlack(readSlackSettings(fake.env) as SlackSettings);
    expect(findings.filter(({ ok }) => !ok)).toEqual([{ check: name, ok: false, advice: message }]);
  });

  it("has the doctor name each missing scope", async () => {
    const fake = await fakeSlack("http");
    onTestFinished(fake.close);
    const check = () => checkSlack(readSlackSettings(fake.env) as SlackSettings);
    expect((await check()).map(({ ok }) => ok)).toEqual([true, true, true]);
    fake.world.scopes.delete("im:write");
    expect((await check())[1]).toMatchObject({
      ok: false,
      advice: expect.stringMatching(/^Add im:write \(to [^,]*\) under/),
    });
  });
});

describe("Slack's manifest", () => {
  it("asks for the commands that the code takes and the scopes that it uses, and no more", async () => {
    const { chat, alice } = await scene(fakeSlack("socket"), { ...OUTLOOK, file: { name: "plan.csv", content: "x" } });
    const room = await chat.addRoom("planning");
    await chat.command(alice, "/allot export");
    await chat.send(alice, "export");
    await chat.send(alice, "export", { in: room });
    await chat.courier.post(
      await chat.courier.findChannel({ name: "planning" }, await chat.courier.lookUp(alice.id)),
      headline("Plan"),
    );
    await chat.settle();
    expect([...chat.world.usedScopes].sort()).toEqual(MANIFEST.oauth_config.scopes.bot);
    expect(Object.keys(SCOPES)).toEqual(MANIFEST.oauth_config.scopes.bot);
    expect(MANIFEST.features.slash_commands).toMatchObject(Object.keys(SLASH_COMMANDS).map((command) => ({ command })));
  });

  it("differs for HTTP in its addresses only", async () => {
    const { default: http } = await import("../../../manifest/slack/manifest-http.json", { with: { type: "json" } });
    const urls: string[] = [];
    const rest = JSON.parse(JSON.stringify(http), (key, value) =>
      key.endsWith("url") ? void urls.push(value) : value,
    );
    expect(urls).toEqual(Array(6).fill("https://allot.example.com/slack/events"));
    expect(rest).toEqual({ ...MANIFEST, settings: { ...MANIFEST.settings, socket_mode_enabled: false } });
  });
});
