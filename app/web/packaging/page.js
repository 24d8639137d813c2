// The lab's own index.html, with all that it names put into it.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { bundled, inProject, moduleFile, textAt } from "./bundle.js";

/** @type {Record<string, string>} */
const LIBRARIES = { "chart.min.js": "chart.js/dist/chart.min.js", "marked.min.js": "marked/marked.min.js" };

/** @param {string} text */
const asText = (text) => text.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/**
 * With nothing that would end its element, or hide the end. These stand only in strings and patterns, where \x3C is <.
 * @param {string} script
 */
const embeddable = (script) => script.replace(/(?<!\(\?)<(?=!--|\/?script)/gi, "\\x3C");

/** @param {string[]} texts */
const hashesOf = (texts) =>
  texts.map((text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`).join(" ");

/**
 * @param {string} text
 * @param {string | RegExp} place Which it must have.
 * @param {string} content
 */
function filledIn(text, place, content) {
  const filled = text.replace(place, () => content);
  if (filled === text) throw new Error(`index.html has no ${place}`);
  return filled;
}

/**
 * @param {string} build
 * @param {string} licences
 */
export async function labAsOneFile(build, licences) {
  const index = textAt(inProject("app/lab/page/index.html"));
  const worker = await bundled("app/web/page/worker.js", build, { format: "iife" });
  const main = await bundled("app/lab/page/main.js", build, { format: "esm" }, { worker });
  const named = (/** @type {RegExp} */ pattern) => [...index.matchAll(pattern)].map((match) => match[1]);
  const libraries = named(/<script src="(.*?)" defer>/g).map((name) => `app/node_modules/${LIBRARIES[name]}`);
  const scripts = [...libraries.map(inProject).map(textAt), main].map(embeddable);
  const style = named(/<link rel="stylesheet" href="(.*?)"/g)
    .map((name) => textAt(inProject(`app/lab/page/${name}`)))
    .join("");
  // The browser itself then keeps the page from any network.
  const policy =
    `default-src 'none'; script-src ${hashesOf(scripts)} 'wasm-unsafe-eval'; worker-src blob:; ` +
    `style-src ${hashesOf([style])}; img-src data:; base-uri 'none'; form-action 'none'`;
  const modules = ["lab", "ngspice", "gnuplot"].map((name) => {
    const packed = gzipSync(readFileSync(moduleFile(build, `${name}.wasm`)), { level: 9 }).toString("base64");
    return `<script type="application/gzip" data-module="${name}">${packed}</script>`;
  });
  const elements = scripts.map(
    (text, i) => `<script${i + 1 < scripts.length ? "" : ' type="module"'}>${text}</script>`,
  );

  let page = index.replace(/^ *<(script src|link rel="stylesheet").*\n/gm, "");
  page = filledIn(page, "</head>", `<style>${style}</style></head>`);
  page = filledIn(page, "<title>", `<meta http-equiv="Content-Security-Policy" content="${policy}" /><title>`);
  page = filledIn(page, "</body>", `${[...modules, ...elements].join("\n")}</body>`);
  return filledIn(page, /(?<=<pre id="notices"[^>]*>)/, asText(licences));
}
