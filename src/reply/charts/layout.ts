import type { Chart } from "../chart.js";
import { allocationSections } from "./allocation.js";
import { forecastSections } from "./forecast.js";
import { legible, paragraph } from "./lettering.js";
import type { Font } from "./renderer.js";
import { similarSections } from "./similar.js";
import { MARGIN, type Section, space, stack } from "./svg.js";

const PLAIN_TITLES = { forecast: "Forecast", similar: "The closest colleagues", allocation: "The plan beside today" };

function body(font: Font, chart: Chart): Section[] {
  switch (chart.type) {
    case "forecast":
      return forecastSections(font, chart);
    case "similar":
      return similarSections(font, chart);
    case "allocation":
      return allocationSections(font, chart);
  }
}

export function layOut(font: Font, chart: Chart): Section {
  const title = paragraph(font, legible(font, chart.title, PLAIN_TITLES[chart.type]), { bold: true, size: 14 });
  return stack([space(MARGIN - 2), title, ...body(font, chart), space(MARGIN - 2)]);
}
