// The controls of a command's options, and of the data files that it reads.

import * as api from "./api.js";
import { removeButton } from "./cards.js";
import { html } from "./dom.js";
import { fieldsOf, idOf } from "./fields.js";
import { allKeys } from "./sections.js";

/** The options that choose among what a file holds. */
export const READING = { trace: {}, ports: {}, columns: {} };

/** @type {Record<string, Partial<Declared>>} */
export const SEARCHING = { seed: { usual: "1" }, effort: { usual: "1" } };

/**
 * @param {Keys} options
 * @param {string} command
 * @param {Record<string, Partial<Declared>>} wanted Each with what is to differ from its declaration.
 * @param {string} place
 * @param {Editing} editing
 */
export function optionFields(options, command, wanted, place, editing) {
  const keys = allKeys(command).map((key) => ({ ...key, ...wanted[key.name] }));
  return fieldsOf(options, Object.keys(wanted), keys, place, editing.changed);
}

/**
 * Fields that are seldom needed, folded away unless they are in use.
 * @param {string} summary
 * @param {HTMLElement[]} fields
 */
export function foldedAway(summary, fields) {
  const open = fields.some((field) => field.querySelector("[type=text]:not([value='']), input:checked"));
  return html("details", { open }, html("summary", {}, summary), ...fields);
}

/**
 * The row of one file, which is chosen by its button or dropped on it.
 * @param {Keys} holder
 * @param {string} name Of the file's key in the holder.
 * @param {{place: string, label: string, help: string}} about
 * @param {Editing} editing
 */
export function fileRow(holder, name, { place, label, help }, editing) {
  const id = idOf(place);
  const take = (/** @type {File | undefined} */ file) =>
    file && editing.undoable(async (signal) => void (holder[name] = await api.dataFile(file, signal)));
  const input = html("input", { type: "file", id: `${id}-file`, hidden: true });
  input.addEventListener("change", () => take(input.files?.[0]));
  const ondrop = (/** @type {DragEvent} */ event) => {
    event.preventDefault();
    take(event.dataTransfer?.files[0]);
  };
  const remove = removeButton(`${id}-remove`, `the ${label}`, () => {
    holder[name] = null;
    editing.rebuilt(id);
  });
  remove.hidden = !holder[name];
  return html(
    "div",
    { class: "field file", "data-place": place, ondrop },
    html("label", { for: id, title: help }, label),
    html("button", { type: "button", id, onclick: () => input.click() }, holder[name]?.name ?? "Choose or drop…"),
    remove,
    input,
    html("p", { class: "error", role: "alert" }),
  );
}

/**
 * The rows of the reference and of the noise.
 * @param {Reading} reading
 * @param {string} place
 * @param {Editing} editing
 */
export function besideRows(reading, place, editing) {
  return allKeys("measure")
    .filter(({ name }) => ["reference", "noise"].includes(name))
    .map(({ name, label, help }) => fileRow(reading, name, { place: `${place} ${name}`, label, help }, editing));
}

/**
 * Those of the options that are given.
 * @param {Keys} options
 * @param {string[]} names
 */
export function picked(options, names) {
  return Object.fromEntries(names.filter((name) => options[name] !== undefined).map((name) => [name, options[name]]));
}

/**
 * The options and files by which a command reads these data.
 * @param {DataFile[]} data
 * @param {Partial<Reading>} reading
 */
export function readingOf(data, { reference, noise, options: given = {} }) {
  const files = Object.fromEntries(data.map(({ name, text }) => [name, text]));
  /** @type {Keys} */
  const options = { file: Object.keys(files), ...picked(given, Object.keys(READING)) };
  for (const [role, file] of Object.entries({ reference, noise })) {
    if (!file) continue;
    // An instrument may give every trace the same name.
    options[role] = Object.hasOwn(files, file.name) ? `${role}/${file.name}` : file.name;
    files[options[role]] = file.text;
  }
  return { options, files };
}
