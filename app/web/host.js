// The JavaScript around the program's module, in a browser and in Node alike. host.hpp is the other side.

import gnuplot from "built:gnuplot";
import ngspice from "built:ngspice";

/** @type {Record<string, {start: ModuleFactory, words: string[]}>} */
const HELPERS = {
  ngspice: { start: ngspice, words: [] },
  gnuplot: { start: gnuplot, words: ["-d", "script"] },
};

/** As the `Ending` of host.cpp. */
export const ENDINGS = { done: 0, failed: 1, crashed: 2, timedOut: 3 };

const decoder = new TextDecoder();

/**
 * Runs ngspice or gnuplot in a new instance, which sees only the files that it is given.
 * @param {Uint8Array[]} parcels As `host_run_helper` takes them.
 * @param {Surroundings} surroundings
 * @param {number} seconds
 */
function runHelper(parcels, { binaryOf, within }, seconds) {
  const [name, outputName] = parcels.slice(0, 2).map((bytes) => decoder.decode(bytes));
  let errors = "";
  const printErr = (/** @type {string} */ line) => (errors += errors.length < 2000 ? `${line}\n` : "");
  /** @type {Partial<BuiltModule>} */
  const given = { wasmBinary: binaryOf(name), print() {}, printErr, stdin: () => null };
  // Starting it adds the rest to this same object.
  const helper = /** @type {BuiltModule} */ (given);
  let [ending, output] = [ENDINGS.done, new Uint8Array()];
  try {
    HELPERS[name].start(helper);
    for (let i = 2; i < parcels.length; i += 2) {
      const path = decoder.decode(parcels[i]);
      helper.FS.mkdirTree(path.slice(0, path.lastIndexOf("/") + 1));
      helper.FS.writeFile(path, parcels[i + 1]);
    }
    ending = within(seconds, () => (helper.callMain([...HELPERS[name].words]) === 0 ? ENDINGS.done : ENDINGS.failed));
    if (helper.FS.analyzePath(outputName).exists) output = helper.FS.readFile(outputName);
  } catch (error) {
    [ending, errors] = [ENDINGS.crashed, String(error)];
  }
  return { ending, parcels: [output, new TextEncoder().encode(errors)] };
}

/**
 * @param {Surroundings} surroundings
 * @returns {Host}
 */
export function hostIn(surroundings) {
  /** @type {Host} */
  const host = {
    received: [],
    toGive: [],
    receive: (bytes) => void host.received.push(bytes),
    next: () => host.toGive[0],
    give: () => host.toGive.splice(0, 1)[0],
    runHelper(seconds) {
      const { ending, parcels } = runHelper(host.received.splice(0), surroundings, seconds);
      host.toGive.push(...parcels);
      return ending;
    },
  };
  return host;
}
