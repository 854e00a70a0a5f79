import type { types } from "@slack/bolt";
import type { Chart } from "../../reply/chart.js";
import type { Reply } from "../../reply/reply.js";
import { clip } from "../chat/fit.js";
import { type NativeChart, nativeChart } from "../chat/native-charts.js";
import { chartsOf, type Pictures } from "../chat/pictures.js";
import { ALT_LIMIT, type ChartBlocks, type SlackMessage, slackMessage, textMessage } from "./blocks.js";

/** Gives the ids of the files that Slack has finished processing. */
export type UploadPictures = (charts: Chart[]) => Promise<Pictures>;

function visualization({ kind, title, measure, labels, series }: NativeChart): types.DataVisualizationBlock {
  return {
    type: "data_visualization",
    title,
    chart: {
      type: kind,
      series: series.map(({ name, values }) => ({
        name,
        data: labels.map((label, at) => ({ label, value: values[at] ?? 0 })),
      })),
      axis_config: { categories: labels, y_label: measure || undefined },
    },
  };
}

function images(pictures: Pictures): ChartBlocks {
  return new Map(
    [...pictures].map(([chart, id]) => [
      chart,
      { type: "image", slack_file: { id }, alt_text: clip(chart.alt, ALT_LIMIT) },
    ]),
  );
}

async function* candidates(reply: Reply, upload: UploadPictures): AsyncGenerator<SlackMessage> {
  const charts = chartsOf(reply);
  const native = new Map(
    charts.flatMap((chart) => {
      const drawn = nativeChart(chart, { gaps: false });
      return drawn ? [[chart, drawn] as const] : [];
    }),
  );
  const visualizations: ChartBlocks = new Map([...native].map(([chart, drawn]) => [chart, visualization(drawn)]));
  const needed = images(await upload(charts.filter((chart) => !native.get(chart)?.complete)));
  yield slackMessage(reply, new Map([...visualizations, ...needed]), "rich");
  yield slackMessage(reply, visualizations, "rich");
  const spare = images(await upload(charts.filter((chart) => native.get(chart)?.complete)));
  for (const shown of [new Map([...needed, ...spare]), new Map()]) {
    yield slackMessage(reply, shown, "rich");
    yield slackMessage(reply, shown, "plain");
  }
  yield textMessage(reply);
}

/**
 * A reply in ever simpler forms, down to bare text, since Slack does not say reliably which block it refused.
 * Without `upload` no form holds a picture, and there are four at most: a response URL takes only five messages.
 */
export async function* renderings(
  reply: Reply,
  upload: UploadPictures = async () => new Map(),
): AsyncGenerator<SlackMessage> {
  const tried = new Set<string>();
  for await (const message of candidates(reply, upload)) {
    const key = JSON.stringify(message);
    if (!tried.has(key)) yield message;
    tried.add(key);
  }
}
