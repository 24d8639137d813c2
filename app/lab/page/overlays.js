// What is laid over a view's own curves: pinned cases, a measurement, and ngspice's points.

import * as api from "./api.js";
import { messageOf } from "./dom.js";
import { studyOf, VIEWS } from "./views.js";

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
 * @param {State} state
 * @param {Figure} figure
 * @param {AbortSignal} signal
 */
async function addPins(state, figure, signal) {
  for (const [index, pin] of state.pins.entries()) {
    const question = { files: pin.files, case: { ...pin.case, sweep: state.case.sweep, pulse: state.case.pulse } };
    try {
      const plot = mainPlot(await rememberedFigure(studyOf(VIEWS[state.view], question, state.frequency), signal));
      if (plot.y.label !== mainPlot(figure).y.label) throw new Error("it has no curve of this kind");
      const leading = plot.traces.filter((trace) => trace.stroke === "line");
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
  if (!state.measured || state.view === "pulse") return;
  const ofReflection = mainPlot(figure).y.label === "Reflection";
  const series =
    state.view === "power"
      ? { reflectance: "measured, reflected", absorptance: "measured, absorbed" }
      : { [ofReflection ? "s11_db" : "se_db"]: "measured" };
  try {
    const measured = await rememberedFigure({ ...measurementStudy(state.measured), series }, signal);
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
 * Runs ngspice on what the view shows. Its points stay until the case changes.
 * @param {State} state
 */
export async function checkWithNgspice(state) {
  const study = studyOf(VIEWS[state.view], state, state.frequency);
  const key = JSON.stringify(study);
  checked = { study: key, figure: await api.figure({ ...study, command: "check" }) };
}

/**
 * @param {State} state
 * @param {Study} study
 * @param {Figure} figure What that study gave, which this adds to.
 * @param {AbortSignal} signal
 */
export async function addOverlays(state, study, figure, signal) {
  if (figure.x.regions.length > 0 || VIEWS[state.view].atOneFrequency) return;
  await Promise.all([addPins(state, figure, signal), addMeasurement(state, figure, signal)]);
  if (checked?.study !== JSON.stringify(study)) return;
  const points = checked.figure.plots[0].traces.filter((trace) => trace.stroke === "points");
  mainPlot(figure).traces.push(...points.map((trace) => ({ ...trace, colour: 6 })));
  for (const kind of /** @type {const} */ (["findings", "notes", "warnings", "misses"]))
    figure[kind].unshift(...checked.figure[kind]);
}
