import type { Model } from "../training.js";

/** The build trains the model and puts it here, as JSON. */
declare const TRAINED_INTENTS: string | undefined;

export const MODEL: Model =
  typeof TRAINED_INTENTS === "string" ? JSON.parse(TRAINED_INTENTS) : (await import("../training.js")).trainIntents();
