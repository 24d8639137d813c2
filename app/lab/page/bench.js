// The view Bench: the wall between the antennas of a lesson's simulated bench.

import * as api from "./api.js";
import { BENCH_SETUP, LESSON_FILES } from "./lesson.js";
import { studyOf, VIEWS } from "./views.js";

/** @type {Record<string, Keys>} */
const RUNS = { air: { "without-wall": true }, wall: {}, noise: { "source-off": true } };
const WALL = "the wall.toml";

/**
 * @param {State} state
 * @param {AbortSignal} signal
 * @returns {Promise<Study>}
 */
export async function benchStudy(state, signal, run = state.bench.shows) {
  const { toml, fault } = await api.convert(studyOf(VIEWS.se, state, "").case ?? {}, state.files, signal);
  if (fault) throw new Error(fault);
  const files = { ...state.files, [BENCH_SETUP]: LESSON_FILES[BENCH_SETUP], [WALL]: toml };
  return { command: "acquire", options: { setup: BENCH_SETUP, simulate: WALL, ...RUNS[run] }, files };
}

/**
 * @param {State} state
 * @param {AbortSignal} signal
 * @returns {Promise<Shown>}
 */
export async function showBench(state, signal) {
  return { figure: await api.figure(await benchStudy(state, signal), signal) };
}

/**
 * Takes all three runs, and hands them to the views Samples and Fit.
 * @param {State} state
 * @param {AbortSignal} signal
 */
export async function takeRuns(state, signal) {
  const [reference, measured, noise] = await Promise.all(
    Object.keys(RUNS).map(async (run) => {
      const reply = await api.run(await benchStudy(state, signal, run), "csv", signal);
      return { name: `${run}.csv`, text: await reply.text() };
    }),
  );
  state.measured = measured;
  state.fit = { reference, noise, options: {} };
  state.samples = { files: [{ ...measured }], reference, noise, options: {}, shows: "shielding" };
  state.view = "samples";
  return "The three runs are here, and in the view Fit.";
}
