// The controls of keys whose value may take several forms, of which a menu chooses one.

import { materialNames, OWN_VALUES } from "./cards.js";
import { choice, fieldsOf, idOf } from "./fields.js";
import { allKeys, startOf } from "./sections.js";

/**
 * For each table, the lists and tables that its keys held before a word took their place.
 * @type {WeakMap<Keys, Keys>}
 */
const setAside = new WeakMap();

/**
 * A menu of what holds anyway, of some words, and of `parts`, which brings up a field for each part of the value.
 * @param {Keys} table
 * @param {Declared} key
 * @param {string} place Of the table.
 * @param {Editing} editing
 * @param {{words: string[], parts: string, start: unknown}} forms
 */
function wordOrParts(table, key, place, editing, { words, parts, start }) {
  const [path, usual, given] = [`${place} ${key.name}`, key.usual || "(not given)", table[key.name]];
  const hasParts = typeof given === "object" && given !== null;
  const set = (/** @type {string} */ word) => {
    if (hasParts) setAside.set(table, { ...setAside.get(table), [key.name]: given });
    const earlier = setAside.get(table)?.[key.name];
    table[key.name] = word === parts ? (earlier ?? start) : word === usual ? undefined : word;
    editing.rebuilt(idOf(path));
  };
  const binding = { place: path, label: key.label, help: key.help, value: hasParts ? parts : given, set };
  return [
    choice(binding, [usual, ...words, parts]),
    ...(hasParts ? fieldsOf(table, [key.name], [key], place, editing.changed) : []),
  ];
}

/**
 * For a tuple that may be left out, or be a word.
 * @param {Keys} table
 * @param {Declared} key
 * @param {string} place Of the table.
 * @param {Editing} editing
 * @param {unknown[]} [point] What it starts with, if neither its hint nor its default gives numbers.
 */
export function tupleFields(table, key, place, editing, point) {
  const usual = /\[(.*)\]/.exec(key.usual)?.[1].split(",").map(Number);
  const start = structuredClone(key.start) ?? usual ?? point ?? key.members.map(() => undefined);
  return wordOrParts(table, key, place, editing, { words: key.words, parts: `${key.members.join(", ")}…`, start });
}

/**
 * For the name of a material, or a table of its values.
 * @param {Keys} table
 * @param {Declared} key
 * @param {string} place Of the table.
 * @param {Editing} editing
 */
export function materialChoice(table, key, place, editing) {
  const forms = { words: materialNames(editing), parts: OWN_VALUES, start: startOf(allKeys("material")) };
  return wordOrParts(table, key, place, editing, forms);
}
