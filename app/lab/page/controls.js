// The controls round a view's results.

import { byId, html } from "./dom.js";
import { fieldsOf } from "./fields.js";
import { madeTables, offer } from "./files.js";
import { allKeys } from "./sections.js";
import { isCable } from "./sides.js";
import { forgetMeasurement } from "./state.js";
import { hasBudget, viewOf } from "./views.js";

/**
 * What an enclosure's view shows changes with its openings and its model.
 * @param {State} state
 */
export function drawViewHead(state) {
  byId("about").textContent = viewOf(state).about;
  byId("curves").hidden = !hasBudget(state);
  Object.assign(byId(state.showsFields ? "show-fields" : "show-budget"), { checked: true });
}

/**
 * @param {State} state
 * @param {Editing} editing
 */
function drawOverlayList(state, { rebuilt }) {
  const chip = (/** @type {string} */ name, /** @type {() => unknown} */ remove) => {
    const onclick = () => {
      remove();
      rebuilt("pin");
    };
    return html("button", { "aria-label": `Remove ${name}`, onclick }, `${name} ✕`);
  };
  byId("overlays").replaceChildren(
    ...state.pins.map((pin, i) => chip(pin.label, () => state.pins.splice(i, 1))),
    ...(state.measured ? [chip(state.measured.name, () => forgetMeasurement(state))] : []),
  );
}

/**
 * @param {State} state
 * @param {Editing} editing
 */
function drawNetlistOptions(state, { changed }) {
  const onchange = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    state.netlist.subckt = target.checked;
    changed();
  };
  const names = isCable(state.case) ? ["dialect"] : ["dialect", "form"];
  const box = html("input", { type: "checkbox", id: "subckt", checked: state.netlist.subckt, onchange });
  byId("dialect").replaceChildren(
    ...fieldsOf(state.netlist, names, allKeys("netlist"), "netlist", changed),
    html("label", {}, box, " subcircuit only"),
  );
}

/**
 * The choice among what the views Samples and Bench can show.
 * @param {State} state
 * @param {Editing} editing
 */
function drawChoices(state, { rebuilt }) {
  const own = state.view === "bench" ? state.bench : state.samples;
  const choices = Object.entries(viewOf(state).choices ?? {}).map(([name, label]) => {
    const id = `show-${name}`;
    const onchange = () => {
      own.shows = name;
      rebuilt(id);
    };
    const radio = html("input", { type: "radio", name: "shows", id, checked: own.shows === name, onchange });
    return html("label", {}, radio, ` ${label}`);
  });
  byId("choices").replaceChildren(...choices);
  byId("choices").hidden = choices.length === 0;
}

/**
 * Makes them anew, and leaves out those that the view has no use for.
 * @param {State} state
 * @param {Editing} editing
 */
export function drawControls(state, editing) {
  const view = viewOf(state);
  drawOverlayList(state, editing);
  drawNetlistOptions(state, editing);
  drawChoices(state, editing);
  for (const part of document.querySelectorAll("[data-in]"))
    part.toggleAttribute("hidden", part.getAttribute("data-in") !== (view.shows ?? "plot"));
  for (const part of document.querySelectorAll("[data-download]")) {
    const formats = view.downloads ?? ["csv", "s2p", "cir", "html"];
    part.toggleAttribute("hidden", !formats.includes(part.getAttribute("data-download") ?? ""));
  }
  for (const part of document.querySelectorAll("[data-of-wall]"))
    part.toggleAttribute("hidden", isCable(state.case) || part.matches("[data-download][hidden]"));
  for (const id of ["check", "pin", "measure", "overlays"]) byId(id).hidden = Boolean(view.isJob);
  byId("made-tables").replaceChildren(
    ...madeTables(state).map((name) =>
      html("button", { onclick: () => offer(name, new Blob([state.files[name]])) }, name),
    ),
  );
  byId("results").dataset.view = state.view;
  byId("job").hidden = !view.action;
  byId("run").textContent = view.action ?? "";
  byId("take").hidden = !view.searches;
  byId("figures").hidden = !view.figures && !view.atOneFrequency;
  byId("pin").disabled = Boolean(view.shows ?? view.atOneFrequency);
}
