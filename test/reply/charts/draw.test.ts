import { decode } from "fast-png";
import { describe, expect, it } from "vitest";
import { drawChart } from "../../../src/reply/charts/draw.js";
import { pictureOf } from "../../../src/reply/charts/picture.js";
import { loadRasteriser } from "../../../src/reply/charts/rasteriser.js";
import { allocation, CASES, forecast, similar } from "./cases.js";

const { font } = await loadRasteriser();
const svgOf = async (chart) => (await pictureOf(font, chart)).svg.replace(/ aria-label="[^"]*"/g, "");
const wordsIn = async (chart) =>
  [...(await svgOf(chart)).matchAll(/>([^<>]+)<\/t(?:ext|span)>/g)].map((match) => match[1]);

describe("a chart", () => {
  it.each(Object.entries(CASES))("is small, opaque and clear of the edges: %s", async (_, chart) => {
    const png = await drawChart(chart);
    const { width, height, data, palette = [], transparency } = decode(png, { checkCrc: true });
    expect(png.length).toBeLessThan(25_000);
    expect(width).toBeGreaterThanOrEqual(540);
    expect(Math.max(width, height)).toBeLessThanOrEqual(1024);
    expect(transparency).toBeUndefined();
    expect(palette[data[0]]).toEqual([255, 255, 255]);
    const inked = { all: 0, atEdge: 0 };
    for (let index = 0; index < data.length; index++) {
      if (data[index] === data[0]) continue;
      const [x, y] = [index % width, Math.floor(index / width)];
      inked.all++;
      if (Math.min(x, y, width - 1 - x, height - 1 - y) < 6) inked.atEdge++;
    }
    expect(inked.all).toBeGreaterThan(3000);
    expect(inked.atEdge).toBe(0);
    expect(await svgOf(chart)).not.toMatch(/NaN|Infinity|undefined/);
  });

  it("is the same each time, also when several are drawn at once", async () => {
    const [first, other, again] = await Promise.all([1, 2, 1].map((ahead) => drawChart(forecast(5, ahead))));
    expect(Buffer.compare(first, again)).toBe(0);
    expect(Buffer.compare(first, other)).not.toBe(0);
  });

  it("draws with nothing to show", async () => {
    for (const chart of [forecast(0, 0), similar(["Hana"], 0, 0), allocation([], 1, [])]) {
      expect(decode(await drawChart(chart)).width).toBe(720);
      expect(await svgOf(chart)).not.toMatch(/NaN|Infinity/);
    }
  });

  it("draws bars in proportion", async () => {
    const people = [4, 1, 2].map((plan) => ({ name: `P${plan}`, now: 0, plan }));
    const { width, height, data, palette = [] } = decode(await drawChart({ ...allocation([], 1, []), people }));
    const blue = palette.findIndex(([red, , value]) => red === 0 && value === 0xa8);
    const rows = Array.from({ length: height }, (_, y) => data.subarray(y * width, (y + 1) * width));
    const lengths = new Set(rows.map((row) => row.filter((entry) => entry === blue).length));
    const [longest, ...others] = [...lengths].filter((length) => length > 80);
    expect(others.map((length) => (length / longest).toFixed(2))).toEqual(["0.25", "0.50"]);
  });

  it("gives the last forecast and its range in figures", async () => {
    const chart = { ...forecast(1, 1), expected: [1, 3.14], range: [null, { low: 1.26, high: 12.34 }] };
    expect(await wordsIn(chart)).toEqual(expect.arrayContaining(["3.1", "1.3", "12.3", "Likely range"]));
  });
});

describe("names in a chart", () => {
  it("stay text", async () => {
    const svg = await svgOf(allocation(['<image href="x"/>', "A&B\u0000\ud800"]));
    expect(svg).not.toContain("<image");
    expect(svg).toContain(">A&amp;B<");
  });

  it("are numbered where the font lacks them, and kept where it has them", async () => {
    const words = await wordsIn(allocation(["王伟", "Ольга", "李娜", "Zoë 🦩"]));
    expect(words).toEqual(expect.arrayContaining(["No. 1", "Ольга", "No. 3", "Zoë"]));
    expect(words.join()).toContain("Numbers follow");
    expect((await wordsIn(allocation(["Ольга"]))).join()).not.toContain("Numbers follow");
  });

  it("still differ once they are cut short", async () => {
    const labels = (await wordsIn(CASES["allocation long names"])).filter((words) => words.includes("Wolf"));
    expect(new Set(labels).size).toBe(15);
  });
});
