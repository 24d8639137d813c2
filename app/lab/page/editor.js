// The form that edits a case in place. It keeps whatever it has no control for.

import { byId, html } from "./dom.js";
import { choice, fieldsOf, idOf, menu } from "./fields.js";
import { roughValue } from "./quantity.js";
import { allKeys, freshTable, kindOf, offeredKinds, SECTIONS, startOf } from "./sections.js";

/**
 * `rebuilt` is for a change that needs other controls. It takes the id of the one that is then to have the focus.
 * @typedef {{case: Keys, materials: string[], changed: () => void, rebuilt: (focus?: string) => void}} Editing
 */

const OWN_VALUES = "(own values)";
const MOST_CARDS = 40;

/**
 * @param {string} place
 * @param {string} heading
 * @param {HTMLElement[]} tools
 * @param {HTMLElement[]} fields
 */
function card(place, heading, tools, fields) {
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
  for (const key of ["thickness", "distance"])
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
 */
function kindMenu(place, section, table, replace, editing) {
  const id = idOf(`${place} kind`);
  const [current, offered] = [kindOf(section, table), offeredKinds(section)];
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
  if (typeof table.material === "object")
    return fieldsOf(table, ["material", ...names], declared, place, editing.changed);
  const set = (/** @type {string} */ name) => {
    for (const old of ["material", "name", ...valueKeys]) delete table[old];
    Object.assign(table, name === OWN_VALUES ? ownValues : { material: name });
    editing.rebuilt(idOf(`${place} material`));
  };
  const value = table.material ?? (own ? OWN_VALUES : key.usual);
  const materials = [OWN_VALUES, ...Object.keys(editing.case.material ?? {}), ...[...editing.materials].sort()];
  return [
    choice({ place: `${place} material`, label: key.label, help: key.help, value, set }, materials),
    ...fieldsOf(table, names, declared, place, editing.changed),
  ];
}

/**
 * A control for each number and word that the table's kind takes, and for all else that it has.
 * @param {Section} section
 * @param {Keys} table
 * @param {string} place
 * @param {Editing} editing
 */
function tableFields(section, table, place, editing) {
  const declared = [...(kindOf(section, table)?.keys ?? []), ...section.keys];
  const shown = declared
    .filter((key) => key.control !== "material")
    .filter((key) => key.required || table[key.name] !== undefined || ["number", "word"].includes(key.control))
    .map((key) => key.name);
  const others = Object.keys(table).filter(
    (name) => name !== section.selector?.name && !declared.some((key) => key.name === name),
  );
  const material = declared.find((key) => key.control === "material");
  return [
    ...(material ? materialFields(table, others, material, place, editing) : []),
    ...fieldsOf(table, [...shown, ...(material ? [] : others)], declared, place, editing.changed),
  ];
}

/**
 * @param {number} index
 * @param {Editing} editing
 */
function layerCard(index, editing) {
  const layers = editing.case.layer;
  const layer = layers[index];
  const place = `layer ${index + 1}`;
  const mover = (/** @type {string} */ way, /** @type {string} */ symbol, /** @type {number} */ to) => {
    const onclick = () => {
      layers.splice(to, 0, ...layers.splice(index, 1));
      editing.rebuilt(to > 0 && to + 1 < layers.length ? `${way}-${to + 1}` : idOf(`layer ${to + 1} kind`));
    };
    const disabled = to < 0 || to >= layers.length;
    return html(
      "button",
      { type: "button", id: `${way}-${index + 1}`, "aria-label": `Move ${place} ${way}`, disabled, onclick },
      symbol,
    );
  };
  const remove = () => {
    layers.splice(index, 1);
    editing.rebuilt("add");
  };
  const tools = [
    kindMenu(place, SECTIONS.layer, layer, (fresh) => (layers[index] = fresh), editing),
    mover("up", "↑", index - 1),
    mover("down", "↓", index + 1),
    html(
      "button",
      { type: "button", id: `remove-${index + 1}`, "aria-label": `Remove ${place}`, onclick: remove },
      "✕",
    ),
  ];
  return card(place, `Layer ${index + 1}`, tools, tableFields(SECTIONS.layer, layer, place, editing));
}

/**
 * The card of a section that has kinds.
 * @param {string} name
 * @param {Editing} editing
 */
function kindCard(name, editing) {
  const [section, table] = [SECTIONS[name], editing.case[name]];
  const replace = (/** @type {Keys} */ fresh) => {
    // A waveguide works only in its own band, which it brings with it.
    if (fresh.kind === "waveguide" && !(roughValue(editing.case.sweep.from, "Hz") > 1e9)) editing.case.sweep = {};
    editing.case[name] = fresh;
  };
  // The kind that is shown for an empty table joins the case with its first value.
  const changed = () => {
    if (section.selector?.required) table[section.selector.name] ??= kindOf(section, table)?.name;
    editing.changed();
  };
  const tools = [kindMenu(name, section, table, replace, editing)];
  return card(
    name,
    name[0].toUpperCase() + name.slice(1),
    tools,
    tableFields(section, table, name, { ...editing, changed }),
  );
}

/**
 * @param {Editing} editing
 * @param {string} [section] One that only the present view needs.
 */
export function drawEditor(editing, section) {
  const { case: question, changed } = editing;
  const add = () => {
    question.layer.push(freshTable(SECTIONS.layer));
    editing.rebuilt(idOf(`layer ${question.layer.length} material`));
  };
  const shown = question.layer
    .slice(0, MOST_CARDS)
    .map((/** @type {Keys} */ _, /** @type {number} */ i) => layerCard(i, editing));
  const sweepKeys = allKeys("sweep")
    .map((key) => key.name)
    .filter((name) => (name === "at") === "at" in question.sweep);
  const isWall = !section || section === "pulse";
  byId("editor").replaceChildren(
    ...fieldsOf(question, ["title"], allKeys("case"), "", changed),
    html(
      "div",
      { class: "card" },
      byId("drawing") ?? html("img", { id: "drawing", alt: "The wall in section, not to scale" }),
    ),
    ...(section ? [kindCard(section, editing)] : []),
    ...(isWall ? [kindCard("source", editing)] : []),
    ...shown,
    html("p", {}, question.layer.length > MOST_CARDS ? "The other layers are in the view Case." : ""),
    html("button", { type: "button", id: "add", onclick: add }, "+ Add a layer"),
    ...(isWall
      ? [card("backing", "Behind the wall", [], tableFields(SECTIONS.backing, question.backing, "backing", editing))]
      : []),
    card("sweep", "Frequencies", [], fieldsOf(question.sweep, sweepKeys, allKeys("sweep"), "sweep", changed)),
  );
}
