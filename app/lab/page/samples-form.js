// The form of the view Samples, which stands in place of the case's.

import { wordOrNumber } from "./alternatives.js";
import { card, removeButton } from "./cards.js";
import { byId, html } from "./dom.js";
import { choice, entry } from "./fields.js";
import { LESSON_FILES } from "./lesson.js";
import { besideRows, foldedAway, optionFields, READING } from "./options.js";
import { addSamples, useSample, USUAL_COATS } from "./samples.js";
import { allKeys } from "./sections.js";
import { isCable } from "./sides.js";

/** How the files in examples/samples were taken. */
const EXAMPLES = { lead: "carbon-", options: { fixture: "WR-90", thickness: "2 mm" } };

/**
 * @param {State} state
 * @param {Sample} sample
 * @param {string} place
 * @param {Editing} editing
 */
function useMenu(state, sample, place, editing) {
  /** @type {Keys[]} */
  const layers = (isCable(state.case) ? state.aside?.case : state.case)?.layer ?? [];
  const targets = [...layers.map((_, i) => `the material of layer ${i + 1}`), "a further layer"];
  const set = (/** @type {string} */ target) =>
    editing.undoable((signal) =>
      useSample(state, sample, targets.includes(target) ? targets.indexOf(target) : "wall", signal),
    );
  const help = "Makes its permittivity and permeability a material of the case";
  const words = ["(choose)", "the whole wall", ...(layers.length > 0 ? targets : [])];
  return choice({ place: `${place} use`, label: "use as", help, value: undefined, set }, words);
}

/**
 * @param {State} state
 * @param {number} index
 * @param {Editing} editing
 */
function sampleCard(state, index, editing) {
  const { files, shows } = state.samples;
  const [sample, place] = [files[index], `sample ${index + 1}`];
  const remove = removeButton(`remove-sample-${index + 1}`, sample.name, () => {
    files.splice(index, 1);
    editing.rebuilt("add-samples");
  });
  const own = { thickness: { usual: "as for all" }, density: { usual: "as for all" } };
  const fields = [
    foldedAway("its own thickness, density", optionFields(sample, "measure", own, place, editing)),
    ...(shows === "shielding" ? [] : [useMenu(state, sample, place, editing)]),
  ];
  // The program's messages name a sample by its file.
  return card(sample.name, sample.name, [remove], fields);
}

/**
 * @param {Keys} options
 * @param {Editing} editing
 */
function bandFields(options, editing) {
  const ends = ["from", "to"].map((name) => {
    const set = (/** @type {unknown} */ value) => {
      options[name] = value;
      editing.changed();
    };
    const usual = `the ${name === "from" ? "first" : "last"} frequency`;
    return entry({ place: `samples ${name}`, label: `band ${name}`, value: options[name], usual, isText: true, set });
  });
  return html("div", { "data-place": "samples freq" }, ...ends, html("p", { class: "error", role: "alert" }));
}

/**
 * @param {Samples} samples
 * @param {Editing} editing
 */
function fixtureFields({ options, shows }, editing) {
  const guides = allKeys("source").find(({ name }) => name === "guide")?.words ?? [];
  const coats = { "reflection-loss": { label: "coats on metal", usual: USUAL_COATS } };
  return [
    ...allKeys("extract")
      .filter(({ name }) => name === "fixture")
      .map((key) => ({ ...key, words: ["coax", ...guides] }))
      .flatMap((key) => wordOrNumber(options, key, "samples", editing, { label: "guide width", start: "22.86 mm" })),
    ...optionFields(options, "extract", { method: {}, ...(shows === "absorber" && coats) }, "samples", editing),
  ];
}

/**
 * @param {Samples} samples
 * @param {Editing} editing
 */
function adders(samples, editing) {
  const onclick = () => {
    const examples = Object.entries(LESSON_FILES).filter(([name]) => name.startsWith(EXAMPLES.lead));
    addSamples(
      samples,
      examples.map(([name, text]) => ({ name, text })),
    );
    Object.assign(samples.options, EXAMPLES.options);
    editing.rebuilt("add-samples");
  };
  const hidden = samples.files.length > 0;
  return html(
    "div",
    { class: "row" },
    html("button", { type: "button", id: "add-samples", onclick: () => byId("files").click() }, "+ Add files…"),
    html("button", { type: "button", id: "example-samples", hidden, onclick }, "Try three examples"),
  );
}

/**
 * @param {State} state
 * @param {Editing} editing
 */
export function samplesCards(state, editing) {
  const { samples } = state;
  const { options } = samples;
  const extracts = samples.shows !== "shielding";
  const command = extracts ? "extract" : "measure";
  const seldom = { ...(extracts && { offsets: { usual: "0 mm, 0 mm" }, branch: {} }), ...READING };
  const sizes = {
    thickness: { help: "Of each sample, with its unit" },
    density: { help: "Of each sample, as in 1.2 g/cm3" },
  };
  const fields = [
    ...(extracts ? fixtureFields(samples, editing) : []),
    ...optionFields(options, "measure", sizes, "samples", editing),
    bandFields(options, editing),
    ...(extracts ? [] : besideRows(samples, "samples", editing)),
    foldedAway(Object.keys(seldom).join(", "), optionFields(options, command, seldom, "samples", editing)),
  ];
  return [
    adders(samples, editing),
    card("samples", "All samples", [], fields),
    ...samples.files.map((_, index) => sampleCard(state, index, editing)),
  ];
}
