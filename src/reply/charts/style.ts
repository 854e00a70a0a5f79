/** Layout is in the pixels of a phone's screen; the picture is drawn larger, to stay sharp. */
export const WIDTH = 360;
export const MARGIN = 12;
export const TEXT_SIZE = 12;
export const FONT = "DejaVu Sans";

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
