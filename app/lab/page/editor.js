// The form that edits a case in place. It keeps whatever it has no control for.

import { cableAdder, cableCards, requirementCard } from "./cable.js";
import { card, kindMenu, layerCards, tableFields } from "./cards.js";
import { byId, html } from "./dom.js";
import { enclosureAdder, enclosureCards } from "./enclosure.js";
import { fieldsOf } from "./fields.js";
import { roughValue } from "./quantity.js";
import { samplesCards } from "./samples-form.js";
import { designCards, fitCards } from "./search-form.js";
import { allKeys, cablePulses, kindOf, SECTIONS } from "./sections.js";
import { isCable } from "./sides.js";
import { pulseOf, viewOf } from "./views.js";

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
 * The pulse that is shown for a cable without one joins the case with its first change.
 * @param {Editing} editing
 */
function cablePulseCard(editing) {
  const [section, pulse] = [cablePulses(), pulseOf(editing.case)];
  const changed = () => {
    editing.case.pulse = pulse;
    editing.changed();
  };
  const tools = [kindMenu("pulse", section, pulse, (fresh) => (editing.case.pulse = fresh), editing)];
  return card("pulse", "Pulse", tools, tableFields(section, pulse, "pulse", { ...editing, changed }));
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
 * @param {import("./views.js").View} view
 * @param {boolean} hasCable
 */
function wallForm(editing, { section, searches }, hasCable) {
  const { case: question } = editing;
  const isWall = !section || section === "pulse" || searches;
  const wall = picture("drawing", "The wall in section, not to scale");
  return [
    ...(section === "enclosure"
      ? [picture("box", "The box and its openings, to scale"), ...enclosureCards(editing), wall]
      : [wall, ...(section ? [kindCard(section, editing)] : [])]),
    ...(isWall ? [kindCard("source", editing)] : []),
    ...layerCards(question.layer, "layer", editing),
    ...("enclosure" in question ? [] : [" ", enclosureAdder(editing)]),
    ...(hasCable ? [] : [" ", cableAdder(editing)]),
    ...(isWall
      ? [card("backing", "Behind the wall", [], tableFields(SECTIONS.backing, question.backing, "backing", editing))]
      : []),
  ];
}

/**
 * @param {Editing} editing
 * @param {import("./views.js").View} view
 */
function cableForm(editing, { section, isJob }) {
  const drawing = picture("cross-section", "The cable in section, not to scale");
  return section === "pulse"
    ? [drawing, cablePulseCard(editing), ...cableCards(editing)]
    : [drawing, ...cableCards(editing), ...(isJob ? [] : [requirementCard(editing)])];
}

/**
 * @param {State} state
 * @param {Editing} editing
 */
export function drawEditor(state, editing) {
  const { case: question, changed } = editing;
  const view = viewOf(state);
  byId("editor").classList.toggle("searching", Boolean(view.searches));
  if (state.view === "samples") return byId("editor").replaceChildren(...samplesCards(state, editing));
  const sweepKeys = allKeys("sweep")
    .map((key) => key.name)
    .filter((name) => (name === "at") === "at" in question.sweep);
  const frequencies = card(
    "sweep",
    "Frequencies",
    [],
    fieldsOf(question.sweep, sweepKeys, allKeys("sweep"), "sweep", changed),
  );
  byId("editor").replaceChildren(
    ...fieldsOf(question, ["title"], allKeys("case"), "", changed),
    ...(view.searches ? (state.view === "fit" ? fitCards : designCards)(state, editing) : []),
    ...(isCable(question) ? cableForm(editing, view) : wallForm(editing, view, Boolean(state.aside))),
    // A measurement and a bench have frequencies of their own.
    ...(["fit", "bench"].includes(state.view) ? [] : [frequencies]),
  );
}
