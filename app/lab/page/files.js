// Files into the page, and out of it.

import * as api from "./api.js";
import { benchStudy } from "./bench.js";
import { html, messageOf } from "./dom.js";
import { hasFree } from "./free.js";
import { measurementStudy, overlaidStudy, rememberedFigure } from "./overlays.js";
import { addSamples, MEASURED, samplesStudy } from "./samples.js";
import { searchDownload } from "./search.js";
import { takeCase } from "./sides.js";
import { editable, forgetMeasurement, tidy } from "./state.js";
import { homeOf, netlistStudy, studyOf, viewFor, viewOf, VIEWS } from "./views.js";

/**
 * @param {unknown} title
 * @param {string} ending
 */
function fileName(title, ending) {
  const words = String(title ?? "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return `${words?.join("-").slice(0, 60) ?? "shield"}.${ending}`;
}

/**
 * @param {string} name
 * @param {Blob} content
 */
export function offer(name, content) {
  const href = URL.createObjectURL(content);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * The names of the case's tables that the lab made of samples, so that the user has no copy of them.
 * @param {Question} question
 */
export function madeTables({ case: question, files }) {
  return Object.keys(files).filter((name) => name.startsWith(MEASURED) && JSON.stringify(question).includes(name));
}

/**
 * @param {State} state
 * @param {AbortSignal} signal
 */
export async function saveCase(state, signal) {
  const { toml } = await api.convert(tidy(state.case), state.files, signal);
  offer(fileName(state.case.title, "toml"), new Blob([toml]));
  const made = madeTables(state);
  // A browser holds back a second download of one click, and all that follow it.
  return made.length > 0 ? `Download ${made.join(" and ")} too, which the case needs beside it.` : "";
}

/**
 * @param {State} state
 * @param {string} kind A format, or "summary".
 * @param {AbortSignal} signal
 */
function downloadStudy(state, kind, signal) {
  if (state.view === "samples") return samplesStudy(state.samples, kind === "summary");
  if (state.view === "bench") return benchStudy(state, signal);
  if (viewOf(state).searches) return searchDownload(state, kind);
  const view = kind === "s2p" ? VIEWS.se : viewOf(state);
  if (kind === "cir" || (kind === "html" && view.shows === "circuit")) return netlistStudy(state);
  return (kind === "html" && overlaidStudy(state)) || studyOf(view, state, state.frequency);
}

/**
 * @param {State} state
 * @param {string} kind A format, or "summary".
 * @param {AbortSignal} signal
 */
export async function download(state, kind, signal) {
  const format = kind === "summary" ? "csv" : kind;
  const titles = { samples: `samples ${state.samples.shows} ${format === kind ? "" : kind}`, bench: state.bench.shows };
  const title = /** @type {Keys} */ (titles)[state.view] ?? state.case.title;
  const leavesPins = state.pins.length > 0 && !viewOf(state).isJob;
  const content = await (await api.run(await downloadStudy(state, kind, signal), format, signal)).blob();
  offer(fileName(title, format === "cir" && state.netlist.subckt ? "lib" : format), content);
  return leavesPins ? "The file is of the present case, without the pins. A link holds those too." : "";
}

/**
 * One is the case's measurement, and several are samples.
 * @param {State} state
 * @param {DataFile[]} data
 * @param {AbortSignal} signal
 */
async function takeData(state, data, signal) {
  if (viewFor(state, state.view) === "fit") {
    if (data.length > 1)
      throw new Error("A fit takes one measurement. Drop its reference and its noise on their own rows of the form.");
    state.measured = data[0];
    return;
  }
  if (state.view === "samples" || data.length > 1) {
    addSamples(state.samples, data);
    state.view = "samples";
    return;
  }
  const [file] = data;
  await rememberedFigure(measurementStudy(file, state.case, {}), signal).catch((cause) => {
    throw new Error(
      `The case does not name ${file.name}; if it is a table, open its case first. As a measurement: ${messageOf(cause)}`,
      { cause },
    );
  });
  forgetMeasurement(state);
  state.measured = file;
  if (hasFree(state.case)) state.view = "fit";
  else if (!["power", "enclosure", "room"].includes(state.view)) state.view = homeOf(state.case);
}

/**
 * Takes a case, the tables and libraries that it names, or measurements.
 * @param {State} state
 * @param {DataFile[]} opened
 * @param {AbortSignal} signal
 */
export async function openFiles(state, opened, signal) {
  const isNamedIn = (/** @type {string} */ text, /** @type {string} */ name) =>
    [`${name}"`, `${name}'`].some((end) => text.includes(end));
  const current = JSON.stringify([state.case, state.files]);
  const isPart = (/** @type {string} */ name) =>
    isNamedIn(current, name) || opened.some((other) => other.name !== name && isNamedIn(other.text, name));
  const question = opened.find(({ name }) => /\.toml$/i.test(name) && !isPart(name));
  if (question) {
    const held = Object.entries({ ...state.aside?.files, ...state.files });
    const kept = held.filter(([name]) => isNamedIn(question.text, name));
    takeCase(state, editable((await api.convert(question.text, {}, signal)).case), Object.fromEntries(kept));
    state.view = "";
  }
  for (const file of opened.filter(({ name }) => isPart(name))) state.files[file.name] = file.text;
  const data = opened.filter((file) => file !== question && !isPart(file.name));
  if (data.length > 0) await takeData(state, data, signal);
}
