// Asks for what the present view shows, and shows it.

import * as api from "./api.js";
import { showBench } from "./bench.js";
import { byId, html } from "./dom.js";
import { hasDraft } from "./draft.js";
import { hasFree } from "./free.js";
import { addOverlays } from "./overlays.js";
import { drawFigure } from "./plot.js";
import { showSamples } from "./samples.js";
import { schematic } from "./schematic.js";
import { showSearch } from "./search.js";
import { isCable } from "./sides.js";
import { tidy } from "./state.js";
import { cellText, headingOf } from "./table.js";
import { netlistStudy, studyOf, viewOf } from "./views.js";

/** @param {Remarks} [remarks] */
function showRemarks(remarks) {
  const leads = /** @type {const} */ ([
    ["misses", "Missed: "],
    ["warnings", "Warning: "],
    ["findings", ""],
    ["notes", "Note: "],
  ]);
  const items = leads.flatMap(([kind, lead]) =>
    [...new Set(remarks?.[kind])].map((text) => html("li", { class: kind }, html("b", {}, lead), text)),
  );
  byId("remarks").replaceChildren(...items);
}

/**
 * @param {Table} table At one frequency.
 * @param {Record<string, string>} labels
 */
function showReadout(table, labels) {
  // After the frequency come the swept values, if there are any, and then the results.
  const firstResult = table.columns.findIndex(({ name }) => name.endsWith("_db") || name in labels);
  const wanted = Object.keys(labels).flatMap((name) => table.columns.filter((column) => column.name === name));
  const lists = table.rows.slice(0, 4).map((row) => {
    const figures = [...table.columns.slice(1, firstResult), ...wanted].map(({ name, unit }) =>
      html(
        "div",
        {},
        html("dt", {}, labels[name] ?? headingOf({ name, unit })),
        html("dd", { "data-column": name }, cellText(row[name], unit)),
      ),
    );
    return html("dl", {}, ...figures);
  });
  byId("readout").replaceChildren(
    ...lists,
    table.rows.length > lists.length ? `The first ${lists.length} of ${table.rows.length}.` : "",
  );
}

/**
 * @param {State} state
 * @param {Study} study
 * @param {AbortSignal} signal
 */
async function showCircuit(state, study, signal) {
  // A dialect may be unable to hold a wall that can be drawn all the same.
  const deck = api.run(netlistStudy(state), "cir", signal).then(
    (response) => response.text(),
    (error) => `* There is no netlist:\n* ${error.message}`,
  );
  const [lines, text] = await Promise.all([api.table(study, signal), deck]);
  signal.throwIfAborted();
  byId("netlist").textContent = text;
  if (isCable(state.case)) return lines;
  if (lines.rows.filter((row) => row.part === "load").length > 1)
    lines.notes.push("the case has several circuits, and this is the first");
  byId("schematic").replaceChildren(schematic(lines.rows));
  return lines;
}

/** @param {Shown} shown */
function showBesidePlot({ table, hint = "", canTake }) {
  byId("table").replaceChildren(...(table ? [table] : []));
  byId("hint").textContent = hint;
  byId("take").disabled = !canTake;
}

/**
 * @param {State} state
 * @param {AbortSignal} signal
 */
async function showJob(state, signal) {
  const { view } = state;
  const shown = await (view === "samples" ? showSamples : view === "bench" ? showBench : showSearch)(state, signal);
  byId("results").classList.toggle("plotless", !shown.figure);
  if (shown.figure) drawFigure(shown.figure, () => {});
  showBesidePlot(shown);
  showRemarks(shown.remarks ?? shown.figure);
}

/**
 * Throws if the server refuses, or if `signal` is raised.
 * @param {State} state
 * @param {(frequency: number) => void} picked
 * @param {AbortSignal} signal
 */
export async function showResults(state, picked, signal) {
  const view = viewOf(state);
  if (view.isJob) return showJob(state, signal);
  byId("results").classList.remove("plotless");
  showBesidePlot({});
  const study = studyOf(view, state, state.frequency);
  if (view.shows === "text") {
    const forms = await api.convert(tidy(state.case), state.files, signal);
    if (!hasDraft()) byId("toml").value = forms.toml;
    if (forms.fault) throw new Error(forms.fault);
    return clearResults();
  }
  const readout = view.figures && { freq: state.frequency };
  const main = await (view.shows === "circuit"
    ? showCircuit(state, study, signal)
    : api.figure({ ...study, readout }, signal));
  const figures = "plots" in main ? main.readout : undefined;
  if ("plots" in main) {
    await addOverlays(state, main, signal);
    if (figures && main.x.unit === "Hz") main.marks.push({ at: figures.rows[0].frequency_hz, label: "" });
    if (view.series) main.plots[0].y.label = "Share of the incident power";
    main.notes.push(...main.plots.map((plot) => plot.caption).filter(Boolean));
    drawFigure(main, picked);
  }
  if (figures && view.figures) showReadout(figures, view.figures);
  else byId("readout").replaceChildren();
  showRemarks({
    ...main,
    warnings: [...main.warnings, ...(figures?.warnings ?? []).filter(() => main.warnings.length === 0)],
  });
}

/** So that no figure is left standing beside a case that it does not belong to. */
export function clearResults() {
  byId("readout").replaceChildren();
  showBesidePlot({});
  showRemarks();
}

/**
 * @param {string} id Of an image that this view may lack.
 * @param {string | null | undefined} drawing
 */
function showPicture(id, drawing) {
  const image = document.getElementById(id);
  image?.toggleAttribute("hidden", !drawing);
  if (drawing) image?.setAttribute("src", `data:image/svg+xml,${encodeURIComponent(drawing)}`);
}

/**
 * While the case has a fault, the last box or cable stays, so that the form does not jump under a slider.
 * @param {State} state
 * @param {AbortSignal} signal
 */
export async function showDrawings(state, signal) {
  const ofCable = isCable(state.case);
  const forms = await api.convert(tidy(state.case), state.files, signal).catch(() => null);
  const isSound = forms !== null && !forms.fault;
  // The form may have gone from the wall to the cable meanwhile.
  if (signal.aborted || isCable(state.case) !== ofCable) return;
  // Its caption would give a free value as its lowest.
  if (forms) showPicture("drawing", hasFree(state.case.layer) ? null : forms.drawing);
  if (isSound) showPicture("box", forms.box);
  if (isSound) showPicture("cross-section", forms.drawing);
  for (const id of ["box", "cross-section"]) document.getElementById(id)?.classList.toggle("stale", !isSound);
}
