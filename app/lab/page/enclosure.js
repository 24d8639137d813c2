// The form of an enclosure and its openings. It knows no kind of opening by name.

import { card, kindMenu, removeButton } from "./cards.js";
import { materialChoice, tupleFields } from "./choices.js";
import { html } from "./dom.js";
import { fieldsOf, idOf } from "./fields.js";
import { centreOf, followWall, placeFields, sidesOf, wallOf } from "./places.js";
import { roughValue, withUnit } from "./quantity.js";
import { allKeys, freshTable, kindOf, openingKeys, SECTIONS, startOf } from "./sections.js";
import { addStack, stackCards, stackChoice, stackNames } from "./stacks.js";
import { isTable, tablesIn } from "./state.js";

/** The hints' sizes suit a front wall that is at least this wide and high, in metres. */
const ROOMY_WALL = [0.15, 0.05];

/**
 * Which keys of a table are always in sight, and whether the others are. A field stays where it first was.
 * @type {WeakMap<Keys, {main: string[], open: boolean}>}
 */
const layouts = new WeakMap();

/**
 * @param {Keys} table
 * @param {Declared} key
 * @param {string} place Of the table.
 * @param {Editing} editing
 */
function keyFields(table, key, place, editing) {
  if (key.name === "stack") return [stackChoice(table, key, place, editing)];
  if (key.section === "material") return materialChoice(table, key, place, editing);
  if (key.members.length > 0 && !key.required) {
    const centre = centreOf(editing.case.enclosure);
    return tupleFields(table, key, place, editing, centre.length === key.members.length ? centre : undefined);
  }
  if (key.members.length > 0) table[key.name] ??= key.members.map(() => undefined);
  return fieldsOf(table, [key.name], [key], place, editing.changed);
}

/**
 * The fields of the keys that are needed or given, and of those that are not known; and then the rest, folded away.
 * @param {Keys} table
 * @param {Declared[]} keys
 * @param {string[]} elsewhere Those that have other controls.
 * @param {string} place
 * @param {Editing} editing
 */
function foldedFields(table, keys, elsewhere, place, editing) {
  const own = keys.filter(({ name }) => !elsewhere.includes(name));
  const main = own.filter((key) => key.required || table[key.name] !== undefined).map((key) => key.name);
  const layout = layouts.get(table) ?? { main, open: false };
  layouts.set(table, layout);
  const fields = (/** @type {boolean} */ isMain) =>
    own
      .filter(({ name }) => layout.main.includes(name) === isMain)
      .flatMap((key) => keyFields(table, key, place, editing));
  const unknown = Object.keys(table).filter((name) => ![...elsewhere, ...own.map((key) => key.name)].includes(name));
  const rest = own.filter(({ name }) => !layout.main.includes(name)).map((key) => key.label);
  const summary = html("summary", {}, rest.join(", "));
  const more = html("details", { open: layout.open, hidden: rest.length === 0 }, summary, ...fields(false));
  more.addEventListener("toggle", () => (layout.open = more.open));
  return [...fields(true), ...fieldsOf(table, unknown, [], place, editing.changed), more];
}

/**
 * One that is valid as it is: small enough for the enclosure, and with a stack if it needs one.
 * @param {Declared} kind
 * @param {Keys} question
 */
function freshOpening(kind, question) {
  const keys = allKeys(kind.section);
  const opening = startOf(keys);
  const across = roughValue(question.enclosure.radius, "m");
  const [width = across, , height = across] = sidesOf(question.enclosure);
  const scale = Math.min(width / ROOMY_WALL[0], height / ROOMY_WALL[1]);
  const shrunk = (/** @type {string} */ size) => withUnit(scale * roughValue(size, "m"), "m", 2);
  for (const { name, unit, start } of keys) {
    if (unit === "m" && start !== null && scale > 0 && scale < 1)
      opening[name] = Array.isArray(start) ? start.map(shrunk) : shrunk(String(start));
    if (name === "stack") opening.stack = stackNames(question)[0] ?? addStack(question);
  }
  return opening;
}

/**
 * The card of one opening, and what it must do when the box's size changes.
 * @param {Declared} kind
 * @param {number} index
 * @param {Editing} editing
 */
function openingCard(kind, index, editing) {
  const { enclosure } = editing.case;
  const opening = enclosure[kind.name][index];
  const [name, keys, wall] = [`${kind.label} ${index + 1}`, allKeys(kind.section), wallOf(opening, enclosure)];
  const place = `enclosure ${kind.name} ${index + 1}`;
  const remove = removeButton(`remove-${kind.name}-${index + 1}`, name, () => {
    enclosure[kind.name].splice(index, 1);
    if (enclosure[kind.name].length === 0) delete enclosure[kind.name];
    editing.rebuilt(`add-${kind.name}`);
  });
  const where = html("div");
  const drawPlace = () =>
    where.replaceChildren(
      ...keys.filter((key) => key.name === "at").flatMap((key) => placeFields(opening, wall, key, place, editing)),
    );
  drawPlace();
  // The place comes last, since what is wrong with it is said at the foot of the card.
  const fields = [
    ...fieldsOf(opening, ["name"], keys, place, editing.changed),
    ...foldedFields(opening, keys, ["name", "at"], place, editing),
    where,
  ];
  const resized = () => {
    followWall(opening, wall, enclosure);
    drawPlace();
  };
  return { element: card(place, name[0].toUpperCase() + name.slice(1), [remove], fields), resized };
}

/** @param {Editing} editing */
function openingAdders(editing) {
  const { enclosure } = editing.case;
  const buttons = openingKeys().map((kind) => {
    const onclick = () => {
      enclosure[kind.name] = [...tablesIn(enclosure, kind.name), freshOpening(kind, editing.case)];
      editing.rebuilt(idOf(`enclosure ${kind.name} ${enclosure[kind.name].length} name`));
    };
    return html("button", { type: "button", id: `add-${kind.name}`, title: kind.help, onclick }, `+ ${kind.label}`);
  });
  return html("div", { class: "row", role: "group", "aria-label": "Add an opening" }, ...buttons);
}

/**
 * Those of the enclosure, of its openings, and of the stacks that may cover them.
 * @param {Editing} editing
 */
export function enclosureCards(editing) {
  const { enclosure } = editing.case;
  const section = SECTIONS.enclosure;
  const remove = removeButton("remove-enclosure", "the enclosure", () => {
    delete editing.case.enclosure;
    editing.rebuilt("add-enclosure");
  });
  if (!isTable(enclosure)) return [card("enclosure", "Enclosure", [remove], [])];
  const openings = openingKeys().flatMap((kind) =>
    tablesIn(enclosure, kind.name).map((_, index) => openingCard(kind, index, editing)),
  );
  const changed = () => {
    for (const opening of openings) opening.resized();
    editing.changed();
  };
  const shape = kindMenu("enclosure", section, enclosure, (fresh) => (editing.case.enclosure = fresh), editing);
  const keys = [...(kindOf(section, enclosure)?.keys ?? []), ...section.keys];
  const elsewhere = [section.selector?.name ?? "", ...openingKeys().map((kind) => kind.name)];
  const fields = foldedFields(enclosure, keys, elsewhere, "enclosure", { ...editing, changed });
  return [
    card("enclosure", "Enclosure", [shape, remove], fields),
    openingAdders(editing),
    ...openings.map((opening) => opening.element),
    ...stackCards(editing),
  ];
}

/**
 * The button that makes a box of the wall.
 * @param {Editing} editing
 */
export function enclosureAdder(editing) {
  const onclick = () => {
    const box = SECTIONS.enclosure.kinds.find((kind) => kind.name === "box");
    editing.case.enclosure = freshTable(SECTIONS.enclosure, box);
    if (editing.case.layer.length === 0) editing.case.layer.push(freshTable(SECTIONS.layer));
    editing.rebuilt("field-enclosure-kind", editing.view === "design" ? "design" : "enclosure");
  };
  return html("button", { type: "button", id: "add-enclosure", onclick }, "+ Add an enclosure");
}
