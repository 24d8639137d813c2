#!/usr/bin/env node
// The npm package's command. The program runs in a worker, so that this thread hears Ctrl-C and can tidy up.

import { rmSync, writeSync } from "node:fs";
import { constants } from "node:os";
import { Worker } from "node:worker_threads";

import { wordsForWindows } from "./windows.js";

/** Longer than a stopped search takes to round off its best so far. */
const PATIENCE_MS = 3000;
const FAILED = 3;

const given = process.argv.slice(2);
/** @type {ProgramStart} */
const workerData = {
  words: process.platform === "win32" ? wordsForWindows(given) : given,
  stopSignal: new Int32Array(new SharedArrayBuffer(4)),
};
// The program writes to the descriptors itself. Node's own streams on them would make them non-blocking.
const worker = new Worker(new URL("program.cjs", import.meta.url), {
  workerData,
  stdout: true,
  stderr: true,
  resourceLimits: { stackSizeMb: 16 },
});

/** @type {string[]} */
const drafts = [];

/**
 * @param {string} message
 * @param {number} status
 */
function giveUp(message, status) {
  for (const path of drafts) rmSync(path, { force: true });
  writeSync(2, `error: ${message}; no file was changed\n`);
  // An exit would wait for a worker that is held up in a read.
  if (status > 128) process.removeAllListeners().kill(process.pid, status - 128);
  process.exit(status);
}

worker.on("message", (/** @type {{draft: string} | {status: number}} */ message) => {
  if ("draft" in message) drafts.push(message.draft);
  else process.exit(message.status);
});
worker.on("error", (error) => giveUp(`the calculation crashed (${error})`, FAILED));
for (const name of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
  process.on(name, () => {
    Atomics.store(workerData.stopSignal, 0, constants.signals[name]);
    setTimeout(() => giveUp("interrupted", 128 + constants.signals[name]), PATIENCE_MS);
  });
}
