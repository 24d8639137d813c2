// Ties the controls to the state, and the state to the results.

import * as api from "./api.js";
import { takeRuns } from "./bench.js";
import { drawControls, drawViewHead } from "./controls.js";
import { byId, html, messageOf } from "./dom.js";
import { applyDraft, hasDraft, markDraft } from "./draft.js";
import { drawEditor } from "./editor.js";
import { clearErrors, showErrorInPlace } from "./fields.js";
import { download, openFiles, saveCase } from "./files.js";
import { attempt, stopAll, STOPPED, wasStopped } from "./jobs.js";
import { BENCH_SETUP, drawLesson, LESSON_FILES, lessonNames } from "./lesson.js";
import { copyLink, fragmentIn, keepInAddress, showLinkField, stateInAddress, stateInLink } from "./links.js";
import { CHECKED_VIEWS, checkWithNgspice, pinOf } from "./overlays.js";
import { drawProbe, forgetProbe } from "./probe.js";
import { withUnit } from "./quantity.js";
import { clearResults, showDrawings, showResults } from "./results.js";
import { latestOnly } from "./scheduler.js";
import { canSearch, search, takeOutcome } from "./search.js";
import { learn } from "./sections.js";
import { changeSides, isCable } from "./sides.js";
import { stateOf } from "./state.js";
import { drawTabs } from "./tabs.js";
import { homeOf, isViewOf, viewFor, viewOf } from "./views.js";

const start = await api.start();
learn(start.sections);
Object.assign(LESSON_FILES, start.lessonFiles);
let state = stateOf({ case: start.case, files: start.files });
let addressTimer = 0;

/** @param {number} frequency */
function pickFrequency(frequency) {
  state.frequency = withUnit(frequency, "Hz", 3);
  forgetProbe();
  refresh();
}

function keepInAddressSoon() {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => keepInAddress(state), 250);
}

const refresh = latestOnly(
  async (signal) => {
    keepInAddressSoon();
    drawViewHead(state);
    byId("run").disabled = Boolean(viewOf(state).searches) && !canSearch(state);
    const drawings = showDrawings(state, signal);
    let fault = "";
    try {
      if (!byId("figures").hidden) await drawProbe(state, refresh, signal);
      await showResults(state, pickFrequency, signal);
    } catch (error) {
      if (signal.aborted && !wasStopped(signal)) return drawings;
      fault = signal.aborted ? `${STOPPED} Any change starts it again, as does the view's tab.` : messageOf(error);
      clearResults();
    }
    clearErrors();
    showErrorInPlace(fault);
    byId("fault").textContent = fault;
    byId("results").classList.toggle("stale", fault !== "");
    await drawings;
  },
  (busy) => document.querySelector("main")?.setAttribute("aria-busy", String(busy)),
);

/** @param {string} id */
function openView(id) {
  return act(async (signal) => {
    const said = isViewOf(id, state.case) ? "" : await changeSides(state, signal).finally(forgetProbe);
    rebuild(`tab-${id}`, id);
    return said;
  });
}

function removeCable() {
  return act(async (signal) => {
    await keepInHistory();
    await changeSides(state, signal);
    delete state.aside;
    forgetProbe();
    rebuild("add-cable");
    return "The cable is removed. Back brings it again.";
  });
}

const LESSON_ACTIONS = {
  open: (/** @type {string} */ name) =>
    name === BENCH_SETUP
      ? openView("bench")
      : undoable((signal) => openFiles(state, [{ name, text: LESSON_FILES[name] }], signal)),
  close: () =>
    act(async () => {
      await keepInHistory();
      delete state.lesson;
      rebuild("examples");
    }),
};

/**
 * Makes every control anew, after a change that is more than one value.
 * @param {string} [focus] The id of the control that is then to have the focus.
 * @param {string} [wanted] The view to go to.
 */
function rebuild(focus, wanted = state.view) {
  state.view = viewFor(state, wanted);
  if (state.view === "pulse") state.case.pulse ??= {};
  const { case: question, files, measured, view } = state;
  const actions = { changed: refresh, rebuilt: rebuild, open: openView, removeCable, undoable };
  const editing = { case: question, files, measured, view, materials: start.materials, ...actions };
  drawLesson(state.lesson, LESSON_ACTIONS);
  drawEditor(state, editing);
  drawTabs(state, openView);
  drawControls(state, editing);
  if (focus) document.getElementById(focus)?.focus({ preventScroll: focus.startsWith("tab") });
  refresh();
}

/** @param {State} fresh */
function replaceState(fresh) {
  state = fresh;
  markDraft(false);
  forgetProbe();
  rebuild();
}

/**
 * Attempts an action on the case, which must first take in any text that has been typed.
 * @param {Action} action
 */
function act(action) {
  return attempt(async (signal) => {
    // Text may turn a cable into a wall, and so take the place of the one that is put aside.
    if (hasDraft() && state.aside) await keepInHistory();
    if (hasDraft()) await applyDraft(state, signal).then(() => replaceState(state));
    return action(signal);
  });
}

/** So that Back returns to the present case. */
async function keepInHistory() {
  await keepInAddress(state);
  history.pushState(null, "", location.href);
}

/**
 * For an action that changes much of the state.
 * @param {Action} action
 */
function undoable(action) {
  return act(async (signal) => {
    await keepInHistory();
    try {
      return await action(signal);
    } finally {
      replaceState(state);
    }
  });
}

/** @param {FileList | undefined} list */
function take(list) {
  const files = [...(list ?? [])];
  return undoable(async (signal) =>
    openFiles(state, await Promise.all(files.map((file) => api.dataFile(file, signal))), signal),
  );
}

/** @type {Record<string, Action>} */
const BUTTONS = {
  pin() {
    state.pins = [...state.pins.slice(-3), pinOf(state)];
    rebuild("pin");
    return `Pinned. Now change the ${isCable(state.case) ? "cable" : "wall"}, and compare.`;
  },
  open: () => byId("files").click(),
  measure: () => byId("files").click(),
  save: (signal) => saveCase(state, signal),
  link: () => copyLink(state),
  paste: () => showLinkField("Paste the link here.", ""),
  async check(signal) {
    if (!CHECKED_VIEWS.includes(state.view)) state.view = homeOf(state.case);
    await checkWithNgspice(state, signal).finally(() => rebuild("check"));
  },
  apply: () => byId("toml").focus(),
};

for (const [id, action] of Object.entries(BUTTONS)) byId(id).addEventListener("click", () => act(action));
for (const button of document.querySelectorAll("[data-download]")) {
  button.addEventListener("click", () =>
    act((signal) => download(state, button.getAttribute("data-download") ?? "", signal)),
  );
}
byId("run").addEventListener("click", () =>
  state.view === "bench"
    ? undoable((signal) => takeRuns(state, signal))
    : act((signal) => search(state, signal).then(refresh)),
);
byId("take").addEventListener("click", () =>
  undoable(() => {
    takeOutcome(state);
    return "The values that were found are now the case. Back undoes it.";
  }),
);
byId("stop").addEventListener("click", () => {
  stopAll();
  keepInAddressSoon();
});
byId("curves").addEventListener("change", ({ target }) => {
  state.showsFields = target === byId("show-fields");
  refresh();
});
byId("editor").addEventListener("submit", (event) => event.preventDefault());
byId("files").addEventListener("change", () => take(byId("files").files).then(() => (byId("files").value = "")));
for (const name of ["dragover", "dragleave", "drop"]) {
  addEventListener(name, (event) => {
    // A row of the form that takes a file has dealt with it already.
    const isTaken = event.defaultPrevented;
    event.preventDefault();
    document.body.classList.toggle("dropping", name === "dragover");
    if (name === "drop" && !isTaken) take(/** @type {DragEvent} */ (event).dataTransfer?.files);
  });
}

/** @param {string} fragment */
function openLink(fragment) {
  byId("link-dialog").close();
  return undoable(async () => void (state = await stateInLink(fragment)));
}

addEventListener("paste", (event) => {
  const fragment = fragmentIn(event.clipboardData?.getData("text") ?? "");
  if (!fragment) return;
  event.preventDefault();
  openLink(fragment);
});
// Some keyboards of phones type what they paste.
byId("link-text").addEventListener("input", () => {
  const fragment = fragmentIn(byId("link-text").value);
  if (fragment) openLink(fragment);
  else byId("link-words").textContent = "This is no link of the lab's. One ends in #1. and a long row of letters.";
});
byId("licences").hidden = byId("notices").textContent === "";
byId("licences").addEventListener("click", () => byId("notices-dialog").showModal());

byId("examples").append(
  html("option", { value: "" }, "Lessons…"),
  ...start.examples.map((example, i) => html("option", { value: i }, example.title)),
);
byId("examples").addEventListener("change", () => {
  const chosen = byId("examples").value;
  if (chosen === "") return;
  act(async () => {
    await keepInHistory();
    replaceState(stateOf({ case: start.examples[Number(chosen)], files: {}, lesson: lessonNames()[Number(chosen)] }));
    byId("lesson").querySelector("h2")?.scrollIntoView({ block: "nearest" });
  });
});

// So that the same lesson can be chosen again.
byId("examples").addEventListener("blur", () => (byId("examples").value = ""));
byId("toml").addEventListener("input", () => markDraft(true));
byId("discard").addEventListener("click", () => attempt(() => replaceState(state)));

async function openAddress() {
  clearTimeout(addressTimer);
  try {
    replaceState((await stateInAddress()) ?? state);
  } catch (error) {
    replaceState(stateOf({ case: start.case, files: start.files }));
    throw error;
  }
}
addEventListener("popstate", () => attempt(openAddress));
await attempt(openAddress);
