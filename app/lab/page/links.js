// The state in the address, and as a link to hand on.

import { byId } from "./dom.js";
import { isTable, stateOf } from "./state.js";

/** Starts a link's fragment. Links of this form must open in every later release. */
const LINK_FORMAT = "#1.";
const LONGEST_LINK = 500_000;

/** A file's name, with folders that lie outside the case's own. */
const PATH_ON_DISK = /^(?:[a-z]:|~|\.\.)?[\\/].*\.\w+$/i;

/**
 * @param {BlobPart} bytes
 * @param {GenericTransformStream} stream
 */
function through(bytes, stream) {
  return new Response(new Blob([bytes]).stream().pipeThrough(stream));
}

/**
 * The state as JSON, with each file under its own name alone. Two files of one name are numbered.
 * @param {State} state
 */
function withoutPaths(state) {
  const leafOf = (/** @type {string} */ text) => (PATH_ON_DISK.test(text) ? text.replace(/.*[\\/]/, "") : text);
  const sides = [state, ...(state.aside ? [state.aside] : [])];
  const held = new Set(sides.flatMap((side) => [side, ...side.pins]).flatMap(({ files }) => Object.keys(files)));
  /** @type {Map<string, string>} */
  const names = new Map();
  for (const path of [...held].filter((each) => leafOf(each) !== each)) {
    let name = leafOf(path);
    for (let number = 2; held.has(name); ++number) name = `${number}-${leafOf(path)}`;
    held.add(name);
    names.set(path, name);
  }
  const renamed = (/** @type {string} */ text) => names.get(text) ?? leafOf(text);
  return JSON.stringify(state, (key, value) => {
    if (typeof value === "string") return renamed(value);
    if (key !== "files" || !isTable(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([name, text]) => [renamed(name), text]));
  });
}

/**
 * Returns whether the state is short enough for a link. If it is not, the address holds none.
 * @param {State} state
 */
export async function keepInAddress(state) {
  const [whole, shared] = [JSON.stringify(state), withoutPaths(state)];
  const packed = new Uint8Array(await through(shared, new CompressionStream("deflate")).arrayBuffer());
  const text = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  const fits = text.length <= LONGEST_LINK;
  const fragment = LINK_FORMAT + text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  // The paths stay in this browser's history, for Back and a reload.
  history.replaceState(fits && whole !== shared ? whole : null, "", fits ? fragment : location.href.split("#")[0]);
  return fits;
}

/** Null if the address holds none. */
export async function stateInAddress() {
  if (typeof history.state === "string") return stateOf(JSON.parse(history.state));
  return location.hash.length > 1 ? stateInLink(location.hash) : null;
}

/** @param {string} fragment */
export async function stateInLink(fragment) {
  try {
    if (!fragment.startsWith(LINK_FORMAT)) throw new Error("unknown format");
    const text = atob(fragment.slice(LINK_FORMAT.length).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = Uint8Array.from(text, (letter) => letter.charCodeAt(0));
    return stateOf(await through(packed, new DecompressionStream("deflate")).json());
  } catch (cause) {
    throw new Error(
      "This link is cut off, damaged or from a newer Shieldline, so its case is not the one shown. Ask for it again.",
      { cause },
    );
  }
}

/**
 * That of a pasted link, which a mail may have broken into lines or put in brackets. None for any other text.
 * @param {string} text
 */
export function fragmentIn(text) {
  return /^<?[^#"'=]{0,300}(#\d+\.[\w-]{30,})>?\.?$/.exec(text.replace(/^>+|\s/gm, ""))?.[1];
}

/**
 * Opens the field that shows a link, or waits for one.
 * @param {string} words
 * @param {string} link
 */
export function showLinkField(words, link) {
  byId("link-words").textContent = words;
  byId("link-text").value = link;
  byId("link-dialog").showModal();
  byId("link-text").select();
}

/**
 * Says how it went.
 * @param {State} state
 */
export async function copyLink(state) {
  if (!(await keepInAddress(state)))
    throw new Error("The files are too large for a link. Hand out the saved case and its files.");
  // The address of a page on a disk tells where it lies, and is of no use elsewhere.
  const isOnDisk = !location.protocol.startsWith("http");
  const link = isOnDisk ? `shieldline-lab.html${location.hash}` : location.href;
  const use = `${isOnDisk ? "It opens" : "It opens at this address, and"} in any lab by "Paste a link".`;
  try {
    await navigator.clipboard.writeText(link);
  } catch {
    // A site without HTTPS has no clipboard.
    showLinkField(`Copy this link. ${use}`, link);
    return "";
  }
  return `The link is copied. ${use}`;
}
