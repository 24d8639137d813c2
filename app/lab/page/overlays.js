// What is laid over a view's own curves: pinned cases, a measurement, and ngspice's points.

import * as api from "./api.js";
import { messageOf } from "./dom.js";
import { readingOf } from "./options.js";
import { isCable } from "./sides.js";
import { tidy } from "./state.js";
import { homeOf, studyOf, viewOf, VIEWS } from "./views.js";

/** @type {Map<string, Figure>} */
const remembered = new Map();

/**
 * For the studies that stay the same while a slider moves.
 * @param {Study} study
 * @param {AbortSignal} signal
 */
export async function rememberedFigure(study, signal) {
  const key = JSON.stringify(study);
  if (remembered.size > 60) remembered.clear();
  const figure = remembered.get(key) ?? (await api.figure(study, signal));
  remembered.set(key, figure);
  return figure;
}

/**
 * The plot of a figure that overlays belong on: the last in the unit of the first. Any before it shows what comes in,
 * and any after it some other quantity.
 * @param {Figure} figure
 */
const mainPlot = (figure) => figure.plots.filter(({ y }) => y.unit === figure.plots[0].y.unit).slice(-1)[0];

/**
 * The present case, with a label that tells it from the other pins.
 * @param {State} state
 */
export function pinOf({ case: question, files, pins }) {
  const number = Math.max(0, ...pins.map((each) => parseInt(each.label.slice("pin ".length)) || 0)) + 1;
  const [{ material, thickness, sheet_resistance: resistance } = {}] =
    question.layer.length === 1 ? question.layer : [];
  const { kind, angle } = question.source;
  const words = [
    material,
    thickness ?? resistance,
    kind !== "plane" && kind,
    typeof angle === "number" && angle > 0 && `${angle}°`,
  ].filter((word) => typeof word === "string");
  return structuredClone({
    label: `pin ${number}${words.length > 0 ? ": " : ""}${words.join(" ")}`,
    case: tidy(question),
    files,
  });
}

/**
 * Lays the leading curves of a pin's plot over the same plot of the view.
 * @param {State} state
 * @param {number} index Of the pin.
 * @param {Plot} pinned
 * @param {Plot} plot
 */
function addPinnedPlot(state, index, pinned, plot) {
  // Here the dashes are the parts of one curve, or its spread.
  const isOneCurve = state.view === "se" || plot.y.unit === "ohm/m";
  const totals = pinned.traces.filter(({ stroke }) => stroke === "total");
  const curves = pinned.traces.filter(
    ({ stroke }) => stroke === "line" || (stroke === "dashed" && !isOneCurve && state.view !== "room"),
  );
  const leading = totals.length > 0 ? totals : curves;
  const pin = state.pins[index];
  leading.forEach((trace, i) => {
    const label =
      trace.label === "" || (leading.length === 1 && isOneCurve) ? pin.label : `${pin.label}, ${trace.label}`;
    plot.traces.push({ ...trace, label, stroke: "pinned", colour: [7, 6, 5, 4][(index + i) % 4] });
  });
}

/**
 * @param {State} state
 * @param {Figure} figure
 * @param {AbortSignal} signal
 */
async function addPins(state, figure, signal) {
  for (const [index, pin] of state.pins.entries()) {
    const question = { files: pin.files, case: { ...pin.case, sweep: state.case.sweep, pulse: state.case.pulse } };
    try {
      const pinned = await rememberedFigure(studyOf(viewOf(state), question, state.frequency), signal);
      if (mainPlot(pinned).y.label !== mainPlot(figure).y.label || pinned.x.label !== figure.x.label)
        throw new Error("it has no curve of this kind");
      for (const plot of figure.plots.slice(figure.plots.indexOf(mainPlot(figure)))) {
        const same = pinned.plots.find(({ y }) => y.label === plot.y.label);
        if (same) addPinnedPlot(state, index, same, plot);
      }
    } catch (error) {
      signal.throwIfAborted();
      figure.notes.push(`${pin.label} is not drawn: ${messageOf(error)}`);
    }
  }
}

/**
 * @param {DataFile} file
 * @param {Keys} question The case that it is to be drawn with.
 * @param {Partial<Reading>} reading
 * @returns {Study}
 */
export function measurementStudy(file, question, reading) {
  const study = {
    command: "measure",
    ...readingOf([file], isCable(question) ? { options: reading.options } : reading),
  };
  // Only a comparison gives a table of Zt as it is. One with a fixed shield stays the same while a slider moves.
  return isCable(question)
    ? { ...study, command: "fit", case: { cable: { transfer_impedance: { resistance: 1 } } } }
    : study;
}

/**
 * @param {State} state
 * @param {Figure} figure
 * @param {AbortSignal} signal
 */
async function addMeasurement(state, figure, signal) {
  if (!state.measured || ["pulse", "cable-pulse", "room"].includes(state.view)) return;
  const ofWall = mainPlot(figure).y.label === "Reflection" ? "s11_db" : "se_db";
  const series =
    state.view === "power"
      ? { reflectance: "measured, reflected", absorptance: "measured, absorbed" }
      : { [isCable(state.case) ? "measured_ohm_per_m" : ofWall]: "measured" };
  try {
    const measured = await rememberedFigure(
      { ...measurementStudy(state.measured, state.case, state.fit), series },
      signal,
    );
    if (measured.x.unit !== figure.x.unit) throw new Error("it runs along another axis");
    mainPlot(figure).traces.push(
      ...measured.plots[0].traces.map((trace, i) => ({
        ...trace,
        stroke: /** @type {const} */ ("dots"),
        colour: 6 + i,
      })),
    );
    figure.warnings.push(...measured.warnings);
  } catch {
    signal.throwIfAborted();
    figure.notes.push(`${state.measured.name} does not hold what this view shows`);
  }
}

/** The views whose curves ngspice can check. */
export const CHECKED_VIEWS = ["se", "pulse", "cable", "cable-pulse"];

/** @type {{study: string, figure: Figure} | null} */
let checked = null;

/**
 * @param {State} state
 * @returns {Study}
 */
function checkStudy(state) {
  const options = state.view === "se" ? { form: state.netlist.form } : {};
  return { ...studyOf(VIEWS[state.view], state, ""), command: "check", options, series: undefined };
}

/**
 * Runs ngspice on what the view shows. Its points stay until the case changes.
 * @param {State} state
 * @param {AbortSignal} signal
 */
export async function checkWithNgspice(state, signal) {
  const study = structuredClone(checkStudy(state));
  checked = { study: JSON.stringify(study), figure: await api.figure(study, signal) };
}

/** @param {State} state */
function currentCheck(state) {
  return CHECKED_VIEWS.includes(state.view) && checked?.study === JSON.stringify(checkStudy(state))
    ? checked.figure
    : null;
}

/**
 * The study that holds the view's curve with what lies over it, if there is one.
 * @param {State} state
 * @returns {Study | null}
 */
export function overlaidStudy(state) {
  if (state.view !== homeOf(state.case) || !state.measured) return currentCheck(state) && checkStudy(state);
  const { options, files } = measurementStudy(state.measured, state.case, state.fit);
  return { ...studyOf(VIEWS[state.view], state, ""), command: "fit", options, files: { ...state.files, ...files } };
}

/**
 * @param {State} state
 * @param {Figure} figure
 * @param {Figure} check
 */
function addCheckedPoints(state, figure, check) {
  const points = check.plots[0].traces.filter((trace) => trace.stroke === "points");
  // A cable's check gives in dB what its view gives in volts.
  const ends = state.view === "cable" ? figure.plots.find(({ y }) => y.unit === "V") : undefined;
  const inVolts = (/** @type {number | null} */ db) => (db === null ? null : 10 ** (db / 20));
  (ends ?? mainPlot(figure)).traces.push(
    ...points.map((trace, i) => ({
      ...trace,
      y: ends ? trace.y.map(inVolts) : trace.y,
      colour: isCable(state.case) ? 6 + (i % 2) : 6,
    })),
  );
}

/**
 * @param {State} state
 * @param {Figure} figure The view's own, which this adds to.
 * @param {AbortSignal} signal
 */
export async function addOverlays(state, figure, signal) {
  if (VIEWS[state.view].atOneFrequency) return;
  // One after the other, so that the legend has one order.
  await addPins(state, figure, signal);
  await addMeasurement(state, figure, signal);
  const check = currentCheck(state);
  if (!check) return;
  addCheckedPoints(state, figure, check);
  for (const kind of /** @type {const} */ (["findings", "notes", "warnings", "misses"]))
    figure[kind].unshift(...check[kind]);
}
