import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { LRUCache } from "lru-cache";
import { sum } from "../../numbers.js";
import { COLOURS, FONT, TEXT_SIZE } from "./style.js";

export interface Raster {
  width: number;
  height: number;
  /** Red, green, blue and alpha. */
  pixels: Uint8Array;
}

export interface Font {
  has(character: string): boolean;
  /** At the usual text size. */
  width(words: string, isBold?: boolean): number;
}

export interface Rasteriser {
  font: Font;
  render(svg: string, zoom: number): Raster;
}

type Resvg = InstanceType<typeof import("@resvg/resvg-wasm").Resvg>;

interface Glyph {
  advance: number;
  known: boolean;
}

/** A private-use character, for which the font draws its empty box. */
const NO_SUCH_CHARACTER = "\u{10fff0}";
/** Names may use any of Unicode, so the cache needs a bound. */
const GLYPHS_CACHED = 5000;

let loading: Promise<Rasteriser> | undefined;

export function loadRasteriser(): Promise<Rasteriser> {
  loading ??= startRasteriser().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function startRasteriser(): Promise<Rasteriser> {
  const [resvg, wasm, regular, bold] = await Promise.all([
    import("@resvg/resvg-wasm"),
    readInstalled("@resvg/resvg-wasm/index_bg.wasm"),
    readInstalled("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"),
    readInstalled("dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf"),
  ]);
  await resvg.initWasm(wasm).catch((error: unknown) => {
    // A program that embeds Allot may have started resvg itself.
    if (!String(error).includes("Already initialized")) throw error;
  });
  const open = (svg: string, zoom: number, fontBuffers: Uint8Array[]): Resvg =>
    new resvg.Resvg(svg, {
      font: { fontBuffers, defaultFontFamily: FONT },
      fitTo: { mode: "zoom", value: zoom },
      background: COLOURS.paper,
    });
  return {
    font: measuredFont((svg, isBold) => open(svg, 1, [isBold ? bold : regular])),
    render: (svg, zoom) => rasterOf(open(svg, zoom, [regular, bold])),
  };
}

function readInstalled(file: string): Promise<Uint8Array> {
  return readFile(createRequire(import.meta.url).resolve(file));
}

function rasterOf(drawing: Resvg): Raster {
  const image = drawing.render();
  const raster = { width: image.width, height: image.height, pixels: image.pixels };
  image.free();
  drawing.free();
  return raster;
}

/** Asks resvg itself about each character, so that the layout agrees with what it will draw. */
function measuredFont(open: (svg: string, bold: boolean) => Resvg): Font {
  const trace = (character: string, bold: boolean): { width: number; outline: string } => {
    // The bars give a space its width.
    const text = `<text font-size="${TEXT_SIZE}">|${character && `&#${character.codePointAt(0)};`}|</text>`;
    const drawing = open(`<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1">${text}</svg>`, bold);
    const box = drawing.getBBox();
    const traced = { width: box?.width ?? 0, outline: drawing.toString() };
    box?.free();
    drawing.free();
    return traced;
  };
  const face = (bold: boolean): ((character: string) => Glyph) => {
    const bars = trace("", bold).width;
    const emptyBox = trace(NO_SUCH_CHARACTER, bold).outline;
    const glyphs = new LRUCache<string, Glyph>({
      max: GLYPHS_CACHED,
      memoMethod: (character) => {
        const { width, outline } = trace(character, bold);
        return { advance: width - bars, known: outline !== emptyBox };
      },
    });
    return (character) => glyphs.memo(character);
  };
  const regular = face(false);
  const bold = face(true);
  return {
    has: (character) => regular(character).known,
    width: (words, isBold) => sum([...words].map((character) => (isBold ? bold : regular)(character).advance)),
  };
}
