// What the user has set up.

import { withUnit } from "./quantity.js";
import { respelt } from "./sections.js";

/** @param {unknown} value */
export const isTable = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * The list of tables under a key, which a lone table is made into. None if the key holds anything else.
 * @param {Keys} table
 * @param {string} name
 * @returns {Keys[]}
 */
export function tablesIn(table, name) {
  if (isTable(table[name])) table[name] = [table[name]];
  return Array.isArray(table[name]) && table[name].every(isTable) ? table[name] : [];
}

/**
 * The case with each section that the editor always shows.
 * @param {Keys} given
 * @returns {Keys}
 */
export function editable(given) {
  const { source = {}, backing = {}, sweep = {}, layer = [], ...rest } = respelt(given);
  const question = {
    ...rest,
    sweep,
    source,
    layer: [layer].flat(),
    backing: typeof backing === "string" ? { material: backing } : backing,
  };
  if (![sweep, source, question.backing, ...question.layer].every(isTable)) {
    throw new Error("[sweep], [source], [backing] and each [[layer]] must be a table of keys and values");
  }
  return question;
}

/**
 * The case without the sections that say nothing. An empty [cable] does say what the layers are.
 * @param {Keys} question
 * @returns {Keys}
 */
export function tidy(question) {
  return Object.fromEntries(
    Object.entries(question).filter(
      ([key, value]) => key === "cable" || !["{}", "[]", undefined].includes(JSON.stringify(value)),
    ),
  );
}

/**
 * @param {Question & Partial<State>} given
 * @returns {State}
 */
export function stateOf(given) {
  const netlist = { dialect: "ngspice", form: "auto", subckt: false };
  const aside = given.aside && { ...given.aside, case: editable(given.aside.case) };
  return {
    view: "",
    frequency: "1 MHz",
    pins: [],
    measured: null,
    netlist,
    design: {},
    fit: { reference: null, noise: null, options: {} },
    samples: { files: [], reference: null, noise: null, options: {}, shows: "shielding" },
    bench: { shows: "air" },
    ...given,
    case: editable(given.case),
    aside,
  };
}

/**
 * The sweep over a measured band, in Hz.
 * @param {number} low
 * @param {number} high
 */
export function sweepOver(low, high) {
  const [from, to] = [low, high].map((end) => withUnit(end, "Hz", 12));
  return { from, to, spacing: high > 10 * low ? "log" : "linear" };
}

/**
 * With it go its reference and its noise, and the way that it was read.
 * @param {State} state
 */
export function forgetMeasurement(state) {
  state.measured = null;
  if (!("cable" in state.case)) state.fit = { reference: null, noise: null, options: {} };
}
