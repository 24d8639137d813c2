// One labelled control for each value of a case, with room beside it for its error.

import { html } from "./dom.js";
import { boundsAbout, freeBox, isBounds, isFree } from "./free.js";
import { roughValue, withUnit } from "./quantity.js";
import { isRows, rowsArea } from "./rows.js";
import { allKeys, folded } from "./sections.js";

/**
 * `place` is the path by which the server's messages name the value, as "layer 1 thickness".
 * @typedef {{place: string, label: string, value: unknown, help?: string, usual?: string, isText?: boolean, set: (value: any) => void}} Binding
 */

/** @typedef {{low: number, high: number, unit: string, linear?: boolean}} Travel */

export const NOT_GIVEN = "(not given)";

/** @param {string} place */
export function idOf(place) {
  return `field-${place.replaceAll(" ", "-")}`;
}

/**
 * @param {Binding} binding
 * @param {HTMLElement[]} controls The first is the one that the label names.
 */
function labelled({ place, label, help = "" }, ...controls) {
  const id = idOf(place);
  controls[0].id = id;
  controls[0].setAttribute("aria-describedby", `${id}-error`);
  const error = html("p", { class: "error", id: `${id}-error`, role: "alert" });
  const kind = controls.length === 1 ? "field wide" : "field";
  return html(
    "div",
    { class: kind, "data-place": place },
    html("label", { for: id, title: help }, label),
    ...controls,
    error,
  );
}

/**
 * @param {unknown} value
 * @param {string[]} words A value that is not among them is added.
 * @param {(word: string) => void} set
 */
export function menu(value, words, set) {
  const chosen = words.find((word) => folded(word) === folded(value ?? words[0])) ?? String(value);
  const options = [...new Set([...words, chosen])].map((word) =>
    html("option", { value: word, selected: word === chosen }, word),
  );
  return html("select", { onchange: (event) => set(event.target.value) }, ...options);
}

/**
 * @param {Binding} binding
 * @param {string[]} words
 */
export function choice(binding, words) {
  return labelled(binding, menu(binding.value, words, binding.set));
}

/**
 * @param {Binding} binding
 * @param {Travel} [travel] Gives it a slider.
 */
export function entry(binding, travel) {
  const text = html("input", {
    type: "text",
    value: String(binding.value ?? ""),
    placeholder: binding.usual ?? "",
    spellcheck: "false",
  });
  const send = () =>
    binding.set(
      text.value.trim() === ""
        ? undefined
        : !binding.isText && /^-?\d+(\.\d+)?$/.test(text.value)
          ? Number(text.value)
          : text.value,
    );
  text.addEventListener("input", send);
  if (!travel) return labelled(binding, text);

  const along = (/** @type {number} */ value) => (travel.linear ? value : Math.log10(Math.max(value, travel.low)));
  const [min, max] = [along(travel.low), along(travel.high)];
  // Round steps: whole degrees or screws, and lengths in a hundred to a thousand.
  const isLength = travel.unit === "m";
  const step = !travel.linear ? (max - min) / 400 : isLength ? 10 ** (Math.floor(Math.log10(max)) - 2) : 1;
  const slider = html("input", { type: "range", min, max, step, "aria-label": `${binding.place}, as a slider` });
  const follow = () => {
    const at = text.value === "" ? min : along(roughValue(text.value, travel.unit));
    if (!Number.isNaN(at)) slider.value = String(at);
    slider.setAttribute("aria-valuetext", text.value);
  };
  follow();
  text.addEventListener("input", follow);
  slider.addEventListener("input", () => {
    const digits = max - min < 2 ? 4 : 3;
    const value = travel.linear ? slider.valueAsNumber : 10 ** slider.valueAsNumber;
    text.value = travel.linear && !isLength ? slider.value : withUnit(value, travel.unit, digits).replace("Ω", "ohm");
    slider.setAttribute("aria-valuetext", text.value);
    send();
  });
  return labelled(binding, text, slider);
}

/**
 * To choose what holds anyway leaves the key out. Head on, that keeps the two polarizations one.
 * @param {Binding} binding
 * @param {Declared} key
 */
function wordChoice(binding, key) {
  if (key.required) return choice(binding, key.words);
  const usual = key.words.includes(key.usual) ? key.usual : NOT_GIVEN;
  const set = (/** @type {string} */ word) => binding.set(word === usual ? undefined : word);
  return choice({ ...binding, set }, [...new Set([usual, ...key.words])]);
}

/**
 * @param {Declared} [key]
 * @returns {Travel | undefined}
 */
function travelOf(key) {
  return key?.slider && { ...key.slider, unit: key.unit };
}

/**
 * Each number of a tuple, as a key of its own.
 * @param {Declared} key
 * @returns {Declared[]}
 */
export function membersOf(key) {
  return key.members.map((noun, i) => ({
    ...key,
    name: String(i),
    label: noun || String(i + 1),
    control: "number",
    usual: "",
    members: [],
    columns: [],
    section: undefined,
  }));
}

/**
 * The keys of a table that stands in place of this key's value. The two ends of a range slide as the value did.
 * @param {Declared | undefined} key
 * @param {unknown} value
 */
function innerKeys(key, value) {
  const keys = allKeys(key?.section);
  return key && isBounds(value) ? keys.map((end) => ({ ...end, unit: key.unit, slider: key.slider })) : keys;
}

/**
 * The controls for some keys of a table. A value that is a list or a table gets one for each of its own.
 * @param {Keys} table
 * @param {string[]} names
 * @param {Declared[]} declared The keys that the table, or each table in the list, may have.
 * @param {string} place Of the table.
 * @param {() => void} changed
 * @returns {HTMLElement[]}
 */
export function fieldsOf(table, names, declared, place, changed, lead = "") {
  return names.map((name) => {
    const key = declared.find((each) => each.name === name);
    const field = fieldOf(table, name, declared, place, changed, lead);
    const isPlain = typeof table[name] !== "object";
    if (key?.section !== "number" || key.control !== "number" || !(isPlain || isFree(table[name]))) return field;
    const toggled = (/** @type {string} */ id) => {
      field.replaceWith(...fieldsOf(table, [name], declared, place, changed, lead));
      document.getElementById(id)?.focus();
      changed();
    };
    const box = freeBox(table, name, `${place} ${name}`, () => boundsAbout(table[name], key), toggled);
    (isPlain ? field : field.querySelector(".field"))?.lastElementChild?.before(box);
    return field;
  });
}

/**
 * The same for one key.
 * @param {Keys} table
 * @param {string} name
 * @param {Declared[]} declared
 * @param {string} place
 * @param {() => void} changed
 * @param {string} lead Starts the label.
 * @returns {HTMLElement}
 */
function fieldOf(table, name, declared, place, changed, lead) {
  const listed = Array.isArray(table);
  const key = declared.find((each) => each.name === name);
  const step = listed ? String(Number(name) + 1) : name;
  const label = lead + (key?.label ?? step.replaceAll("_", " "));
  const value = table[name];
  const path = `${place} ${step}`.trim();
  const set = (/** @type {unknown} */ given) => {
    table[name] = given;
    changed();
  };
  if (key?.columns.length && isRows(value)) {
    const binding = { place: path, label: `${label} (${key.columns.join("; ")})`, value, set, help: key.help };
    return labelled(binding, rowsArea(value, set));
  }
  if (typeof value === "object" && value !== null) {
    const isTuple = Array.isArray(value) && key?.members.length === value.length;
    const inner = isTuple ? membersOf(key) : listed && !key ? declared : innerKeys(key, value);
    const fields = fieldsOf(value, Object.keys(value).slice(0, 50), inner, path, changed, `${label} `);
    return html("div", { "data-place": path }, ...fields, html("p", { class: "error", role: "alert" }));
  }
  const binding = {
    place: path,
    label,
    value,
    set,
    help: key?.help,
    usual: key?.usual,
    isText: key?.control === "text",
  };
  return key?.control === "word" ? wordChoice(binding, key) : entry(binding, travelOf(key));
}

export function clearErrors() {
  for (const error of document.querySelectorAll(".error")) error.textContent = "";
  for (const control of document.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
}

/**
 * Shows a message beside the field or the card that it names, if there is one.
 * @param {string} message As in "layer 1 thickness: ...", "layer 1: thickness is missing", "layer 1 (braid): ..." or
 *   "angle: ...".
 */
export function showErrorInPlace(message) {
  const [, place, reason] = /^(?:--)?(.*?): (.*)$/s.exec(message) ?? [];
  if (place === undefined) return;
  const holders = [...document.querySelectorAll("[data-place]")];
  const at = (/** @type {(own: string) => boolean} */ matches) =>
    holders.find((each) => matches(each.getAttribute("data-place") ?? ""));
  const [, list, row] = /^(.*?\D) (\d+)(?: \d+)?$/.exec(place) ?? [];
  const rows = holders.find((each) => each.matches(":has(> textarea)") && each.getAttribute("data-place") === list);
  const holder =
    rows ??
    at((own) => own === `${place} ${reason.split(/[: ]/)[0]}`) ??
    at((own) => own === place.replace(/ \(.*\)$/, "")) ??
    at((own) => own.endsWith(` ${place}`)) ??
    at((own) => own === place.replace(/ choose( \d+)?$/, ""));
  holder?.querySelector(":scope > .error")?.replaceChildren(rows ? `row ${row}: ${reason}` : reason);
  holder?.querySelector(":scope > :is(input, select, textarea)")?.setAttribute("aria-invalid", "true");
  holder?.closest("details")?.setAttribute("open", "");
}
