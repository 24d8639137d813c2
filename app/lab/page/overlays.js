// What is laid over a view's own curves: pinned cases, a measurement, and ngspice's points.

import * as api from "./api.js";
import { messageOf } from "./dom.js";
import { tidy } from "./state.js";
import { studyOf, viewOf, VIEWS } from "./views.js";

/** @type {Map<string, Figure>} */
const remembered = new Map();

/**
 * For the studies that stay the same while a slider moves.
 * @param {Study} study
 * @param {AbortSignal} [signal]
 */
export async function rememberedFigure(study, signal) {
  const key = JSON.stringify(study);
  if (remembered.size > 60) remembered.clear();
  const figure = remembered.get(key) ?? (await api.figure(study, signal));
  remembered.set(key, figure);
  return figure;
}

/**
 * The plot of a figure that overlays belong on.
 * @param {Figure} figure
 */
const mainPlot = (figure) => figure.plots[figure.plots.length - 1];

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
 * @param {State} state
 * @param {Figure} figure
 * @param {AbortSignal} signal
 */
async function addPins(state, figure, signal) {
  for (const [index, pin] of state.pins.entries()) {
    const question = { files: pin.files, case: { ...pin.case, sweep: state.case.sweep, pulse: state.case.pulse } };
    try {
      const pinned = await rememberedFigure(studyOf(viewOf(state), question, state.frequency), signal);
      const plot = mainPlot(pinned);
      if (plot.y.label !== mainPlot(figure).y.label || pinned.x.label !== figure.x.label)
        throw new Error("it has no curve of this kind");
      const totals = plot.traces.filter(({ stroke }) => stroke === "total");
      const curves = plot.traces.filter(
        ({ stroke }) => stroke === "line" || (stroke === "dashed" && !["se", "room"].includes(state.view)),
      );
      const leading = totals.length > 0 ? totals : curves;
      for (const trace of leading) {
        const label =
          trace.label === "" || (leading.length === 1 && state.view === "se")
            ? pin.label
            : `${pin.label}, ${trace.label}`;
        mainPlot(figure).traces.push({
          ...trace,
          label,
          stroke: "pinned",
          colour: [7, 6, 5, 4][(index + leading.indexOf(trace)) % 4],
        });
      }
    } catch (error) {
      signal.throwIfAborted();
      figure.notes.push(`${pin.label} is not drawn: ${messageOf(error)}`);
    }
  }
}

/**
 * @param {{name: string, text: string}} file
 * @returns {Study}
 */
export function measurementStudy({ name, text }) {
  return { command: "measure", options: { file: name }, files: { [name]: text } };
}

/**
 * @param {State} state
 * @param {Figure} figure
 * @param {AbortSignal} signal
 */
async function addMeasurement(state, figure, signal) {
  if (!state.measured || ["pulse", "room"].includes(state.view)) return;
  const ofReflection = mainPlot(figure).y.label === "Reflection";
  const series =
    state.view === "power"
      ? { reflectance: "measured, reflected", absorptance: "measured, absorbed" }
      : { [ofReflection ? "s11_db" : "se_db"]: "measured" };
  try {
    const measured = await rememberedFigure({ ...measurementStudy(state.measured), series }, signal);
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
 */
export async function checkWithNgspice(state) {
  const study = structuredClone(checkStudy(state));
  checked = { study: JSON.stringify(study), figure: await api.figure(study) };
}

/** @param {State} state */
function currentCheck(state) {
  return ["se", "pulse"].includes(state.view) && checked?.study === JSON.stringify(checkStudy(state))
    ? checked.figure
    : null;
}

/**
 * The study that holds the view's curve with what lies over it, if there is one.
 * @param {State} state
 * @returns {Study | null}
 */
export function overlaidStudy(state) {
  if (state.view !== "se" || !state.measured) return currentCheck(state) && checkStudy(state);
  const { options, files } = measurementStudy(state.measured);
  return { ...studyOf(VIEWS.se, state, ""), command: "fit", options, files: { ...state.files, ...files } };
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
  const points = check.plots[0].traces.filter((trace) => trace.stroke === "points");
  mainPlot(figure).traces.push(...points.map((trace) => ({ ...trace, colour: 6 })));
  for (const kind of /** @type {const} */ (["findings", "notes", "warnings", "misses"]))
    figure[kind].unshift(...check[kind]);
}
