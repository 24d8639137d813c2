// The [stack.NAME] tables, which cover windows.

import { card, layerCards, removeButton } from "./cards.js";
import { choice, idOf } from "./fields.js";
import { folded } from "./sections.js";
import { isTable, tablesIn } from "./state.js";

const NEW_STACK = "(a new one)";

/**
 * @param {Keys} question
 * @returns {string[]}
 */
export function stackNames({ stack }) {
  return isTable(stack) ? Object.keys(stack).filter((name) => isTable(stack[name])) : [];
}

/**
 * Adds a conductive coating, and gives its name.
 * @param {Keys} question
 */
export function addStack(question) {
  const taken = stackNames(question).map(folded);
  let name = "coating";
  for (let number = 2; taken.includes(folded(name)); ++number) name = `coating${number}`;
  question.stack = { ...question.stack, [name]: { layers: [{ sheet_resistance: "10 ohm" }] } };
  return name;
}

/**
 * @param {Keys} table
 * @param {Declared} key
 * @param {string} place Of the table.
 * @param {Editing} editing
 */
export function stackChoice(table, key, place, editing) {
  const path = `${place} ${key.name}`;
  const set = (/** @type {string} */ name) => {
    table[key.name] = name === NEW_STACK ? addStack(editing.case) : name;
    editing.rebuilt(idOf(path));
  };
  const binding = { place: path, label: key.label, help: key.help, value: table[key.name] ?? "(not given)", set };
  return choice(binding, [...stackNames(editing.case), NEW_STACK]);
}

/** @param {Editing} editing */
export function stackCards(editing) {
  const { stack: stacks, enclosure, room, building } = editing.case;
  const mentions = folded(JSON.stringify([enclosure, room, building]));
  return stackNames(editing.case).map((name, index) => {
    const [stack, lead] = [stacks[name], `stack-${index + 1}-`];
    const list = "layer" in stack ? "layer" : "layers";
    const remove = removeButton(`${lead}remove`, `stack ${name}`, () => {
      delete stacks[name];
      editing.rebuilt("field-enclosure-kind");
    });
    remove.disabled = mentions.includes(`:${folded(JSON.stringify(name))}`);
    stack[list] ??= [];
    const layers = layerCards(tablesIn(stack, list), `stack ${name} ${list}`, editing, lead);
    return card(`stack ${name}`, `Stack ${name}`, [remove], layers);
  });
}
