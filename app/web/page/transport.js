// Takes the place of the lab's transport.js in the lab as one file: a request goes to a worker, and to no server.

import workerSource from "built:worker";

/** So that a long job holds up no drawing, and fifty dropped files start no fifty workers. */
const MOST_WORKERS = 3;
/** Four times the server's, since WebAssembly on a small laptop is that much slower. */
const MOST_SECONDS = 120;

const workerAddress = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));

/** @param {Element} element It holds a module, as gzip in base64. */
async function unpacked(element) {
  const text = atob(element.textContent ?? "");
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) packed[i] = text.charCodeAt(i);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return [element.getAttribute("data-module"), new Uint8Array(await new Response(stream).arrayBuffer())];
}

const binaries = Promise.all([...document.querySelectorAll("[data-module]")].map(unpacked)).then(Object.fromEntries);

/** @type {Worker[]} */
const idle = [];
/** @type {(() => void)[]} */
const waiting = [];
let working = 0;

/** Waits until fewer than the most workers are at work. */
async function takeTurn() {
  if (working < MOST_WORKERS) ++working;
  else await new Promise((resolve) => waiting.push(() => resolve(null)));
}

function endTurn() {
  const next = waiting.shift();
  if (next) next();
  else --working;
}

async function freshWorker() {
  const worker = new Worker(workerAddress);
  worker.postMessage({ binaries: await binaries });
  return worker;
}

/**
 * If this throws, the worker is of no more use.
 * @param {Worker} worker
 * @param {WorkerRequest} request
 * @param {AbortSignal} [signal]
 * @returns {Promise<WorkerReply>}
 */
async function replyOf(worker, request, signal) {
  const listening = new AbortController();
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  try {
    return await new Promise((resolve, reject) => {
      const fail = (/** @type {string} */ what) => reject(new Error(`${what}. Your case is as you left it.`));
      signal?.throwIfAborted();
      signal?.addEventListener("abort", () => reject(signal.reason), { signal: listening.signal });
      const overdue = `The calculation took ${MOST_SECONDS} s, and was stopped; use fewer points, or the command line`;
      timer = setTimeout(() => fail(overdue), 1000 * MOST_SECONDS);
      worker.onmessage = ({ data }) =>
        "trap" in data ? fail(`The calculation crashed (${data.trap})`) : resolve(data);
      worker.onerror = ({ message }) => fail(`The calculation could not start (${message})`);
      worker.postMessage(request);
    });
  } finally {
    clearTimeout(timer);
    listening.abort();
  }
}

/**
 * @param {string} route
 * @param {Asking} [request]
 * @returns {Promise<Response>}
 */
export async function send(route, request) {
  await takeTurn();
  try {
    request?.signal?.throwIfAborted();
    const worker = idle.pop() ?? (await freshWorker());
    const asked = { route, body: request?.body ?? "" };
    const { status, type, body, isSpent } = await replyOf(worker, asked, request?.signal).catch((error) => {
      worker.terminate();
      throw error;
    });
    if (isSpent) worker.terminate();
    else idle.push(worker);
    return new Response(body, { status, headers: { "Content-Type": `${type}; charset=utf-8` } });
  } finally {
    endTurn();
  }
}
