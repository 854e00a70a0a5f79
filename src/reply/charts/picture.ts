import type { Chart } from "../chart.js";
import { allocationSections } from "./allocation.js";
import { forecastSections } from "./forecast.js";
import { historySections } from "./history.js";
import { legible, wrappedText } from "./labels.js";
import { planPeriodsSections } from "./plan-periods.js";
import type { Font } from "./rasteriser.js";
import { similarSections } from "./similar.js";
import { MARGIN, type Section, space, stack } from "./svg.js";

/** For a title in a script that the font lacks. */
const PLAIN_TITLES: Record<Chart["type"], string> = {
  forecast: "Forecast",
  similar: "The closest colleagues",
  allocation: "The plan beside today",
  history: "History",
  "plan periods": "The plan, period by period",
};

function body(font: Font, chart: Chart): Section[] {
  switch (chart.type) {
    case "forecast":
      return forecastSections(font, chart);
    case "similar":
      return similarSections(font, chart);
    case "allocation":
      return allocationSections(font, chart);
    case "history":
      return historySections(font, chart);
    case "plan periods":
      return planPeriodsSections(font, chart);
  }
}

export function pictureOf(font: Font, chart: Chart): Section {
  const title = wrappedText(font, legible(font, chart.title, PLAIN_TITLES[chart.type]), { bold: true, size: 14 });
  const currency = chart.currency && legible(font, chart.currency, "");
  return stack([space(MARGIN - 2), title, ...body(font, { ...chart, currency }), space(MARGIN - 2)]);
}
