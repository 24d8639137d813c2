// The form that edits a case in place. It keeps whatever it has no control for.

import { card, kindMenu, layerCards, tableFields } from "./cards.js";
import { byId, html } from "./dom.js";
import { enclosureAdder, enclosureCards } from "./enclosure.js";
import { fieldsOf } from "./fields.js";
import { roughValue } from "./quantity.js";
import { allKeys, kindOf, SECTIONS } from "./sections.js";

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
 * The picture that is there already, so that it does not blink.
 * @param {string} id
 * @param {string} alt
 */
function picture(id, alt) {
  return html("div", { class: "card picture" }, byId(id) ?? html("img", { id, alt, hidden: true }));
}

/**
 * @param {Editing} editing
 * @param {string} [section] One that only the present view needs.
 */
export function drawEditor(editing, section) {
  const { case: question, changed } = editing;
  const sweepKeys = allKeys("sweep")
    .map((key) => key.name)
    .filter((name) => (name === "at") === "at" in question.sweep);
  const isWall = !section || section === "pulse";
  const wall = picture("drawing", "The wall in section, not to scale");
  byId("editor").replaceChildren(
    ...fieldsOf(question, ["title"], allKeys("case"), "", changed),
    ...(section === "enclosure"
      ? [picture("box", "The box and its openings, to scale"), ...enclosureCards(editing), wall]
      : [wall, ...(section ? [kindCard(section, editing)] : [])]),
    ...(isWall ? [kindCard("source", editing)] : []),
    ...layerCards(question.layer, "layer", editing),
    ...("enclosure" in question ? [] : [" ", enclosureAdder(editing)]),
    ...(isWall
      ? [card("backing", "Behind the wall", [], tableFields(SECTIONS.backing, question.backing, "backing", editing))]
      : []),
    card("sweep", "Frequencies", [], fieldsOf(question.sweep, sweepKeys, allKeys("sweep"), "sweep", changed)),
  );
}
