// The form of a cable: its two lines, its pigtails, and a shield of layers or of a given Zt.

import { card, layerCards, optionalTable, removeButton } from "./cards.js";
import { html } from "./dom.js";
import { fieldsOf } from "./fields.js";
import { formMenu } from "./alternatives.js";
import { allKeys, startOf } from "./sections.js";
import { freshBraid } from "./sides.js";
import { isTable } from "./state.js";

const TRANSFER = "transfer_impedance";
const ZT_ROWS = [
  ["10 kHz", "14 mohm/m"],
  ["1 MHz", "16 mohm/m"],
  ["300 MHz", "1.9 ohm/m"],
];

/**
 * For each cable, the layers in whose place a given Zt stands.
 * @type {WeakMap<Keys, Keys[]>}
 */
const formerLayers = new WeakMap();

/**
 * @param {Keys} line
 * @param {Declared} key
 * @param {string} place Of the line.
 * @param {Editing} editing
 */
function loadFields(line, key, place, editing) {
  const parts = allKeys(key.section);
  // Any other table is a sweep or a tolerance of one resistance.
  const holds = (/** @type {any} */ value) =>
    isTable(value) && (Object.keys(value).length === 0 || parts.some(({ name }) => name in value));
  const network = { name: "R, L and C…", holds, start: { resistance: "50 ohm" } };
  const resistor = { name: "a resistance…", holds: () => true, start: "50 ohm" };
  const { menu, form } = formMenu(line, key, place, editing, [network, resistor]);
  if (form === network) return [menu, partFields(line[key.name], parts, `${place} ${key.name}`, editing, key.label)];
  const own = { ...key, label: `${key.label} resistance`, usual: "" };
  return [menu, ...(form ? fieldsOf(line, [key.name], [own], place, editing.changed) : [])];
}

/**
 * Each key of a table that is one value of its card.
 * @param {Keys} table
 * @param {Declared[]} keys
 * @param {string} place
 * @param {Editing} editing
 * @param {string} [lead] Starts the labels.
 */
function partFields(table, keys, place, editing, lead = "") {
  const names = [...new Set([...keys.map(({ name }) => name), ...Object.keys(table)])];
  const fields = fieldsOf(table, names, keys, place, editing.changed, lead && `${lead} `);
  return html("div", { "data-place": place }, ...fields, html("p", { class: "error", role: "alert" }));
}

/**
 * @param {Keys} table
 * @param {Declared[]} keys
 * @param {string} place
 * @param {Editing} editing
 * @param {string[]} [elsewhere] Those that have other cards.
 */
function lineFields(table, keys, place, editing, elsewhere = []) {
  const names = [...new Set([...keys.map(({ name }) => name), ...Object.keys(table)])];
  return names
    .filter((name) => !elsewhere.includes(name))
    .flatMap((name) => {
      const key = keys.find((each) => each.name === name);
      if (key?.section === "cable.load") return loadFields(table, key, place, editing);
      return fieldsOf(table, [name], keys, place, editing.changed);
    });
}

/**
 * @param {string} name Of a table in the cable.
 * @param {string} heading
 * @param {Editing} editing
 */
function nestedCard(name, heading, editing) {
  const [table, own] = optionalTable(editing.case.cable, name, editing);
  const place = `cable ${name}`;
  return card(place, heading, [], lineFields(table, allKeys(`cable.${name}`), place, own));
}

/**
 * A case has layers or a given Zt, and never both.
 * @param {Keys} question
 */
function settleLayers(question) {
  const { cable, layer } = question;
  if (layer.length > 0) formerLayers.set(cable, layer);
  question.layer = cable[TRANSFER] === undefined ? (formerLayers.get(cable) ?? [freshBraid()]) : [];
  if (question.layer.length > 0) cable.radius ??= startOf(allKeys("cable")).radius;
}

/**
 * @param {Declared} key
 * @param {Editing} editing
 */
function shieldCard(key, editing) {
  const { cable } = editing.case;
  const parts = allKeys(key.section);
  const isName = (/** @type {unknown} */ value) => typeof value === "string";
  const file = isName(cable[TRANSFER]) ? cable[TRANSFER] : editing.measured?.name;
  const forms = [
    { name: "R and L", holds: isTable, start: startOf(parts) },
    { name: "a list", holds: Array.isArray, start: ZT_ROWS },
    // A file's text may stand in place of its name, under a line that names it.
    ...(file === undefined ? [] : [{ name: `the file ${file.split("\n")[0]}`, holds: isName, start: file }]),
  ];
  const rebuilt = (/** @type {string | undefined} */ focus) => {
    const { measured, files } = editing;
    if (measured && measured.name === cable[TRANSFER]) files[measured.name] = measured.text;
    settleLayers(editing.case);
    editing.rebuilt(focus);
  };
  const { menu } = formMenu(
    cable,
    { ...key, label: "given by" },
    "cable",
    { ...editing, rebuilt },
    forms,
    "its layers",
  );
  const given = cable[TRANSFER];
  const fields = isTable(given)
    ? [partFields(given, parts, `cable ${TRANSFER}`, editing)]
    : Array.isArray(given)
      ? fieldsOf(cable, [TRANSFER], [{ ...key, label: "rows" }], "cable", editing.changed)
      : [];
  const hint = given === undefined ? "Outermost first. " : "";
  const drop = file === undefined ? "A table of Zt that you drop on the page is drawn, and joins this menu." : "";
  const place = fields.length === 0 && given !== undefined ? `cable ${TRANSFER}` : "shield";
  return card(place, "Shield", [], [menu, ...fields, html("p", { class: "hint" }, hint + drop)]);
}

/**
 * Those of the cable and of its shield.
 * @param {Editing} editing
 */
export function cableCards(editing) {
  const { cable, layer } = editing.case;
  const remove = removeButton("remove-cable", "the cable", editing.removeCable);
  if (!isTable(cable)) return [card("cable", "Cable", [remove], [])];
  const keys = allKeys("cable");
  return [
    ...keys.filter(({ name }) => name === TRANSFER).map((key) => shieldCard(key, editing)),
    ...(cable[TRANSFER] === undefined || layer.length > 0 ? layerCards(layer, "layer", editing) : []),
    card("cable", "Cable", [remove], lineFields(cable, keys, "cable", editing, [TRANSFER, "outside", "pigtail"])),
    nestedCard("outside", "Shield to ground", editing),
    nestedCard("pigtail", "Pigtail", editing),
  ];
}

/** @param {Editing} editing */
export function requirementCard(editing) {
  const [table, own] = optionalTable(editing.case, "requirement", editing);
  const keys = ["zt", "se", "coupling"].flatMap((name) => allKeys("requirement").filter((key) => key.name === name));
  return card("requirement", "Requirement", [], lineFields(table, keys, "requirement", own));
}

/**
 * The button that goes from a wall to its first cable.
 * @param {Editing} editing
 */
export function cableAdder(editing) {
  return html("button", { type: "button", id: "add-cable", onclick: () => editing.open("cable") }, "+ Add a cable");
}
