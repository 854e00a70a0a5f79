/** Prints a figure beside its target, and fails the run if it is above it. */
export function report(what, value, unit, target?) {
  const met = target === undefined || value <= target;
  console.log(
    `${what}: ${Number(value.toPrecision(3))} ${unit}${target === undefined ? "" : ` (target ${target})${met ? "" : " MISSED"}`}`,
  );
  if (!met) process.exitCode = 1;
}
