// Ties the controls to the state, and the state to the results.

import * as api from "./api.js";
import { byId, html, messageOf } from "./dom.js";
import { drawEditor } from "./editor.js";
import { clearErrors, entry, fieldsOf, showErrorInPlace } from "./fields.js";
import { download, openFiles, saveCase } from "./files.js";
import { checkWithNgspice, rememberedFigure } from "./overlays.js";
import { PULSES } from "./presets.js";
import { roughValue, withUnit } from "./quantity.js";
import { clearResults, showDrawing, showResults } from "./results.js";
import { latestOnly } from "./scheduler.js";
import { editable, keepInAddress, stateInAddress, stateOf, tidy } from "./state.js";
import { offeredViews, studyOf, VIEWS } from "./views.js";

const start = await api.start();
let state = stateOf({ case: start.case, files: start.files });
/** What the frequency's slider was last made for. */
let probedBand = "";
let addressTimer = 0;

/** @param {number} frequency */
function pickFrequency(frequency) {
  state.frequency = withUnit(frequency, "Hz", 3);
  probedBand = "";
  refresh();
}

/**
 * Fits the frequency's slider to the case's band, and brings the frequency into a band that is new.
 * @param {AbortSignal} signal
 */
async function drawProbe(signal) {
  const { sweep, source } = state.case;
  const band = JSON.stringify([sweep, source.kind, source.guide, source.width, state.view]);
  if (band === probedBand) return;
  const view = VIEWS[state.view].optional ? VIEWS[state.view] : VIEWS.se;
  const { x } = (await rememberedFigure(studyOf(view, state, ""), signal)).plots[0].traces[0];
  const [low, high] = [x[0], x[x.length - 1]];
  const now = roughValue(state.frequency, "Hz");
  if (now < low * 0.999 || now > high * 1.001)
    state.frequency = withUnit(Math.sqrt(low * high), "Hz", high > 100 * low ? 1 : high > low ? 3 : 9);
  const set = (/** @type {unknown} */ text) => {
    state.frequency = String(text ?? "");
    refresh();
  };
  byId("probe").replaceChildren(
    entry({ place: "freq", label: "At frequency", value: state.frequency, set }, { low, high, unit: "Hz" }),
  );
  probedBand = band;
}

const refresh = latestOnly(
  async (signal) => {
    clearTimeout(addressTimer);
    addressTimer = setTimeout(() => keepInAddress(state), 250);
    let fault = "";
    try {
      if (!byId("figures").hidden) await drawProbe(signal);
      await showResults(state, pickFrequency, signal);
    } catch (error) {
      if (signal.aborted) return;
      fault = messageOf(error);
      clearResults();
    }
    clearErrors();
    showErrorInPlace(fault);
    byId("fault").textContent = fault;
    byId("results").classList.toggle("stale", fault !== "");
    if (fault === "") await showDrawing(state).catch(() => {});
  },
  (busy) => document.querySelector("main")?.setAttribute("aria-busy", String(busy)),
);

function drawTabs() {
  const ids = offeredViews(state.case);
  const open = (/** @type {string} */ id) => {
    state.view = id;
    rebuild(`tab-${id}`);
  };
  const tabs = ids.map((id, i) => {
    const onkeydown = (/** @type {KeyboardEvent} */ { key }) => {
      const to = { ArrowLeft: i - 1, ArrowRight: (i + 1) % ids.length, Home: 0, End: -1 }[key];
      if (to !== undefined) open(ids.at(to) ?? id);
    };
    const chosen = id === state.view;
    const attributes = {
      id: `tab-${id}`,
      role: "tab",
      "aria-selected": String(chosen),
      "aria-controls": "view",
      tabindex: chosen ? 0 : -1,
    };
    return html("button", { ...attributes, onclick: () => open(id), onkeydown }, VIEWS[id].name);
  });
  byId("tabs").replaceChildren(...tabs);
  byId("view").setAttribute("aria-labelledby", `tab-${state.view}`);
}

function drawOverlayList() {
  const chip = (/** @type {string} */ name, /** @type {() => unknown} */ remove) => {
    const onclick = () => {
      remove();
      rebuild("pin");
    };
    return html("button", { "aria-label": `Remove ${name}`, onclick }, `${name} ✕`);
  };
  byId("overlays").replaceChildren(
    ...state.pins.map((pin, i) => chip(pin.label, () => state.pins.splice(i, 1))),
    ...(state.measured ? [chip(state.measured.name, () => (state.measured = null))] : []),
  );
}

function drawNetlistOptions() {
  const onchange = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    state.netlist.subckt = target.checked;
    refresh();
  };
  byId("dialect").replaceChildren(
    ...fieldsOf(state.netlist, ["dialect", "form"], "netlist", refresh),
    html(
      "label",
      {},
      html("input", { type: "checkbox", id: "subckt", checked: state.netlist.subckt, onchange }),
      " subcircuit only",
    ),
  );
}

/**
 * Makes every control anew, after a change that is more than one value.
 * @param {string} [focus] The id of the control that is then to have the focus.
 */
function rebuild(focus) {
  const offered = offeredViews(state.case);
  if (!offered.includes(state.view)) state.view = offered.find((id) => VIEWS[id].optional) ?? "se";
  const view = VIEWS[state.view];
  if (view.section === "pulse") state.case.pulse ??= { ...PULSES["hemp-e1"] };
  drawEditor({ case: state.case, materials: start.materials, changed: refresh, rebuilt: rebuild }, view.section);
  drawTabs();
  drawOverlayList();
  drawNetlistOptions();
  byId("about").textContent = view.about;
  for (const part of document.querySelectorAll("[data-in]"))
    part.toggleAttribute("hidden", part.getAttribute("data-in") !== (view.shows ?? "plot"));
  byId("figures").hidden = !view.figures && !view.atOneFrequency;
  byId("pin").disabled = Boolean(view.shows ?? view.atOneFrequency);
  if (focus) document.getElementById(focus)?.focus({ preventScroll: focus.startsWith("tab") });
  refresh();
}

/**
 * Runs what the user asked for, and says how it went.
 * @param {() => unknown} action It may give a message.
 */
async function attempt(action) {
  byId("status").className = "";
  byId("status").textContent = "Working…";
  try {
    const outcome = await action();
    byId("status").textContent = typeof outcome === "string" ? outcome : "";
  } catch (error) {
    byId("status").className = "failed";
    byId("status").textContent = messageOf(error);
  }
}

/** @param {State} fresh */
function replaceState(fresh) {
  state = fresh;
  probedBand = "";
  rebuild();
}

/** @param {FileList | undefined} list */
function take(list) {
  const files = [...(list ?? [])];
  return attempt(() => openFiles(state, files).finally(() => replaceState(state)));
}

function pin() {
  const numbers = state.pins.map((each) => parseInt(each.label.slice(4)) || 0);
  const layers = state.case.layer.map((/** @type {Keys} */ layer) =>
    [layer.material, layer.thickness ?? layer.sheet_resistance].filter((part) => typeof part === "string").join(" "),
  );
  const label = `pin ${Math.max(0, ...numbers) + 1}${layers.length === 1 && layers[0] ? `: ${layers[0]}` : ""}`;
  state.pins = [...state.pins.slice(-3), structuredClone({ label, case: tidy(state.case), files: state.files })];
  rebuild("pin");
  return "Pinned. Now change the wall, and compare.";
}

/** @type {Record<string, () => unknown>} */
const BUTTONS = {
  pin,
  open: () => byId("files").click(),
  measure: () => byId("files").click(),
  save: () => saveCase(state),
  async link() {
    if (!(await keepInAddress(state)))
      throw new Error("The files are too large for a link. Hand out the saved case and its files.");
    await navigator.clipboard.writeText(location.href);
    return "The link is copied. It opens wherever a lab runs on this port.";
  },
  async check() {
    if (state.view !== "pulse") state.view = "se";
    await checkWithNgspice(state).finally(() => rebuild("check"));
  },
  async apply() {
    state.case = editable((await api.convert(byId("toml").value, state.files)).case);
    replaceState(state);
  },
};

for (const [id, action] of Object.entries(BUTTONS)) byId(id).addEventListener("click", () => attempt(action));
for (const button of document.querySelectorAll("[data-download]")) {
  button.addEventListener("click", () => attempt(() => download(state, button.getAttribute("data-download") ?? "")));
}
byId("editor").addEventListener("submit", (event) => event.preventDefault());
byId("files").addEventListener("change", () => take(byId("files").files).then(() => (byId("files").value = "")));
for (const name of ["dragover", "dragleave", "drop"]) {
  addEventListener(name, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dropping", name === "dragover");
    if (name === "drop") take(/** @type {DragEvent} */ (event).dataTransfer?.files);
  });
}

byId("examples").append(
  html("option", { value: "" }, "Lessons…"),
  ...start.examples.map((example, i) => html("option", { value: i }, example.title)),
);
byId("examples").addEventListener("change", () => {
  const chosen = byId("examples").value;
  if (chosen !== "") replaceState(stateOf({ case: start.examples[Number(chosen)], files: {} }));
});

// So that the same lesson can be chosen again.
byId("examples").addEventListener("blur", () => (byId("examples").value = ""));
byId("toml").addEventListener("change", () => attempt(BUTTONS.apply));

async function openAddress() {
  try {
    replaceState((await stateInAddress()) ?? state);
  } catch (error) {
    replaceState(stateOf({ case: start.case, files: start.files }));
    throw error;
  }
}
addEventListener("hashchange", () => attempt(openAddress));
await attempt(openAddress);
