// Numbers for people to read. What is missing or not a number is a dash.

/** @typedef {number | null | undefined} Figure */

/**
 * Five digits, or all that come before the point.
 * @param {Figure} value
 */
function figure(value) {
  if (value == null || Number.isNaN(value)) return "–";
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-3 || size >= 1e9) return value.toExponential(3);
  return value.toFixed(Math.min(6, Math.max(0, 4 - Math.floor(Math.log10(size)))));
}

/**
 * A unity check. One that is above 1 never reads as 1.000.
 * @param {Figure} ratio
 */
function unityFigure(ratio) {
  if (ratio == null || Number.isNaN(ratio)) return "–";
  return (ratio > 1 ? Math.max(ratio, 1.001) : ratio).toFixed(3);
}

/** @param {Figure} count */
function whole(count) {
  return count == null || Number.isNaN(count) ? "–" : count.toLocaleString("en-US");
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
}
