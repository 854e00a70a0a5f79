import { existsSync, readFileSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { chromium, type Page } from "playwright-core";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { Message } from "slack-blocks-to-jsx";
import { chartsOf, drawPictures, type Pictures } from "../../../src/platforms/chat/pictures.js";
import { renderings } from "../../../src/platforms/slack/renderings.js";
import { teamsMessages } from "../../../src/platforms/teams/cards.js";
import { renderText } from "../../../src/platforms/terminal/render.js";
import type { Reply } from "../../../src/reply/reply.js";
import type { Json } from "../fakes/server.js";
import { cardOf } from "../fakes/teams-cards.js";

const { resolve } = createRequire(import.meta.url);
const PHONE = { "": 380 };
const DESKTOP = { "-wide": 640 };
const BROWSER_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];
const FONT = "Lato, 'Segoe UI', 'Liberation Sans', Arial, sans-serif";

/** Close to the look of Teams, whose own settings are not published as a package. */
const HOST_CONFIG = {
  fontTypes: {
    default: { fontFamily: FONT, fontSizes: { small: 12, default: 14, medium: 16 } },
    monospace: { fontFamily: "'Liberation Mono', monospace", fontSizes: { small: 12, default: 14, medium: 16 } },
  },
  spacing: { small: 8, default: 12, padding: 16 },
  separator: { lineThickness: 1, lineColor: "#e0e0e0" },
  containerStyles: {
    default: { backgroundColor: "#ffffff", foregroundColors: { default: { default: "#242424", subtle: "#616161" } } },
  },
  actions: { maxActions: 6, actionsOrientation: "horizontal", actionAlignment: "left", buttonSpacing: 8 },
};
const TEAMS_STYLE = `
  main { background: #f0f0f0 } .ac-adaptiveCard { border-radius: 6px; margin: 4px 0 }
  .ac-actionSet { flex-wrap: wrap; row-gap: 8px }
  button, input, select { font: 14px ${FONT}; padding: 6px 12px; border: 1px solid #d1d1d1; border-radius: 4px; background: #fff }
  button.style-positive { background: #5b5fc7; color: #fff }`;

/** The renderer draws every text input several lines tall. Slack does so only for a multiline one. */
const ONE_LINE_INPUTS = "textarea { height: 36px !important; min-height: 0 !important; overflow: hidden }";

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error("The gallery needs chromium on the PATH.");
  return found;
}

function dataUri(png: Buffer) {
  return `data:image/png;base64,${png.toString("base64")}`;
}

function frame(style: string, body: string) {
  return `<!doctype html><style>${style} body { margin: 0 } main { padding: 12px; font-family: ${FONT} }</style><main>${body}</main>`;
}

/** The renderer knows no uploads, and shows no menu's choice without a script. */
function drawable({ slack_file, element, ...block }: Json) {
  if (slack_file)
    return { ...block, image_url: slack_file.id, image_bytes: Buffer.byteLength(slack_file.id, "base64") };
  return element ? { ...block, element: { placeholder: element.initial_option?.text, ...element } } : block;
}

/** With `pictures` as in a direct message, and without as in the answer to a slash command. */
async function showSlack(page: Page, reply: Reply, pictures?: Pictures) {
  const upload = pictures && (async (charts) => new Map(charts.map((chart) => [chart, pictures.get(chart)])));
  const blocks = (await renderings(reply, upload).next()).value.blocks.map(drawable);
  const logo = dataUri(readFileSync(new URL("../../../manifest/slack/icon.png", import.meta.url)));
  const message = createElement(Message, {
    blocks,
    logo,
    name: "Allot",
    theme: "light",
    time: new Date(2027, 0, 4, 9),
  });
  await page.setContent(
    frame(
      readFileSync(resolve("slack-blocks-to-jsx/dist/style.css"), "utf8") + ONE_LINE_INPUTS,
      renderToStaticMarkup(message),
    ),
  );
}

/** The open-source renderer has no charts, so it shows each one's fallback picture. */
async function showTeams(page: Page, reply: Reply, pictures: Pictures) {
  await page.setContent(frame(TEAMS_STYLE, ""));
  await page.addScriptTag({ path: resolve("adaptivecards/dist/adaptivecards.min.js") });
  const faults: string[] =
    await page.evaluate(`${JSON.stringify(teamsMessages(reply, pictures).map(cardOf))}.flatMap((json) => {
    const card = new AdaptiveCards.AdaptiveCard();
    const context = new AdaptiveCards.SerializationContext(AdaptiveCards.Versions.v1_5);
    card.hostConfig = new AdaptiveCards.HostConfig(${JSON.stringify(HOST_CONFIG)});
    card.parse(json, context);
    document.querySelector("main").append(card.render());
    const parsing = Array.from({ length: context.eventCount }, (_, index) => context.getEventAt(index));
    return [...parsing, ...card.validateProperties().validationEvents].map(({ message }) => message).filter((message) => !message.includes('"Chart.'));
  })`);
  if (faults.length > 0) throw new Error(`The card is not valid: ${faults.join(" ")}`);
}

/** Writes NAME-slack.png and NAME-teams.png, and prints their sizes. These are look-alikes, not the real clients. */
export async function renderGallery(
  replies: { name: string; reply: Reply; error?: string }[],
  folder: string,
  wide: boolean,
): Promise<void> {
  await mkdir(folder, { recursive: true });
  const browser = await chromium.launch({ executablePath: findChromium(), args: BROWSER_FLAGS });
  try {
    const page = await browser.newPage({ deviceScaleFactor: 1.5, offline: true });
    await page.route("**", (route) => route.abort());
    for (const { name, reply, error } of replies) {
      const pictures = await drawPictures(chartsOf(reply), console, dataUri);
      const slash = pictures.size > 0 && { "slack-slash": () => showSlack(page, reply) };
      for (const [platform, show] of Object.entries({ slack: showSlack, ...slash, teams: showTeams })) {
        await show(page, reply, pictures);
        for (const [suffix, width] of Object.entries({ ...PHONE, ...(wide && DESKTOP) })) {
          await page.setViewportSize({ width, height: 400 });
          const path = join(folder, `${name}-${platform}${suffix}.png`);
          const main = page.locator("main");
          await main.screenshot({ path });
          const words = renderText(reply).match(/\S*[\p{L}\d]\S*/gu)?.length;
          console.log(`${path}: ${Math.round((await main.boundingBox()).height)} px, ${words} words ${error ?? ""}`);
        }
      }
    }
  } finally {
    await browser.close();
  }
}
