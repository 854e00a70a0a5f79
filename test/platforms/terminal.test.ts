import { expect, it } from "vitest";
import { Controls } from "../../src/platforms/terminal/controls.js";
import { renderText } from "../../src/platforms/terminal/render.js";
import { FORM, PLAN } from "./gallery/samples.js";

const shown = (blocks) => renderText({ blocks }).replaceAll("\u00a0", " ");

it("presses a button by its letter, and leaves numbers, words and other letters to the bot", () => {
  const controls = new Controls(PLAN);
  expect(shown(controls.blocks())).toContain("a) Accept   b) Why");
  expect(controls.take("B")).toEqual({ action: "Why", values: {} });
  expect(["1", "a lot", "y", ""].map((line) => controls.take(line))).toEqual(Array(4).fill(undefined));
});

it("fills a form field by field, keeps what is not touched, and takes only a menu's own choices", () => {
  const controls = new Controls(FORM);
  expect(shown(controls.blocks())).toMatch(/a\) Person: Bob.*b\) Year: 2027.*c\) Papers: ….*d\) Save/s);
  expect(shown(controls.take("a"))).toContain("3) Chen");
  expect(shown(controls.take("7"))).toContain("3) Chen");
  expect(shown(controls.take("3"))).toContain("Person: Chen");
  for (const line of ["b", "", "c", "4"]) controls.take(line);
  expect(controls.take("d")).toEqual({ action: "save", values: { person: "3", period: "2027", output: "4" } });
});
