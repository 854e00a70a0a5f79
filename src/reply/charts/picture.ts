import type { Chart } from "../chart.js";
import { allocationSections } from "./allocation.js";
import { forecastSections } from "./forecast.js";
import { legible, wrappedText } from "./labels.js";
import type { Font } from "./rasteriser.js";
import { similarSections } from "./similar.js";
import { MARGIN, type Section, space, stack } from "./svg.js";

const PLAIN_TITLES = { forecast: "Forecast", similar: "The closest colleagues", allocation: "The plan beside today" };

function body(font: Font, chart: Chart): Section[] {
  if (chart.type === "forecast") return forecastSections(font, chart);
  return chart.type === "similar" ? similarSections(font, chart) : allocationSections(font, chart);
}

export function pictureOf(font: Font, chart: Chart): Section {
  const title = wrappedText(font, legible(font, chart.title, PLAIN_TITLES[chart.type]), { bold: true, size: 14 });
  return stack([space(MARGIN - 2), title, ...body(font, chart), space(MARGIN - 2)]);
}
