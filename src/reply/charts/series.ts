import { COLOURS, element, line, type Pixel, pointList } from "./svg.js";

/** No two series in a chart differ by colour alone. */
export interface Pen {
  colour: string;
  /** Of the line. Without it there are only markers. */
  width?: number;
  dash?: string;
  marker?: "dot" | "square" | "triangle" | "diamond";
}

const MARKER_RADIUS = 3.5;
const CORNERS = {
  square: [-0.8, -0.8, 0.8, -0.8, 0.8, 0.8, -0.8, 0.8],
  triangle: [0, -1.1, 1.1, 0.8, -1.1, 0.8],
  diamond: [0, -1.15, 1.15, 0, 0, 1.15, -1.15, 0],
};
/** Markers on a line stay this far apart, so that its dashes show between them. */
const MARKER_GAP = 22;
/** Past this many, dots shrink so as not to merge. */
const MOST_FULL_SIZE_DOTS = 30;

export function marker({ x, y }: Pixel, pen: Pen, radius = MARKER_RADIUS): string {
  if (!pen.marker || pen.marker === "dot") return element("circle", { cx: x, cy: y, r: radius, fill: pen.colour });
  const offsets = CORNERS[pen.marker];
  const corners = Array.from({ length: offsets.length / 2 }, (_, corner) => ({
    x: x + radius * offsets[2 * corner],
    y: y + radius * offsets[2 * corner + 1],
  }));
  return element("polygon", {
    points: pointList(corners),
    fill: COLOURS.paper,
    stroke: pen.colour,
    "stroke-width": 1.5,
  });
}

/** The runs of entries between gaps. */
export function unbrokenRuns<Item>(entries: readonly (Item | null)[]): Item[][] {
  const found: Item[][] = [[]];
  for (const entry of entries) {
    if (entry === null) found.push([]);
    else found[found.length - 1].push(entry);
  }
  return found.filter((run) => run.length > 0);
}

function spacedOut(points: readonly Pixel[]): Pixel[] {
  const kept: Pixel[] = [];
  for (const point of points.toReversed()) {
    if (kept.length === 0 || kept[kept.length - 1].x - point.x >= MARKER_GAP) kept.push(point);
  }
  return kept;
}

export function drawSeries(points: readonly (Pixel | null)[], pen: Pen): string {
  const radius = Math.max(1, MARKER_RADIUS * Math.min(1, Math.sqrt(MOST_FULL_SIZE_DOTS / points.length)));
  const drawRun = (run: Pixel[]): string[] => {
    if (!pen.width) return run.map((point) => marker(point, pen, radius));
    // A line through one point would not show.
    const path = run.length > 1 ? run : [-4, 4].map((by) => ({ ...run[0], x: run[0].x + by }));
    const marked = pen.marker ? spacedOut(run) : [];
    return [line(path, pen.colour, pen.width, pen.dash), ...marked.map((point) => marker(point, pen))];
  };
  return unbrokenRuns(points).flatMap(drawRun).join("");
}
