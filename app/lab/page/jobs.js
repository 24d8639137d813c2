// The jobs that are running, and the button that stops them.

import { byId, messageOf } from "./dom.js";

/** A job that ends sooner shows no button. */
const MOMENT_MS = 500;

export const STOPPED = "The job was stopped.";

/** @type {Set<AbortController>} */
const running = new Set();
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;
let attempts = 0;

function hideIfIdle() {
  if (running.size > 0) return;
  clearTimeout(timer);
  timer = undefined;
  byId("working").hidden = true;
}

/**
 * Runs a job that the button may stop.
 * @template T
 * @param {(signal: AbortSignal) => T} job
 */
export async function stoppable(job, controller = new AbortController()) {
  timer ??= setTimeout(() => (byId("working").hidden = false), MOMENT_MS);
  running.add(controller);
  try {
    return await job(controller.signal);
  } finally {
    running.delete(controller);
    // Not at once, or the button would blink between a job and the one that it makes way for.
    setTimeout(hideIfIdle);
  }
}

export function stopAll() {
  for (const controller of running) controller.abort(new Error(STOPPED));
}

/**
 * Whether the button ended it, and not a newer job.
 * @param {AbortSignal} signal
 */
export const wasStopped = (signal) => signal.reason?.message === STOPPED;

/**
 * Runs what the user asked for, and says how it went.
 * @param {(signal: AbortSignal) => unknown} action It may give a message.
 */
export async function attempt(action) {
  const say = (/** @type {string} */ textContent, className = "") =>
    Object.assign(byId("status"), { textContent, className });
  const controller = new AbortController();
  say("Working…");
  ++attempts;
  try {
    const outcome = await stoppable(action, controller);
    say((typeof outcome === "string" && outcome) || (attempts > 1 ? "Working…" : ""));
  } catch (error) {
    if (controller.signal.aborted) say(STOPPED);
    else say(messageOf(error), "failed");
  } finally {
    --attempts;
  }
}
