// Values that are left free, for a design or a fit to find.

import { html } from "./dom.js";
import { roughValue, withUnit } from "./quantity.js";
import { isTable } from "./state.js";

/**
 * For each table, what its keys held when they were last fixed, and when they were last free.
 * @type {WeakMap<Keys, Keys>}
 */
const former = new WeakMap();

/** @param {any} value */
export const isBounds = (value) => isTable(value) && ("min" in value || "max" in value);

/** @param {any} value */
export const isFree = (value) => isBounds(value) || (isTable(value) && "choose" in value);

/**
 * @param {unknown} value A case, or a part of one.
 * @returns {boolean}
 */
export function hasFree(value) {
  return typeof value === "object" && value !== null && (isFree(value) || Object.values(value).some(hasFree));
}

/**
 * Gives a key a value in place of a range, or the other way round, and remembers what it held.
 * @param {Keys} table
 * @param {string} name
 * @param {unknown} value
 */
function exchange(table, name, value) {
  former.set(table, { ...former.get(table), [`${name} ${isFree(table[name])}`]: table[name] });
  table[name] = value;
}

/**
 * Writes what a search has found over the free values.
 * @param {Keys} table
 * @param {FreeValue[]} found
 */
export function settle(table, found, place = "") {
  for (const [name, inner] of Object.entries(table)) {
    const path = `${place} ${Array.isArray(table) ? Number(name) + 1 : name}`.trim();
    const own = isFree(inner) && found.find((each) => each.place === path);
    if (own) exchange(table, name, own.isNumber && Number.isFinite(Number(own.value)) ? Number(own.value) : own.value);
    else if (typeof inner === "object" && inner !== null) settle(inner, found, path);
  }
}

/**
 * A range to start from: a decade to each side of the value, or else all of its slider.
 * @param {unknown} value
 * @param {Declared} key
 */
export function boundsAbout(value, { slider, unit }) {
  const text = (/** @type {number} */ end) =>
    unit === "" || unit === "deg" ? Number(end.toPrecision(3)) : withUnit(end, unit, 3).replace("Ω", "ohm");
  const now = roughValue(value, unit);
  if (slider && (slider.linear || !(now > 0))) return { min: text(slider.low), max: text(slider.high) };
  if (!(now > 0)) return { min: value ?? "", max: "" };
  const [low, high] = slider && now >= slider.low && now <= slider.high ? [slider.low, slider.high] : [0, Infinity];
  return { min: text(Math.max(now / 10, low)), max: text(Math.min(now * 10, high)) };
}

/**
 * The box that frees a value, or fixes it again.
 * @param {Keys} table
 * @param {string} name
 * @param {string} place Of the value.
 * @param {() => Keys} start Gives its first range or choice.
 * @param {(id: string) => void} toggled
 */
export function freeBox(table, name, place, start, toggled) {
  const id = `free-${place.replaceAll(" ", "-")}`;
  const onchange = () => {
    const [now, earlier] = [table[name], former.get(table) ?? {}];
    const key = `${name} ${!isFree(now)}`;
    exchange(table, name, key in earlier ? earlier[key] : isFree(now) ? (now.min ?? [now.choose].flat()[0]) : start());
    toggled(id);
  };
  const box = html("input", {
    type: "checkbox",
    id,
    checked: isFree(table[name]),
    "aria-label": `${place} is free`,
    onchange,
  });
  return html("label", { class: "free", title: "Leave it to Design or Fit to find" }, box, "free");
}
