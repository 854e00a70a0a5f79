/** A hard plan stops searching after this long and gives the best it has found. */
export const SEARCH_SECONDS = 10;
