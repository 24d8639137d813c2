// A short table of results.

import { html } from "./dom.js";
import { withUnit } from "./quantity.js";

/**
 * @param {unknown} value
 * @param {string} unit
 */
export function cellText(value, unit, digits = 5) {
  if (typeof value !== "number") return String(value ?? "–");
  return unit === "dB" ? `${value.toFixed(2).replace("-0.00", "0.00")} dB` : withUnit(value, unit, digits);
}

/**
 * A column's name in words, without its unit.
 * @param {Table["columns"][number]} column
 */
export function headingOf({ name, unit }) {
  return name
    .split("_")
    .slice(0, unit ? -unit.split("/").length * 2 + 1 : undefined)
    .join(" ")
    .replace(/([a-z]{4})(\d)/g, "$1 $2");
}

/**
 * @param {string[]} headings
 * @param {string[][]} rows
 */
export function tableOf(headings, rows) {
  const row = (/** @type {"th" | "td"} */ tag, /** @type {string[]} */ cells) =>
    html("tr", {}, ...cells.map((cell) => html(tag, {}, cell)));
  return html(
    "table",
    {},
    html("thead", {}, row("th", headings)),
    html("tbody", {}, ...rows.map((cells) => row("td", cells))),
  );
}

/**
 * @param {Table} table
 * @param {Record<string, string>} [labels] The columns to show if it has them, with their headings. By default all.
 */
export function tableOfResults({ columns, rows }, labels, digits = 5) {
  const shown = labels ? Object.keys(labels).flatMap((name) => columns.filter((each) => each.name === name)) : columns;
  return tableOf(
    shown.map((column) => labels?.[column.name] ?? headingOf(column)),
    rows.map((row) => shown.map(({ name, unit }) => cellText(row[name], unit, digits))),
  );
}
