// Each view, as the study that it asks for.

import { folded, freshTable, openingKeys, SECTIONS } from "./sections.js";
import { tidy } from "./state.js";

/**
 * @typedef {object} View
 * @property {string} name
 * @property {string} about
 * @property {string} command
 * @property {"plot" | "circuit" | "text"} [shows] By default a plot.
 * @property {string} [section] Of the case, which no other view takes.
 * @property {boolean} [optional] Whether it is offered only if the case has that section.
 * @property {boolean} [atOneFrequency]
 * @property {Keys} [options] Of its command.
 * @property {Record<string, string>} [series]
 * @property {Record<string, string>} [figures] The columns to read out at one frequency, with their labels.
 */

const POWER = { reflectance: "reflected", absorptance: "absorbed", transmittance: "transmitted" };

/** @type {Record<string, View>} */
export const VIEWS = {
  se: {
    name: "Shielding",
    about: "By how much the wall weakens a wave: SE = A + R + B. Each 20 dB leaves a tenth of the field.",
    command: "se",
    figures: {
      se_db: "SE",
      absorption_db: "absorption A",
      reflection_db: "reflection R",
      rereflection_db: "re-reflection B",
      s11_db: "S11",
    },
  },
  power: {
    name: "Power",
    about: "Where the incident power goes. The three shares add up to 1.",
    command: "se",
    series: POWER,
    figures: POWER,
  },
  fields: {
    name: "Field",
    about:
      "E and H on the way through, at one frequency. The wave comes from the left, and each layer is drawn equally wide.",
    command: "fields",
    atOneFrequency: true,
  },
  pulse: {
    name: "Pulse",
    about: "What a pulse leaves in front of the wall, and behind it.",
    command: "pulse",
    section: "pulse",
  },
  circuit: {
    name: "Circuit",
    about:
      "With E as voltage and H as current, each layer is a transmission line. Its R, L, G and C are spread along its length.",
    command: "se",
    shows: "circuit",
    atOneFrequency: true,
  },
  enclosure: {
    name: "Enclosure",
    about:
      "The field inside the closed volume, with its openings and resonances. The other views show its flat wall alone.",
    command: "enclosure",
    section: "enclosure",
    optional: true,
    figures: { se_e_db: "SE for E", se_h_db: "SE for H", model: "model", weak_path: "weak path" },
  },
  room: {
    name: "Room",
    about: "The error that the room's echoes add between two antennas.",
    command: "room",
    section: "room",
    optional: true,
    figures: { error_db: "error" },
  },
  case: {
    name: "Case",
    about: "The same case as a file. Here you can write any key that the form does not offer.",
    command: "se",
    shows: "text",
  },
};

/** @type {View} */
const BUDGET = {
  ...VIEWS.enclosure,
  about: "The leak budget: the SE that each path alone would leave, and their total. Mend the lowest curve first.",
  options: { paths: true },
  figures: { se_e_db: "SE for E", se_h_db: "SE for H", model: "model", limiting_path: "limiting path" },
};

/**
 * Whether the view is of an enclosure with openings, under a model that weighs them all.
 * @param {State} state
 */
export function hasBudget({ view, case: { enclosure } }) {
  return (
    view === "enclosure" &&
    openingKeys().some(({ name }) => [enclosure?.[name] ?? []].flat().length > 0) &&
    ["auto", "powerbalance"].includes(folded(enclosure.model ?? "auto"))
  );
}

/** @param {State} state */
export function viewOf(state) {
  return hasBudget(state) && !state.showsFields ? BUDGET : VIEWS[state.view];
}

/** @param {Keys} question */
export function offeredViews(question) {
  return Object.keys(VIEWS).filter((id) => !VIEWS[id].optional || id in question);
}

/**
 * @param {View} view
 * @param {Question} question
 * @param {string} frequency
 * @returns {Study}
 */
export function studyOf(view, question, frequency) {
  if (view.series && ["electric", "magnetic", "loops"].includes(folded(question.case.source?.kind))) {
    throw new Error("A near field has no incident power to share out. Choose a plane wave for this view.");
  }
  // A volume has no one source and no backing, and the form does not show them beside it.
  const sections = [
    ...Object.values(VIEWS).map((other) => other.section),
    ...(view.optional ? ["source", "backing"] : []),
  ];
  const given = { ...(view.section === "pulse" && { pulse: freshTable(SECTIONS.pulse) }), ...tidy(question.case) };
  const own = Object.entries(given).filter(([key]) => key === view.section || !sections.includes(key));
  const options = {
    ...view.options,
    ...(view.atOneFrequency && { freq: frequency }),
    ...(view.shows === "circuit" && { lines: true }),
  };
  return { command: view.command, case: Object.fromEntries(own), files: question.files, options, series: view.series };
}

/**
 * The netlist of what the view shows.
 * @param {State} state
 * @returns {Study}
 */
export function netlistStudy(state) {
  const view = ["pulse", "enclosure"].includes(state.view) ? VIEWS[state.view] : VIEWS.se;
  const { form, ...others } = state.netlist;
  return { ...studyOf(view, state, ""), command: "netlist", options: view === VIEWS.se ? { form, ...others } : others };
}
