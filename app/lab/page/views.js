// Each view, as the study that it asks for.

import { hasFree } from "./free.js";
import { hasBench } from "./lesson.js";
import { cablePulses, folded, freshTable, openingKeys, SECTIONS } from "./sections.js";
import { isCable } from "./sides.js";
import { isTable, tidy } from "./state.js";

/**
 * @typedef {object} View
 * @property {string} name
 * @property {string} about
 * @property {string} command
 * @property {"plot" | "circuit" | "text"} [shows] By default a plot.
 * @property {string} [section] Of the case, which no other view takes.
 * @property {boolean} [optional] Whether it is offered only if the case has that section.
 * @property {boolean} [ofCable] Whether it shows the cable, and not the wall.
 * @property {boolean} [ofEither] Whether it goes with whichever of the two is shown.
 * @property {boolean} [isJob] Whether it has results of its own making, with nothing laid over them.
 * @property {boolean} [searches] Whether it finds the case's free values.
 * @property {string} [action] The words on its button.
 * @property {Record<string, string>} [choices] Among what it can show, with their labels.
 * @property {string[]} [downloads] If not those of a case.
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
  cable: {
    name: "Cable",
    about:
      "The transfer impedance Zt: the voltage inside, per metre, for each ampere on the shield. The lower, the better.",
    command: "cable",
    ofCable: true,
    figures: {
      zt_ohm_per_m: "Zt",
      near_v: "near end",
      far_v: "far end",
      screening_db: "screening",
    },
  },
  "cable-pulse": {
    name: "Cable pulse",
    about: "What a pulse between the shield and ground leaves across the loads at the cable's two ends.",
    command: "pulse",
    section: "pulse",
    ofCable: true,
  },
  "cable-netlist": {
    name: "Cable netlist",
    about: "The cable for SPICE: a subcircuit with core and shield at each end, and the ground that it runs over.",
    command: "cable",
    shows: "circuit",
    ofCable: true,
  },
  bench: {
    name: "Bench",
    about: "The wall on a simulated bench, which holds the forward power and notes what is received.",
    command: "acquire",
    isJob: true,
    action: "Take the three runs",
    choices: { air: "Without the wall", wall: "With the wall", noise: "Source off" },
    downloads: ["csv", "html"],
  },
  design: {
    name: "Design",
    about: "Optimisation: the free values that meet the requirement and serve the goal best.",
    command: "design",
    ofEither: true,
    isJob: true,
    searches: true,
    action: "Find the best",
  },
  fit: {
    name: "Fit",
    about: "A least-squares fit: the free values that explain a measurement best.",
    command: "fit",
    ofEither: true,
    isJob: true,
    searches: true,
    action: "Fit the model",
  },
  samples: {
    name: "Samples",
    about: "Measured samples side by side: how they shield, what they are made of, and how they would absorb on metal.",
    command: "measure",
    ofEither: true,
    isJob: true,
    choices: { shielding: "SE", material: "Permittivity and permeability", absorber: "Reflection loss" },
    downloads: ["csv", "summary", "html"],
  },
  case: {
    name: "Case",
    about: "The same case as a file. Here you can write any key that the form does not offer.",
    command: "se",
    shows: "text",
    ofEither: true,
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

/**
 * @param {State} state
 * @returns {View}
 */
export function viewOf(state) {
  const view = VIEWS[state.view];
  if (view.ofEither && isCable(state.case))
    return { ...view, command: view.isJob ? view.command : "cable", ofCable: true };
  if (view === VIEWS.design && "enclosure" in state.case) return { ...view, section: "enclosure" };
  return hasBudget(state) && !state.showsFields ? BUDGET : view;
}

/**
 * Those of the wall and of the cable, whichever of them is shown.
 * @param {State} state
 */
export function offeredViews(state) {
  const { case: question, aside } = state;
  const [wall, cable] = isCable(question) ? [aside?.case ?? {}, question] : [question, aside?.case];
  return Object.keys(VIEWS)
    .filter((id) => id !== "bench" || hasBench(state))
    .filter((id) => (VIEWS[id].ofCable ? cable : !VIEWS[id].optional || id in wall));
}

/**
 * Whether a view is of this case, and not of the one that is put aside.
 * @param {string} id
 * @param {Keys} question
 */
export function isViewOf(id, question) {
  return VIEWS[id].ofEither || Boolean(VIEWS[id].ofCable) === isCable(question);
}

/**
 * The view of a case's plain curves over frequency.
 * @param {Keys} question
 */
export function homeOf(question) {
  return isCable(question) ? "cable" : "se";
}

/**
 * The view that is asked for if the case has it, and otherwise that of the case's own study.
 * @param {State} state
 * @param {string} wanted
 */
export function viewFor(state, wanted) {
  const own = offeredViews(state).filter((id) => isViewOf(id, state.case));
  if (own.includes(wanted)) return wanted;
  if (hasFree(state.case)) return "goal" in state.case || "requirement" in state.case ? "design" : "fit";
  return own.find((id) => VIEWS[id].optional) ?? homeOf(state.case);
}

/**
 * The case's own, or else the one that a view shows meanwhile.
 * @param {Keys} question
 * @returns {Keys}
 */
export function pulseOf(question) {
  if (isTable(question.pulse) && "pulse" in tidy(question)) return question.pulse;
  if (!isCable(question)) return freshTable(SECTIONS.pulse);
  const section = cablePulses();
  return freshTable(
    section,
    section.kinds.find(({ name }) => name === "double-exponential"),
  );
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
    ...(view.optional || view.ofCable ? ["source", "backing"] : []),
    ...(view.ofCable && view.section === "pulse" ? ["requirement"] : []),
  ];
  const given = { ...(view.section === "pulse" && { pulse: pulseOf(question.case) }), ...tidy(question.case) };
  const own = Object.entries(given).filter(([key]) => key === view.section || !sections.includes(key));
  const options = {
    ...view.options,
    ...(view.atOneFrequency && { freq: frequency }),
    ...(view === VIEWS.circuit && { lines: true }),
  };
  return { command: view.command, case: Object.fromEntries(own), files: question.files, options, series: view.series };
}

/**
 * The netlist of what the view shows.
 * @param {State} state
 * @returns {Study}
 */
export function netlistStudy(state) {
  const view = VIEWS[["pulse", "cable-pulse", "enclosure"].includes(state.view) ? state.view : homeOf(state.case)];
  const { form, ...others } = state.netlist;
  return { ...studyOf(view, state, ""), command: "netlist", options: view === VIEWS.se ? { form, ...others } : others };
}
