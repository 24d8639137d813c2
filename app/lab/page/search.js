// The views Design and Fit, whose search runs only when it is asked for.

import * as api from "./api.js";
import { messageOf } from "./dom.js";
import { hasFree, settle } from "./free.js";
import { picked, readingOf, SEARCHING } from "./options.js";
import { measurementStudy, rememberedFigure } from "./overlays.js";
import { roughValue } from "./quantity.js";
import { offerGoals } from "./search-form.js";
import { isCable } from "./sides.js";
import { isTable, sweepOver } from "./state.js";
import { cellText, headingOf, tableOf, tableOfResults } from "./table.js";
import { homeOf, netlistStudy, studyOf, viewOf, VIEWS } from "./views.js";

const MOST_KEPT = 20;

/**
 * The figure or the fault of each search, so that Back and the tabs return to it.
 * @type {Map<string, Figure | string>}
 */
const outcomes = new Map();

/** So that a second click does not start the same search again. */
const underWay = new Set();

/**
 * The same in whatever order its keys were written.
 * @param {Study} study
 */
function keyOf(study) {
  const inOrder = (/** @type {Keys} */ table) => Object.keys(table).sort();
  return JSON.stringify(study, (_, value) =>
    isTable(value) ? Object.fromEntries(inOrder(value).map((name) => [name, value[name]])) : value,
  );
}

/**
 * @param {State} state
 * @returns {Study & Question}
 */
function searchStudy(state) {
  const { command, case: question = {} } = studyOf(viewOf(state), state, "");
  if (state.view === "design") return { command, case: question, files: state.files, options: state.design };
  // A fit has its data's frequencies, and an aim of its own.
  for (const section of ["sweep", "goal", "requirement"]) delete question[section];
  const { options } = state.fit;
  const data = readingOf(state.measured ? [state.measured] : [], isCable(question) ? { options } : state.fit);
  const own = picked(options, [...Object.keys(SEARCHING), "levels-only", ...(isCable(question) ? [] : ["offsets"])]);
  return { command, case: question, files: { ...state.files, ...data.files }, options: { ...data.options, ...own } };
}

/**
 * Runs the view's search. Its fault is kept to be shown in place.
 * @param {State} state
 * @param {AbortSignal} signal
 */
export async function search(state, signal) {
  const study = structuredClone(searchStudy(state));
  if (underWay.has(keyOf(study))) return;
  underWay.add(keyOf(study));
  const outcome = await api
    .figure(study, signal)
    .finally(() => underWay.delete(keyOf(study)))
    .catch((error) => {
      signal.throwIfAborted();
      return messageOf(error).replace(/^(?=design needs a \[goal)/, "goal: ");
    });
  if (outcomes.size >= MOST_KEPT) outcomes.delete([...outcomes.keys()][0]);
  outcomes.set(keyOf(study), outcome);
}

/** @param {Found} found */
function fittedTable({ table, values }) {
  const rows = table.rows.map(({ parameter, value, std_error: error }) => {
    const own = values.find(({ column, name }) => parameter === column || parameter.startsWith(`${name} = `));
    const unit = own?.unit ?? "";
    return [
      headingOf({ name: own?.name ?? parameter, unit: "" }),
      cellText(value ?? own?.value, unit),
      error === null ? "–" : `± ${cellText(error, unit, 2)}`,
    ];
  });
  return tableOf(["value", "fitted", "standard error"], rows);
}

/**
 * Without ngspice's points, which would pass for the data; and with the data in black, as in the other views.
 * @param {Figure} figure
 * @returns {Figure}
 */
function modelOverData(figure) {
  const plots = figure.plots.map((plot) => ({
    ...plot,
    traces: plot.traces
      .filter(({ label }) => label !== "ngspice")
      .map((trace) => (trace.label === "measured" ? { ...trace, colour: 6 } : trace)),
  }));
  return { ...figure, plots };
}

/**
 * @param {State} state
 * @param {Figure} figure
 * @param {Found} found
 * @returns {Shown}
 */
function shownOutcome(state, figure, found) {
  const { table } = found;
  const remarks = {
    findings: [...table.findings, ...(state.view === "fit" ? figure.findings : [])],
    notes: table.notes,
    warnings: [...table.warnings, ...figure.warnings],
    misses: table.misses,
  };
  return { figure, remarks, table: state.view === "fit" ? fittedTable(found) : tableOfResults(table), canTake: true };
}

/**
 * @param {State} state
 * @param {boolean} [ofEnclosure]
 */
const curveViewOf = (state, ofEnclosure) => (ofEnclosure ? "enclosure" : homeOf(state.case));

/**
 * The outcome if there is one, and otherwise what there is to see before it.
 * @param {State} state
 * @param {AbortSignal} signal
 * @returns {Promise<Shown>}
 */
export async function showSearch(state, signal) {
  const study = searchStudy(state);
  const [key, isFit, measured] = [keyOf(study), state.view === "fit", state.measured];
  const { fault, free = [] } = await api.convert(study.case, state.files, signal);
  if (fault) throw new Error(fault);
  offerGoals(free);
  if (isFit && !measured) return { hint: "Drop a measurement on the page, or choose one in the form." };
  const outcome = outcomes.get(key);
  if (typeof outcome === "string") throw new Error(outcome);
  if (outcome?.found) return shownOutcome(state, modelOverData(outcome), outcome.found);
  if (!hasFree(study.case)) {
    const plain = isFit ? study : studyOf(VIEWS[curveViewOf(state, "enclosure" in study.case)], state, "");
    return {
      figure: modelOverData(await api.figure(plain, signal)),
      hint: 'Tick "free" beside each value that is to be found.',
    };
  }
  const names = [...new Set(free.map(({ name }) => headingOf({ name, unit: "" })))];
  const hint = `Press "${VIEWS[state.view].action}" to find ${names.length > 6 ? `${names.length} values` : names.join(", ")}.`;
  if (!isFit || !measured) return { hint };
  const series = isCable(state.case) ? { measured_ohm_per_m: "measured" } : undefined;
  const figure = await rememberedFigure({ ...measurementStudy(measured, state.case, state.fit), series }, signal);
  return { figure, hint, remarks: { findings: [], notes: [], warnings: figure.warnings, misses: [] } };
}

/**
 * Whether there is anything to search for.
 * @param {State} state
 */
export function canSearch(state) {
  return hasFree(searchStudy(state).case) && (state.view === "design" || state.measured !== null);
}

/**
 * Writes what was found into the case, and goes to the view of its curves.
 * @param {State} state
 */
export function takeOutcome(state) {
  const figure = outcomes.get(keyOf(searchStudy(state)));
  if (typeof figure !== "object" || !figure.found)
    throw new Error(`There is no result for this case yet. Press "${VIEWS[state.view].action}" first.`);
  settle(state.case, figure.found.values);
  if (state.view === "fit" && figure.x.unit === "Hz") {
    const { x } = figure.plots[0].traces[0];
    const [low, high] = [x[0], x[x.length - 1]];
    const { from, to } = state.case.sweep;
    if (!(roughValue(from, "Hz") < high && roughValue(to, "Hz") > low)) state.case.sweep = sweepOver(low, high);
  }
  state.view = curveViewOf(state, figure.found.ofEnclosure);
}

/**
 * The report is that of the search. All else is of the case with the values that it found.
 * @param {State} state
 * @param {string} format
 * @returns {Study}
 */
export function searchDownload(state, format) {
  if (state.view === "fit" && !state.measured) throw new Error("There is no measurement yet. Drop one on the page.");
  const study = searchStudy(state);
  const settled = structuredClone(state);
  if (hasFree(study.case)) takeOutcome(settled);
  else settled.view = curveViewOf(state, "enclosure" in study.case);
  if (format === "html" && hasFree(study.case)) return study;
  if (format === "cir") return netlistStudy(settled);
  if (format === "s2p") return studyOf(VIEWS.se, settled, "");
  return state.view === "fit" ? searchStudy({ ...settled, view: "fit" }) : studyOf(VIEWS[settled.view], settled, "");
}
