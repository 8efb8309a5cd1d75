// Numbers as the pages write them. Whatever is not a finite number is a dash.

/** @typedef {number | null | undefined} Maybe */

/** @param {Maybe} value @param {(value: number) => string} write */
const finite = (value, write) =>
  typeof value === "number" && Number.isFinite(value) ? write(value).replace("-", "−") : "–";

/** @param {Maybe} value @param {number} decimals */
export const fixed = (value, decimals) => finite(value, (v) => v.toFixed(decimals).replace(/^-(?=[0.]+$)/, ""));

/** Three significant digits, or as many as asked. @param {Maybe} value */
export const number = (value, digits = 3) =>
  finite(value, (v) =>
    v !== 0 && Math.abs(v) < 1e-4
      ? v.toExponential(digits - 1)
      : v.toLocaleString("en-GB", Math.abs(v) < 10 ** digits ? { maximumSignificantDigits: digits } : wholeNumber),
  );

const wholeNumber = { maximumFractionDigits: 0 };

/** Two significant digits, as engine.FormatP: 0.49, 0.090, 0.0048, 0.0001. @param {Maybe} p */
export function pValue(p) {
  return finite(p, (v) => {
    let decimals = 2;
    for (let limit = 0.0995; v < limit && (decimals < 4 || v < limit / 10) && decimals < 9; limit /= 10) decimals++;
    return v.toFixed(decimals);
  });
}

/** @param {Maybe} share from 0 to 1 */
export const percent = (share, decimals = 0) => finite(share, (v) => `${(100 * v).toFixed(decimals)}%`);

/** "1 sample", "2,000 samples". @param {number} n @param {string} noun */
export const count = (n, noun, plural = `${noun}s`) => `${n.toLocaleString("en-GB")} ${n === 1 ? noun : plural}`;

/** @param {number} size */
export function bytes(size) {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(size, 1)) / 3));
  return `${number(size / 1000 ** power, power ? 2 : 3)} ${["bytes", "kB", "MB", "GB"][power]}`;
}

/** A long name without its middle, since names of one kind often differ only at the end. @param {string} name @param {number} most */
export function shortened(name, most) {
  const letters = [...name];
  if (letters.length <= most) return name;
  const start = Math.floor(most / 3);
  return `${letters.slice(0, start).join("")}…${letters.slice(start + 1 - most).join("")}`;
}
