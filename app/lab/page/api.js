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
 * @param {AbortSignal} [signal]
 */
export function run({ command, ...fields }, format, signal) {
  return call(`run/${command}`, { body: JSON.stringify({ ...fields, format }), signal });
}

/**
 * @param {Study} study
 * @param {AbortSignal} [signal]
 * @returns {Promise<Figure>}
 */
export async function figure(study, signal) {
  return (await run(study, "plot", signal)).json();
}

/**
 * @param {Study} study
 * @param {AbortSignal} [signal]
 * @returns {Promise<Table>}
 */
export async function table(study, signal) {
  return (await run(study, "json", signal)).json();
}

/**
 * @param {Keys | string} question An object, or TOML.
 * @param {Files} files
 * @returns {Promise<{case: Keys, toml: string, drawing: string | null, box?: string, band?: number[], fault?: string}>}
 */
export async function convert(question, files) {
  return (await call("case", { body: JSON.stringify({ case: question, files }) })).json();
}

/**
 * The text of a file in any of the encodings that the program reads.
 * @param {File} file
 * @returns {Promise<string>}
 */
export async function textOf(file) {
  return (await (await call("text", { body: file })).json()).text;
}
