// The parts that every form is made of: a card for each table of the case.

import { wordOrNumber } from "./alternatives.js";
import { html } from "./dom.js";
import { choice, entry, fieldsOf, idOf, menu } from "./fields.js";
import { freeBox } from "./free.js";
import { allKeys, freshTable, isShieldKind, isWallKind, kindOf, offeredKinds, SECTIONS, startOf } from "./sections.js";
import { isCable } from "./sides.js";
import { isTable } from "./state.js";

export const OWN_VALUES = "(own values)";
const MOST_CARDS = 40;

/**
 * @param {string} place
 * @param {string} heading
 * @param {HTMLElement[]} tools
 * @param {HTMLElement[]} fields
 */
export function card(place, heading, tools, fields) {
  const top = html("div", { class: "row" }, html("h2", {}, heading), ...tools);
  const error = html("p", { class: "error", role: "alert" });
  return html(
    "div",
    { class: "card", role: "group", "aria-label": heading, "data-place": place },
    top,
    ...fields,
    error,
  );
}

/**
 * A table that is in the case only while it says something, since an empty [cable.outside] asks for a length too.
 * @param {Keys} holder
 * @param {string} name
 * @param {Editing} editing
 * @returns {[Keys, Editing]}
 */
export function optionalTable(holder, name, editing) {
  const table = isTable(holder[name]) ? holder[name] : {};
  const settle = () => {
    if (Object.values(table).some((value) => value !== undefined)) holder[name] = table;
    else delete holder[name];
  };
  const changed = () => {
    settle();
    editing.changed();
  };
  const rebuilt = (/** @type {string | undefined} */ focus) => {
    settle();
    editing.rebuilt(focus);
  };
  return [table, { ...editing, changed, rebuilt }];
}

/**
 * For each table, those of other kinds that it took the place of.
 * @type {WeakMap<Keys, Record<string, Keys>>}
 */
const forerunners = new WeakMap();

/**
 * The table for a new kind: what it was when it last had that kind, or else a fresh one with the sizes given so far.
 * The keys that all kinds take stay as they are.
 * @param {Section} section
 * @param {Keys} table
 * @param {Kind} kind
 */
function asKind(section, table, kind) {
  const earlier = { ...forerunners.get(table), [kindOf(section, table)?.name ?? ""]: table };
  const given = Object.assign({}, ...Object.values(earlier), table);
  const fresh = { ...(earlier[kind.name] ?? freshTable(section, kind)) };
  for (const key of ["thickness", "distance", "amplitude"])
    if (key in fresh && !earlier[kind.name]) fresh[key] = given[key] ?? fresh[key];
  for (const key of section.keys) fresh[key.name] = table[key.name];
  forerunners.set(fresh, earlier);
  return fresh;
}

/**
 * A menu that replaces a whole table by one of another kind.
 * @param {string} place
 * @param {Section} section
 * @param {Keys} table
 * @param {(fresh: Keys) => void} replace
 * @param {Editing} editing
 * @param {(kind: Kind) => boolean} [suits]
 */
export function kindMenu(place, section, table, replace, editing, suits = () => true) {
  const id = idOf(`${place} kind`);
  const [current, offered] = [kindOf(section, table), offeredKinds(section).filter(suits)];
  const select = menu(
    current?.name ?? table[section.selector?.name ?? ""] ?? "automatic",
    offered.map((kind) => kind.name),
    (name) => {
      const kind = offered.find((each) => each.name === name);
      if (kind) replace(asKind(section, table, kind));
      editing.rebuilt(id);
    },
  );
  return Object.assign(select, { id, ariaLabel: `Kind of ${place}`, title: current?.help ?? "" });
}

/**
 * The names of which a search takes one, as text, with a menu that adds to them.
 * @param {Keys} free The table that holds them.
 * @param {string} place
 * @param {Editing} editing
 */
function candidateFields(free, place, editing) {
  const set = (/** @type {string | undefined} */ text) => {
    free.choose =
      text
        ?.split(",")
        .map((name) => name.trim())
        .filter(Boolean) ?? [];
    editing.changed();
  };
  const add = (/** @type {string} */ name) => {
    free.choose = [...new Set([...free.choose, name])];
    editing.rebuilt(idOf(`${place} more`));
  };
  const help = "The materials to choose among, with commas between them";
  const names = entry({ place, label: "material", help, value: free.choose.join(", "), isText: true, set });
  const offered = ["(a material)", ...materialNames(editing).filter((name) => name !== OWN_VALUES)];
  return [names, choice({ place: `${place} more`, label: "or also", value: undefined, set: add }, offered)];
}

/**
 * The material's menu, and then its values.
 * @param {Keys} table
 * @param {string[]} valueKeys Those of the table that describe the material.
 * @param {Declared} key
 * @param {string} place
 * @param {Editing} editing
 */
function materialFields(table, valueKeys, key, place, editing) {
  const declared = allKeys("material");
  const ownValues = startOf(declared);
  const own = table.material === undefined && valueKeys.length > 0;
  const names = [...new Set([...(own ? Object.keys(ownValues) : []), ...valueKeys])];
  const freed = (/** @type {HTMLElement[]} */ fields) => {
    const start = () => ({ choose: [table.material ?? key.usual] });
    if (!own && key.section === "number")
      fields[0].lastElementChild?.before(freeBox(table, "material", `${place} material`, start, editing.rebuilt));
    return [...fields, ...fieldsOf(table, names, declared, place, editing.changed)];
  };
  if (isTable(table.material) && Array.isArray(table.material.choose))
    return freed(candidateFields(table.material, `${place} material`, editing));
  if (typeof table.material === "object")
    return fieldsOf(table, ["material", ...names], declared, place, editing.changed);
  const set = (/** @type {string} */ name) => {
    for (const old of ["material", "name", "saturation", ...valueKeys]) delete table[old];
    Object.assign(table, name === OWN_VALUES ? ownValues : { material: name });
    editing.rebuilt(idOf(`${place} material`));
  };
  const value = table.material ?? (own ? OWN_VALUES : key.usual);
  return freed([
    choice({ place: `${place} material`, label: key.label, help: key.help, value, set }, materialNames(editing)),
  ]);
}

/**
 * Whether a slab saturates, and at which Js.
 * @param {Keys} slab
 * @param {string} place
 * @param {Editing} editing
 */
function saturationFields(slab, place, editing) {
  // A curve of its own stands in place of this key.
  if (slab.bh !== undefined && slab.saturation === undefined) return [];
  return allKeys("material")
    .filter(({ name }) => name === "saturation")
    .flatMap((key) => wordOrNumber(slab, key, place, editing, { label: "at Js", start: "1.5 T" }));
}

/**
 * A control for each number and word that the table's kind takes, and for all else that it has.
 * @param {Section} section
 * @param {Keys} table
 * @param {string} place
 * @param {Editing} editing
 */
export function tableFields(section, table, place, editing) {
  const declared = [...(kindOf(section, table)?.keys ?? []), ...section.keys];
  const shown = declared
    .filter((key) => key.control !== "material")
    .filter((key) => key.required || table[key.name] !== undefined || ["number", "word"].includes(key.control))
    .map((key) => key.name);
  const isSlab = section === SECTIONS.layer && kindOf(section, table)?.name === "slab";
  const elsewhere = [section.selector?.name, isSlab && "saturation"];
  const others = Object.keys(table).filter(
    (name) => !elsewhere.includes(name) && !declared.some((key) => key.name === name),
  );
  const material = declared.find((key) => key.control === "material");
  return [
    ...(material ? materialFields(table, others, material, place, editing) : []),
    ...fieldsOf(table, [...shown, ...(material ? [] : others)], declared, place, editing.changed),
    ...(isSlab ? saturationFields(table, place, editing) : []),
  ];
}

/**
 * @param {string} id
 * @param {string} name Of what it removes.
 * @param {() => void} onclick
 */
export function removeButton(id, name, onclick) {
  return html("button", { type: "button", id, "aria-label": `Remove ${name}`, onclick }, "✕");
}

/**
 * The materials that a menu offers.
 * @param {Editing} editing
 */
export function materialNames(editing) {
  return [OWN_VALUES, ...Object.keys(editing.case.material ?? {}), ...[...editing.materials].sort()];
}

/**
 * A card for each layer, and the button that adds one.
 * @param {Keys[]} layers
 * @param {string} list Its place.
 * @param {Editing} editing
 * @param {string} [lead] Starts the ids of the buttons.
 */
export function layerCards(layers, list, editing, lead = "") {
  const suits = isCable(editing.case) ? isShieldKind : isWallKind;
  const cards = layers.slice(0, MOST_CARDS).map((layer, index) => {
    const place = `${list} ${index + 1}`;
    const mover = (/** @type {string} */ way, /** @type {string} */ symbol, /** @type {number} */ to) => {
      const onclick = () => {
        layers.splice(to, 0, ...layers.splice(index, 1));
        editing.rebuilt(to > 0 && to + 1 < layers.length ? `${lead}${way}-${to + 1}` : idOf(`${list} ${to + 1} kind`));
      };
      const [id, disabled] = [`${lead}${way}-${index + 1}`, to < 0 || to >= layers.length];
      return html("button", { type: "button", id, "aria-label": `Move ${place} ${way}`, disabled, onclick }, symbol);
    };
    const tools = [
      kindMenu(place, SECTIONS.layer, layer, (fresh) => (layers[index] = fresh), editing, suits),
      mover("up", "↑", index - 1),
      mover("down", "↓", index + 1),
      removeButton(`${lead}remove-${index + 1}`, place, () => {
        layers.splice(index, 1);
        editing.rebuilt(`${lead}add`);
      }),
    ];
    return card(place, `Layer ${index + 1}`, tools, tableFields(SECTIONS.layer, layer, place, editing));
  });
  const onclick = () => {
    layers.push(freshTable(SECTIONS.layer));
    editing.rebuilt(idOf(`${list} ${layers.length} material`));
  };
  return [
    ...cards,
    html("p", {}, layers.length > MOST_CARDS ? "The other layers are in the view Case." : ""),
    html("button", { type: "button", id: `${lead}add`, onclick }, "+ Add a layer"),
  ];
}
