// One labelled control for each value of a case, with room beside it for its error.

import { html } from "./dom.js";
import { folded, LABELS, SLIDERS, USUAL, WORDS } from "./presets.js";
import { roughValue, withUnit } from "./quantity.js";

/**
 * `place` is the path by which the server's messages name the value, as "layer 1 thickness".
 * @typedef {{place: string, label: string, value: unknown, usual?: string, set: (value: any) => void}} Binding
 */

/** @param {string} place */
export function idOf(place) {
  return `field-${place.replaceAll(" ", "-")}`;
}

/**
 * @param {Binding} binding
 * @param {HTMLElement[]} controls The first is the one that the label names.
 */
function labelled({ place, label }, ...controls) {
  const id = idOf(place);
  controls[0].id = id;
  controls[0].setAttribute("aria-describedby", `${id}-error`);
  const error = html("p", { class: "error", id: `${id}-error`, role: "alert" });
  const kind = controls.length === 1 ? "field wide" : "field";
  return html("div", { class: kind, "data-place": place }, html("label", { for: id }, label), ...controls, error);
}

/**
 * @param {unknown} value
 * @param {string[]} words A value that is not among them is added.
 * @param {(word: string) => void} set
 */
export function menu(value, words, set) {
  const chosen = words.find((word) => folded(word) === folded(value ?? words[0])) ?? String(value);
  const options = [...new Set([...words, chosen])].map((word) => html("option", { selected: word === chosen }, word));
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
 * @param {import("./presets.js").Travel} [travel] Gives it a slider.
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
      text.value.trim() === "" ? undefined : /^-?\d+(\.\d+)?$/.test(text.value) ? Number(text.value) : text.value,
    );
  text.addEventListener("input", send);
  if (!travel) return labelled(binding, text);

  const along = (/** @type {number} */ value) => (travel.linear ? value : Math.log10(Math.max(value, travel.low)));
  const [min, max] = [along(travel.low), along(travel.high)];
  const step = travel.linear ? 1 : (max - min) / 400;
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
    text.value = travel.linear
      ? slider.value
      : withUnit(10 ** slider.valueAsNumber, travel.unit, digits).replace("Ω", "ohm");
    slider.setAttribute("aria-valuetext", text.value);
    send();
  });
  return labelled(binding, text, slider);
}

/**
 * The controls for some keys of a table. A value that is a list or a table gets one for each of its own.
 * @param {Keys} table
 * @param {string[]} keys
 * @param {string} place Of the table.
 * @param {() => void} changed
 * @returns {HTMLElement[]}
 */
export function fieldsOf(table, keys, place, changed, lead = "") {
  return keys.flatMap((key) => {
    const listed = Array.isArray(table);
    const name = listed ? String(Number(key) + 1) : key;
    const label = lead + (Object.hasOwn(LABELS, name) ? LABELS[name] : name.replaceAll("_", " "));
    const value = table[key];
    const path = `${place} ${name}`.trim();
    if (typeof value === "object" && value !== null)
      return fieldsOf(value, Object.keys(value).slice(0, 50), path, changed, `${label} `);
    const set = (/** @type {string | number | undefined} */ given) => {
      // Head on, the two polarizations are one; with none given, the program tells them apart only where they differ.
      table[key] =
        key === "polarization" && given === "both"
          ? undefined
          : key === "title" || key === "name"
            ? given?.toString()
            : given;
      changed();
    };
    const binding = { place: path, label, value, set, usual: Object.hasOwn(USUAL, key) ? String(USUAL[key]) : "" };
    const isWord = Object.hasOwn(WORDS, key) && Number.isNaN(parseFloat(value));
    return isWord
      ? choice(binding, WORDS[key])
      : entry(binding, Object.hasOwn(SLIDERS, key) ? SLIDERS[key] : undefined);
  });
}

export function clearErrors() {
  for (const error of document.querySelectorAll(".error")) error.textContent = "";
  for (const control of document.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
}

/**
 * Shows a message beside the field or the card that it names, if there is one.
 * @param {string} message As in "layer 1 thickness: ...", "layer 1: thickness is missing" or "angle: ...".
 */
export function showErrorInPlace(message) {
  const [, place, reason] = /^(?:--)?(.*?): (.*)$/s.exec(message) ?? [];
  if (place === undefined) return;
  const holders = [...document.querySelectorAll("[data-place]")];
  const at = (/** @type {(own: string) => boolean} */ matches) =>
    holders.find((each) => matches(each.getAttribute("data-place") ?? ""));
  const holder =
    at((own) => own === `${place} ${reason.split(/[: ]/)[0]}`) ??
    at((own) => own === place) ??
    at((own) => own.endsWith(` ${place}`));
  holder?.querySelector(":scope > .error")?.replaceChildren(reason);
  holder?.querySelector(":scope > :is(input, select)")?.setAttribute("aria-invalid", "true");
}
