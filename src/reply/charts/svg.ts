/** Layout is in the pixels of a phone's screen; the picture is drawn larger, to stay sharp. */
export const WIDTH = 360;
export const MARGIN = 12;
export const INNER_WIDTH = WIDTH - 2 * MARGIN;
export const LINE_HEIGHT = 17;

/** The hues are Okabe and Ito's, which the colour-blind can tell apart, darkened to be legible as text. */
export const COLOURS = {
  paper: "#ffffff",
  ink: "#1a1a1a",
  muted: "#5c5c5c",
  grid: "#dddddd",
  blue: "#0066a8",
  paleBlue: "#c6e0f2",
  orange: "#c04f00",
  green: "#007d5b",
} as const;

export interface Pixel {
  x: number;
  y: number;
}

/** A slice of the picture, as wide as the whole, drawn from its own top. */
export interface Section {
  height: number;
  svg: string;
}

export interface FontStyle {
  size?: number;
  bold?: boolean;
  colour?: string;
  anchor?: "start" | "middle" | "end";
  /** Clears the lines that run behind the text. */
  halo?: boolean;
}

export const TEXT_SIZE = 12;

type SvgAttributes = Record<string, string | number | undefined>;

export function element(name: string, attributes: SvgAttributes, content = ""): string {
  const pairs = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : value}"`);
  return `<${name}${pairs.join("")}>${content}</${name}>`;
}

/** `y` is the middle of the line. */
export function text(words: string, { x, y }: Pixel, style: FontStyle = {}): string {
  const size = style.size ?? TEXT_SIZE;
  const halo = { stroke: COLOURS.paper, "stroke-width": 4, "stroke-linejoin": "round", "paint-order": "stroke" };
  const attributes = {
    x: Math.round(x),
    y: Math.round(y + 0.35 * size),
    "font-size": size,
    "font-weight": style.bold ? "bold" : undefined,
    "text-anchor": style.anchor,
    fill: style.colour ?? COLOURS.ink,
    ...(style.halo ? halo : {}),
  };
  return element(
    "text",
    attributes,
    words.replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`),
  );
}

export function pointList(points: readonly Pixel[]): string {
  return points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
}

export function line(points: readonly Pixel[], colour: string, width = 1, dash?: string): string {
  const stroke = { stroke: colour, "stroke-width": width, "stroke-dasharray": dash, "stroke-linejoin": "round" };
  return element("polyline", { points: pointList(points), fill: "none", ...stroke });
}

/** From its top left corner. One of no size is not drawn. */
export function bar({ x, y }: Pixel, width: number, height: number, solid: boolean): string {
  if (width === 0 || height === 0) return "";
  return element("rect", {
    x: x + 0.5,
    y: y + 0.5,
    width: Math.max(0.5, width - 1),
    height: Math.max(0.5, height - 1),
    fill: solid ? COLOURS.blue : COLOURS.grid,
    stroke: solid ? COLOURS.blue : COLOURS.muted,
  });
}

export function stack(sections: readonly Section[]): Section {
  let height = 0;
  let svg = "";
  for (const section of sections) {
    svg += element("g", { transform: `translate(0 ${height})` }, section.svg);
    height += Math.ceil(section.height);
  }
  return { height, svg };
}

export function space(height: number): Section {
  return { height, svg: "" };
}

export function svgDocument({ height, svg }: Section): string {
  return element("svg", { xmlns: "http://www.w3.org/2000/svg", width: WIDTH, height }, svg);
}
