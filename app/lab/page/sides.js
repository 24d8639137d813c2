// No case is both a wall and a cable: their layers, pulses and requirements differ in kind. So the lab keeps one of
// each, and puts aside the one that is not shown, with all that belongs to it.

import * as api from "./api.js";
import { allKeys, freshTable, isShieldKind, isWallKind, kindOf, SECTIONS, startOf } from "./sections.js";
import { editable, tidy } from "./state.js";

/** What a wall and a cable read alike. */
const SHARED = ["format_version", "library", "material"];
/** A circuit holds a fresh cable up to here, so it can be checked as it is. */
const CABLE_SWEEP = { from: "10 kHz", to: "300 MHz" };

/** @param {Keys} question */
export const isCable = (question) => "cable" in question;

/**
 * Shows `fresh`, and puts aside what was shown.
 * @param {State} state
 * @param {Side} fresh
 */
function turnTo(state, fresh) {
  const { case: question, files, pins, measured, frequency } = state;
  Object.assign(state, fresh, { aside: { case: question, files, pins, measured, frequency } });
}

/**
 * Takes a case in place of the one of its own sort.
 * @param {State} state
 * @param {Keys} question
 * @param {Files} files
 */
export function takeCase(state, question, files) {
  if (isCable(question) === isCable(state.case)) Object.assign(state, { case: question, files });
  else turnTo(state, { pins: [], measured: null, frequency: state.frequency, ...state.aside, case: question, files });
}

/**
 * A copy of these sections, and of the layers whose kind suits.
 * @param {Keys} question
 * @param {string[]} sections
 * @param {(kind: Kind) => boolean} suits
 * @returns {Keys}
 */
function partOf(question, sections, suits) {
  const own = Object.entries(question).filter(([name]) => sections.includes(name));
  const layer = question.layer.filter((/** @type {Keys} */ each) => {
    const kind = kindOf(SECTIONS.layer, each);
    return kind && suits(kind);
  });
  return structuredClone({ ...Object.fromEntries(own), layer });
}

/** @param {Keys} cable */
function wallFrom(cable) {
  const wall = partOf(cable, [...SHARED, "sweep", "source", "backing", "enclosure", "room", "stack"], isWallKind);
  const isCopy = wall.layer.length > 0;
  return {
    question: isCopy ? wall : { ...wall, layer: [freshTable(SECTIONS.layer)] },
    said: `This is ${isCopy ? "a flat copy of the shield, without any braid" : "a new wall"}. The cable is kept as it was.`,
  };
}

export function freshBraid() {
  const braid = SECTIONS.layer.kinds.find((kind) => kind.name === "braid");
  return freshTable(SECTIONS.layer, braid);
}

/**
 * @param {Question} wall
 * @param {AbortSignal} signal
 */
async function cableFrom({ case: wall, files }, signal) {
  /** @type {Keys} */
  const cable = { ...partOf(wall, SHARED, isShieldKind), sweep: { ...CABLE_SWEEP }, cable: startOf(allKeys("cable")) };
  // Only the program can tell whether these layers conduct, and fit.
  const isCopy = !(await api.convert(tidy(cable), files, signal)).fault;
  return {
    question: isCopy ? cable : { ...cable, layer: [freshBraid()] },
    said: `The shield is ${isCopy ? "a copy of the wall's slabs and sheets" : "a new braid"}. The wall is kept as it was.`,
  };
}

/**
 * From the wall to the cable, or back. One that is not there yet is made of the other, and then this says how.
 * @param {State} state
 * @param {AbortSignal} signal
 */
export async function changeSides(state, signal) {
  if (state.aside) {
    turnTo(state, state.aside);
    return "";
  }
  const { question, said } = isCable(state.case) ? wallFrom(state.case) : await cableFrom(state, signal);
  takeCase(state, editable(question), { ...state.files });
  return said;
}
