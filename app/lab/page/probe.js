// The one frequency at which the figures, the fields and the circuit are taken.

import * as api from "./api.js";
import { byId } from "./dom.js";
import { entry } from "./fields.js";
import { roughValue, withUnit } from "./quantity.js";
import { homeOf, studyOf, VIEWS } from "./views.js";

/** What the control was last made for. */
let made = { settings: "", band: "" };

export function forgetProbe() {
  made = { settings: "", band: "" };
}

/**
 * Fits the control to the case's band, and brings the frequency into a band that is new.
 * @param {State} state
 * @param {() => void} changed
 * @param {AbortSignal} signal
 */
export async function drawProbe(state, changed, signal) {
  const { sweep, source } = state.case;
  const view = VIEWS[VIEWS[state.view].optional ? state.view : homeOf(state.case)];
  const settings = JSON.stringify([sweep, source.kind, source.guide, source.width, view.name]);
  if (settings === made.settings) return;
  const { band } = await api.convert(studyOf(view, state, "").case ?? {}, state.files, signal);
  if (!band) return;
  const [low, high] = band;
  const now = roughValue(state.frequency, "Hz");
  if (String(band) !== made.band && (now < low * 0.999 || now > high * 1.001)) {
    state.frequency = withUnit(Math.sqrt(low * high), "Hz", high > 100 * low ? 1 : high > low ? 3 : 12);
  }
  const set = (/** @type {unknown} */ text) => {
    state.frequency = String(text ?? "");
    changed();
  };
  const binding = { place: "freq", label: "At frequency", value: state.frequency, set };
  byId("probe").replaceChildren(entry(binding, high > low ? { low, high, unit: "Hz" } : undefined));
  made = { settings, band: String(band) };
}
