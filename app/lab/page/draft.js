// Text that has been typed in the view Case, and is not yet the case. The form rests meanwhile, so that neither
// overwrites the other.

import * as api from "./api.js";
import { byId } from "./dom.js";
import { takeCase } from "./sides.js";
import { editable } from "./state.js";

/** @param {boolean} pending */
export function markDraft(pending) {
  byId("editor").inert = pending;
  byId("apply").disabled = byId("discard").disabled = !pending;
}

export function hasDraft() {
  return byId("editor").inert;
}

/**
 * Throws if the text is not TOML, and then keeps it.
 * @param {State} state
 * @param {AbortSignal} signal
 */
export async function applyDraft(state, signal) {
  takeCase(state, editable((await api.convert(byId("toml").value, state.files, signal)).case), { ...state.files });
  markDraft(false);
}
