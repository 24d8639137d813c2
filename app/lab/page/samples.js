// The view Samples: what instruments' files say by themselves, with no case.

import * as api from "./api.js";
import { messageOf } from "./dom.js";
import { picked, readingOf } from "./options.js";
import { rememberedFigure } from "./overlays.js";
import { kindOf, SECTIONS } from "./sections.js";
import { changeSides, isCable } from "./sides.js";
import { sweepOver } from "./state.js";
import { tableOfResults } from "./table.js";

export const USUAL_COATS = "1 mm:5 mm:5";

/** Starts the name of a material that was made of a sample, and of its table. */
export const MEASURED = "measured-";

/** The summaries' columns, with the names that papers give them. */
const SUMMARY = {
  sample: "sample",
  mean_se_db: "SE_T",
  mean_mismatch_db: "SE_R",
  mean_dissipation_db: "SE_A",
  min_se_db: "least SE_T",
  se_db_per_mm: "SE_T/t",
  sse_db_cm3_per_g: "SSE",
  sse_db_cm2_per_g: "SSE/t",
  mean_s11_db: "S11",
  mean_eps_real: "ε′",
  mean_eps_loss: "ε″",
  mean_mu_real: "µ′",
  mean_mu_loss: "µ″",
  mean_sigma_s_per_m: "σ",
  mean_tan_delta: "tan δ",
  min_s11_db: "deepest RL",
  min_s11_at_hz: "at",
  min_s11_thickness_m: "with",
  bandwidth_hz: "band below -10 dB",
  bandwidth_from_hz: "from",
  bandwidth_thickness_m: "with",
};

/**
 * Adds files, each in place of any of its name.
 * @param {Samples} samples
 * @param {DataFile[]} added
 */
export function addSamples({ files }, added) {
  for (const file of added) {
    const same = files.find(({ name }) => name === file.name);
    if (same) same.text = file.text;
    else files.push({ ...file });
  }
}

/**
 * One value for all, or a list with one for each. None if no sample has one.
 * @param {Samples} samples
 * @param {"thickness" | "density"} name
 */
function forEachFile({ files, options }, name) {
  const values = files.map((file) => file[name] ?? options[name]);
  if (new Set(values).size === 1) return values[0];
  if (values.includes(undefined))
    throw new Error(`sample ${values.indexOf(undefined) + 1} ${name}: is missing; give one for each, or one for all`);
  return values.join("; ");
}

/**
 * @param {Samples} samples
 * @param {boolean} summary
 * @returns {Study}
 */
export function samplesStudy(samples, summary) {
  if (samples.files.length === 0) throw new Error("There is no sample yet. Drop its file on the page.");
  const { shows, options: given } = samples;
  const { options, files } = readingOf(samples.files, shows === "shielding" ? samples : { options: given });
  Object.assign(options, { summary, freq: given.from || given.to ? `${given.from ?? ""}:${given.to ?? ""}` : null });
  if (shows === "shielding") {
    if (summary)
      for (const name of /** @type {const} */ (["thickness", "density"])) options[name] = forEachFile(samples, name);
    return { command: "measure", options, files };
  }
  Object.assign(options, picked(given, ["fixture", "offsets", "method", "branch"]));
  options.thickness = forEachFile(samples, "thickness");
  if (!options.fixture) throw new Error("samples fixture: is missing; choose the line that held the samples");
  if (!options.thickness) throw new Error("samples thickness: is missing; give it, as in 2 mm");
  if (shows === "absorber") options["reflection-loss"] = given["reflection-loss"] ?? USUAL_COATS;
  return { command: "extract", options, files };
}

/**
 * The message with the place of its field. A fault in a list is found by trying each sample's own value alone.
 * @param {string} message
 * @param {Samples} samples
 * @param {AbortSignal} signal
 */
async function placed(message, samples, signal) {
  const name = /** @type {"thickness" | "density" | undefined} */ (/^--(thickness|density):/.exec(message)?.[1]);
  for (const [i, file] of samples.files.entries()) {
    if (!name || file[name] === undefined) continue;
    const fault = await api.table(samplesStudy({ ...samples, files: [file] }, true), signal).then(() => "", messageOf);
    if (fault.startsWith(`--${name}:`)) return fault.replace("--", `sample ${i + 1} `);
  }
  return message.replace(/^--(?=[\w-]+:)/, "samples ");
}

/**
 * @param {State} state
 * @param {AbortSignal} signal
 * @returns {Promise<Shown>}
 */
export async function showSamples({ samples }, signal) {
  if (samples.files.length === 0) return { hint: "Drop your instrument's files on the page, one for each sample." };
  const isScan = (/** @type {Figure} */ figure) => figure.x.unit !== "Hz";
  try {
    const figure = structuredClone(await rememberedFigure(samplesStudy(samples, false), signal));
    for (const plot of figure.plots) Object.assign(plot, { heading: plot.caption, caption: "" });
    if (isScan(figure)) return { figure };
    const summary = await api.table(samplesStudy(samples, true), signal);
    const table = tableOfResults(summary, SUMMARY, 4);
    if (samples.shows !== "absorber") table.createCaption().append("Means over the band");
    // What the curves' findings say of a material, the table holds.
    const findings = samples.shows === "shielding" ? figure.findings : [];
    const [notes, warnings] = [figure.notes.concat(summary.notes), figure.warnings.concat(summary.warnings)];
    return { figure, table, remarks: { findings, notes, warnings, misses: [] } };
  } catch (cause) {
    throw new Error(await placed(messageOf(cause), samples, signal), { cause });
  }
}

/**
 * Makes a sample's extracted table a material of the wall's case, and sets the frequencies to those that it covers.
 * @param {State} state
 * @param {Sample} sample
 * @param {"wall" | number} target The whole wall, or the index of a layer, which may be one past the last.
 * @param {AbortSignal} signal
 */
export async function useSample(state, sample, target, signal) {
  /** @type {Samples} */
  const alone = { ...state.samples, files: [sample], shows: "material" };
  const text = await (await api.run(samplesStudy(alone, false), "csv", signal)).text();
  const [band] = (await api.table(samplesStudy(alone, true), signal)).rows;
  if (isCable(state.case)) await changeSides(state, signal);

  const material = `${MEASURED}${sample.name.replace(/\.[^.]*$/, "")}`;
  state.files[`${material}.csv`] = text;
  const definition = { table: `${material}.csv`, density: forEachFile(alone, "density") };
  const { case: question } = state;
  question.material = { ...question.material, [material]: definition };
  if (target === "wall") question.layer = [];
  const index = target === "wall" ? 0 : target;
  const old = question.layer[index];
  const isSlab = old && kindOf(SECTIONS.layer, old)?.name === "slab";
  question.layer[index] = { material, thickness: (isSlab && old.thickness) || forEachFile(alone, "thickness") };
  question.sweep = sweepOver(band.from_hz, band.to_hz);
  state.view = "se";
  return `Layer ${index + 1} is of ${material}, over the band that was measured. Back undoes it.`;
}
