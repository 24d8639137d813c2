// Runs the command line's module, in the worker that main.js starts.

import { spawn } from "node:child_process";
import { readFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";

import startProgram from "built:cli";

import { ENDINGS, hostIn } from "../host.js";
import { mendDisk } from "./disk.js";

/** @type {ProgramStart} */
const { words, stopSignal } = workerData;

/** @param {string} name */
const binaryOf = (name) => readFileSync(join(__dirname, `${name}.wasm`));

/** @type {Surroundings["within"]} */
function within(seconds, work) {
  try {
    return runInNewContext("work()", { work }, { timeout: Math.ceil(1000 * seconds) });
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return ENDINGS.timedOut;
    throw error;
  }
}

/** @param {boolean} inBrowser */
function showLab(inBrowser) {
  const page = join(__dirname, "shieldline-lab.html");
  writeSync(1, `The lab is the file ${page}\nIt opens in any browser, and may be copied.\n`);
  const opener = process.platform === "win32" ? "explorer" : process.platform === "darwin" ? "open" : "xdg-open";
  // If there is no desktop, its name has been printed all the same.
  if (inBrowser) spawn(opener, [page], { detached: true, stdio: "ignore" }).on("error", () => {});
}

startProgram({
  wasmBinary: binaryOf("cli"),
  host: hostIn({ binaryOf, within }),
  terminal: { stopSignal: () => Atomics.load(stopSignal, 0), showLab },
}).then((program) => {
  mendDisk(program.FS, (draft) => parentPort?.postMessage({ draft }));
  parentPort?.postMessage({ status: program.callMain([...words]) });
});
