// Answers the page's requests, one at a time. The page ends it to stop a job, and after a trap.

import startLab from "built:lab";

import { hostIn } from "../host.js";

/** A module never gives memory back, so one that has grown beyond this makes way for another. */
const MOST_KEPT_BYTES = 2 ** 28;

/** @type {Promise<BuiltModule>} */
let started;

/**
 * @param {WorkerRequest} request
 * @returns {Promise<WorkerReply>}
 */
async function answer({ route, body }) {
  const lab = await started;
  lab.host.toGive.push(new TextEncoder().encode(route), new Uint8Array(await new Blob([body]).arrayBuffer()));
  const status = lab._answer_request();
  const [type, bytes] = lab.host.received.splice(0);
  return { status, type: new TextDecoder().decode(type), body: bytes, isSpent: lab.HEAPU8.length > MOST_KEPT_BYTES };
}

onmessage = ({ data }) => {
  if ("binaries" in data) {
    // The page's own limit on time holds for ngspice too.
    const host = hostIn({ binaryOf: (name) => data.binaries[name], within: (_, work) => work() });
    started = startLab({ wasmBinary: data.binaries.lab, host, printErr() {} });
  } else {
    answer(data).then(
      (reply) => postMessage(reply),
      (error) => postMessage({ trap: String(error) }),
    );
  }
};
