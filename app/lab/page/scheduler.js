import { stoppable, wasStopped } from "./jobs.js";

/** A run that has taken this long is given up when a newer one is asked for. That of a box must have time to end. */
const PATIENCE_MS = 600;

/**
 * Makes a job run once at a time, and once more after the last call. So a dragged slider is followed as fast as the
 * server answers, and no queue builds up. The button Stop drops what is due as well.
 * @param {(signal: AbortSignal) => Promise<void>} job
 * @param {(busy: boolean) => void} tell
 */
export function latestOnly(job, tell) {
  /** @type {AbortController | null} */
  let running = null;
  let due = false;

  async function work() {
    tell(true);
    while (due) {
      due = false;
      running = new AbortController();
      const own = running;
      const watch = setInterval(() => due && own.abort(), PATIENCE_MS);
      own.signal.addEventListener("abort", () => (due &&= !wasStopped(own.signal)));
      await stoppable(job, own).catch(reportError);
      clearInterval(watch);
    }
    running = null;
    tell(false);
  }

  return () => {
    due = true;
    if (!running) work();
  };
}
