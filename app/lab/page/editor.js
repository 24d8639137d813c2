// The form that edits a case in place. It keeps whatever it has no control for.

import { byId, html } from "./dom.js";
import { choice, fieldsOf, idOf, menu } from "./fields.js";
import { folded, LAYERS, OWN_MATERIAL, PULSES, SOURCES } from "./presets.js";
import { roughValue } from "./quantity.js";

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
 * The table for a new kind: what it was when it last had that kind, or else the preset with the sizes given so far.
 * @param {Keys} table
 * @param {string} from
 * @param {string} to
 * @param {Keys} preset
 */
function asKind(table, from, to, preset) {
  const earlier = { ...forerunners.get(table), [from]: table };
  const given = Object.assign({}, ...Object.values(earlier), table);
  const fresh = { ...(earlier[to] ?? preset) };
  for (const key of ["thickness", "distance"])
    if (key in preset && !earlier[to]) fresh[key] = given[key] ?? preset[key];
  if (table.duration) fresh.duration = table.duration;
  forerunners.set(fresh, earlier);
  return fresh;
}

/**
 * A menu that replaces a whole table by one of another kind.
 * @param {string} place
 * @param {{table: Keys, kind: string}} current
 * @param {Record<string, Keys>} presets
 * @param {(fresh: Keys) => void} replace
 * @param {Editing} editing
 */
function kindMenu(place, current, presets, replace, editing) {
  const id = idOf(`${place} kind`);
  const select = menu(current.kind, Object.keys(presets), (kind) => {
    if (presets[kind]) replace(asKind(current.table, current.kind, kind, presets[kind]));
    editing.rebuilt(id);
  });
  return Object.assign(select, { id, ariaLabel: `Kind of ${place}` });
}

/**
 * The material's menu, and then the other keys of a layer or a backing.
 * @param {Keys} table
 * @param {string} place
 * @param {string[]} shapeKeys Those that do not describe the material.
 * @param {Editing} editing
 */
function materialFields(table, place, shapeKeys, editing) {
  const valueKeys = Object.keys(table).filter((key) => !["material", "kind", "name", ...shapeKeys].includes(key));
  const own = table.material === undefined && valueKeys.length > 0;
  const keys = [...new Set([...(own ? Object.keys(OWN_MATERIAL) : []), ...valueKeys, ...shapeKeys])];
  if (typeof table.material === "object") return fieldsOf(table, ["material", ...keys], place, editing.changed);
  const set = (/** @type {string} */ name) => {
    for (const key of ["material", "name", ...valueKeys]) delete table[key];
    Object.assign(table, name === OWN_VALUES ? OWN_MATERIAL : { material: name });
    editing.rebuilt(idOf(`${place} material`));
  };
  const names = [OWN_VALUES, ...Object.keys(editing.case.material ?? {}), ...[...editing.materials].sort()];
  const binding = {
    place: `${place} material`,
    label: "material",
    value: table.material ?? (own ? OWN_VALUES : "air"),
    set,
  };
  return [choice(binding, names), ...fieldsOf(table, keys, place, editing.changed)];
}

/**
 * @param {number} index
 * @param {Editing} editing
 */
function layerCard(index, editing) {
  const layers = editing.case.layer;
  const layer = layers[index];
  const place = `layer ${index + 1}`;
  const kind = folded(layer.kind ?? ("sheet_resistance" in layer ? "sheet" : "slab"));
  const preset = Object.hasOwn(LAYERS, kind) ? LAYERS[kind] : {};
  const shapeKeys = Object.keys(preset).filter((key) => key !== "kind" && key !== "material");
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
    kindMenu(place, { table: layer, kind }, LAYERS, (fresh) => (layers[index] = fresh), editing),
    mover("up", "↑", index - 1),
    mover("down", "↓", index + 1),
    html(
      "button",
      { type: "button", id: `remove-${index + 1}`, "aria-label": `Remove ${place}`, onclick: remove },
      "✕",
    ),
  ];
  const keys = [...new Set([...shapeKeys, ...Object.keys(layer)])].filter((key) => key !== "kind");
  const fields = preset.material
    ? materialFields(layer, place, shapeKeys, editing)
    : fieldsOf(layer, keys, place, editing.changed);
  return card(place, `Layer ${index + 1}`, tools, fields);
}

/**
 * The card of a section that has kinds: the source, or the pulse.
 * @param {string} name
 * @param {string} heading
 * @param {Record<string, Keys>} presets
 * @param {string[]} always Keys that every kind takes.
 * @param {Editing} editing
 */
function kindCard(name, heading, presets, always, editing) {
  const table = editing.case[name];
  const kindKey = Object.keys(Object.values(presets)[0])[0];
  const kind = Object.keys(presets).find(
    (each) => folded(each) === folded(table[kindKey] ?? ("file" in table ? "file" : each)),
  );
  const replace = (/** @type {Keys} */ fresh) => {
    // A waveguide works only in its own band, which it brings with it.
    if (fresh.kind === "waveguide" && !(roughValue(editing.case.sweep.from, "Hz") > 1e9)) editing.case.sweep = {};
    editing.case[name] = fresh;
  };
  // The kind that is shown for an empty table joins the case with its first value.
  const changed = () => {
    if (kind) table[kindKey] ??= kind;
    editing.changed();
  };
  const keys = [...new Set([...Object.keys(presets[kind ?? ""] ?? {}), ...Object.keys(table), ...always])];
  const tools = [kindMenu(name, { table, kind: kind ?? table[kindKey] ?? "file" }, presets, replace, editing)];
  return card(
    name,
    heading,
    tools,
    fieldsOf(
      table,
      keys.filter((key) => key !== kindKey),
      name,
      changed,
    ),
  );
}

/**
 * @param {Editing} editing
 * @param {string} [section] One that only the present view needs.
 */
export function drawEditor(editing, section) {
  const { case: question, changed } = editing;
  const add = () => {
    question.layer.push({ ...LAYERS.slab });
    editing.rebuilt(idOf(`layer ${question.layer.length} material`));
  };
  const shown = question.layer
    .slice(0, MOST_CARDS)
    .map((/** @type {Keys} */ _, /** @type {number} */ i) => layerCard(i, editing));
  const sweepKeys = question.sweep.at ? ["at"] : ["from", "to", "points", "spacing"];
  const own = () => {
    if (section === "pulse") return [kindCard("pulse", "Pulse", PULSES, ["duration"], editing)];
    if (!section) return [];
    const heading = section[0].toUpperCase() + section.slice(1);
    return [card(section, heading, [], fieldsOf(question[section], Object.keys(question[section]), section, changed))];
  };
  byId("editor").replaceChildren(
    ...fieldsOf(question, ["title"], "", changed),
    html(
      "div",
      { class: "card" },
      byId("drawing") ?? html("img", { id: "drawing", alt: "The wall in section, not to scale" }),
    ),
    ...own(),
    ...(section && section !== "pulse" ? [] : [kindCard("source", "Source", SOURCES, [], editing)]),
    ...shown,
    html("p", {}, question.layer.length > MOST_CARDS ? "The other layers are in the view Case." : ""),
    html("button", { type: "button", id: "add", onclick: add }, "+ Add a layer"),
    ...(section && section !== "pulse"
      ? []
      : [card("backing", "Behind the wall", [], materialFields(question.backing, "backing", [], editing))]),
    card("sweep", "Frequencies", [], fieldsOf(question.sweep, sweepKeys, "sweep", changed)),
  );
}
