import { describeAnswering } from "./answering.js";
import { describeCourier } from "./courier.js";
import { describeHearing } from "./hearing.js";

/** What every adapter must do. Each platform's test file runs it, so that its SDK is loaded once. */
export function describeContract(open, platform) {
  for (const describePart of [describeHearing, describeAnswering, describeCourier]) describePart(open, platform);
}
