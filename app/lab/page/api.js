// The page's only way to a number.

import { send } from "./transport.js";

/**
 * @param {string} route
 * @param {Asking} [request]
 */
async function call(route, request) {
  const response = await send(route, request);
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/** @returns {Promise<Start>} */
export async function start() {
  return (await call("start")).json();
}

/**
 * @param {Study} study
 * @param {string} format
 * @param {AbortSignal} signal
 */
export function run({ command, ...fields }, format, signal) {
  return call(`run/${command}`, { body: JSON.stringify({ ...fields, format }), signal });
}

/**
 * @param {Study} study
 * @param {AbortSignal} signal
 * @returns {Promise<Figure>}
 */
export async function figure(study, signal) {
  return (await run(study, "plot", signal)).json();
}

/**
 * @param {Study} study
 * @param {AbortSignal} signal
 * @returns {Promise<Table>}
 */
export async function table(study, signal) {
  return (await run(study, "json", signal)).json();
}

/**
 * @param {Keys | string} question An object, or TOML.
 * @param {Files} files
 * @param {AbortSignal} signal
 * @returns {Promise<Converted>}
 */
export async function convert(question, files, signal) {
  return (await call("case", { body: JSON.stringify({ case: question, files }), signal })).json();
}

/**
 * A file with its text, which may be in any of the encodings that the program reads.
 * @param {File} file
 * @param {AbortSignal} signal
 * @returns {Promise<DataFile>}
 */
export async function dataFile(file, signal) {
  return { name: file.name, text: (await (await call("text", { body: file, signal })).json()).text };
}
