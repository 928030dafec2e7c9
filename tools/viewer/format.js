const significantFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const preciseFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 12 });

/**
 * Four digits, or all those of its whole part.
 * @param {number} value
 */
export function numberText(value) {
  return Math.abs(value) >= 1000 ? preciseFormat.format(Math.round(value)) : significantFormat.format(value);
}

/**
 * Without floating-point dust.
 * @param {number} value
 */
export function preciseText(value) {
  return preciseFormat.format(value || 0);
}

/**
 * The unit in which times of this size read best.
 * @param {number} seconds
 */
export function timeUnit(seconds) {
  if (seconds === 0 || seconds >= 0.5) return { name: "s", seconds: 1 };
  if (seconds >= 0.5e-3) return { name: "ms", seconds: 1e-3 };
  return seconds >= 0.5e-6 ? { name: "µs", seconds: 1e-6 } : { name: "ns", seconds: 1e-9 };
}

/** @param {number} seconds */
export function timeText(seconds) {
  const unit = timeUnit(Math.abs(seconds));
  return `${numberText(seconds / unit.seconds)} ${unit.name}`;
}

/**
 * A moment, with the digits that tell it from one `detail` later.
 * @param {number} seconds
 * @param {number} detail
 */
export function momentText(seconds, detail) {
  const unit = timeUnit(Math.abs(seconds));
  const step = 10 ** (Math.floor(Math.log10(Math.max(Math.min(detail, seconds), 1e-9))) - 2);
  return `${preciseText((Math.round(seconds / step) * step) / unit.seconds)} ${unit.name}`;
}

/** @param {number} fraction */
export function percentText(fraction) {
  const percent = Number((100 * fraction).toFixed(Math.abs(fraction) < 0.01 ? 2 : 1));
  return `${numberText(percent || 0)}%`;
}

/**
 * "1 job", "2,000 jobs".
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${numberText(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * "1 process", "2 processes".
 * @param {number} count @param {ScenarioData} scenario
 */
export function countedJobs(count, { noun }) {
  return `${numberText(count)} ${noun[count === 1 ? 0 : 1]}`;
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
