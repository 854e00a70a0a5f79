import { describe, expect, test } from "vitest";
import { emptyState } from "../../../src/store/state.js";
import { BOSS, staff, startBot } from "../../support/bot.js";
import { exactLab } from "../../support/exact-lab.js";

const FILE = "person,period,output,phd\nZed,2026,2,1\nAmy,2026,,0\nZed,2025,1,\n";
const ROWS = [
  { person: "Zed", period: "2025", output: 1, resources: {} },
  { person: "Amy", period: "2026", output: null, resources: { phd: 0 } },
  { person: "Zed", period: "2026", output: 2, resources: { phd: 1 } },
];

describe("files in chat", () => {
  test("are previewed, and stored only once confirmed", async () => {
    const { send, press, ok } = startBot(emptyState());
    const preview = await send(FILE);
    expect([preview.data.added, (await ok("history")).data.rows]).toEqual([3, []]);
    const clicks = await Promise.all([press(preview, "Import"), press(preview, "Import")]);
    expect(clicks.filter((click) => click.ok)).toHaveLength(1);
    expect((await ok("history")).data.rows).toEqual(ROWS);
    await ok("undo");
    expect((await ok("history")).data.rows).toEqual([]);
  });

  test.each([
    FILE,
    `import\n${FILE}`,
    `\`\`\`\n${FILE}\`\`\``,
    FILE.replaceAll(",", "\t"),
    FILE.replace("person,period", "Name,Year"),
  ])("a pasted table reads the same: %j", async (text) => {
    const { ok } = startBot(emptyState());
    await ok(text);
    await ok("confirm");
    expect((await ok("history")).data.rows).toEqual(ROWS);
  });

  test("a question about a file can be answered without sending it again", async () => {
    const { send, ok } = startBot(emptyState());
    const preview = await send("person,period,output\nZed,03/04/2026,2\n");
    expect(preview.reply.blocks[0]).toMatchObject({
      type: "warning",
      text: expect.stringContaining("I take “Day first"),
    });
    const answered = await ok("dates=mdy every=day");
    expect([answered.reply.blocks[0].type, answered.text]).toEqual(["headline", expect.stringContaining("2026-03-04")]);
  });

  test("is shown again if the history changed after the preview, and can be cancelled", async () => {
    const other = staff("UOTHER");
    const { send, press } = startBot(emptyState(), { firstManagers: [BOSS.id, other.id] });
    const preview = await send(FILE);
    await press(await send("person,period,output\nZed,2026,9", "", other), "Import", other);
    const again = await press(preview, "Import");
    expect(again.data).toMatchObject({ imported: false, changed: 1 });
    await press(again, "Cancel");
    expect((await press(again, "Import")).error.code).toBe("out_of_date");
  });

  test("warns when a column is a known resource by another name", async () => {
    const { data } = await startBot(exactLab()).send("person,period,output,PhD students\nAda,2027,1,1\n");
    expect(data.warnings).toContainEqual(expect.stringContaining("beside phd"));
  });

  test("an export imports into an empty store as the same history", async () => {
    const [from, to] = [startBot(), startBot(emptyState())];
    await from.ok("person Eva rename Éva");
    const { content } = (await from.ok("export")).reply.file;
    expect(content.startsWith("\ufeff")).toBe(true);
    await to.press(await to.send(content), "Import");
    expect((await to.ok("history")).data).toEqual((await from.ok("history")).data);
  });
});
