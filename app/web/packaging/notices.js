// The licence of all that is built in, taken from the very packages that it was built of.

import { readdirSync } from "node:fs";
import { join } from "node:path";

import { inProject, textAt } from "./bundle.js";

const FROM_DEBIAN = ["ngspice", "gnuplot", "nlopt", "libzip", "pugixml", "zlib"];
const FROM_CONDA = [
  "libboost-headers",
  "cli11",
  "eigen",
  "fast_float",
  "fmt",
  "libhwy",
  "nlohmann_json",
  "tomlplusplus",
];
const FROM_NPM = ["chart.js", "marked"];
const FROM_EMSCRIPTEN = {
  Emscripten: "LICENSE",
  musl: "system/lib/libc/musl/COPYRIGHT",
  "libc++, libc++abi, libunwind and compiler-rt": "system/lib/libcxx/LICENSE.TXT",
};
/** Debian's notices only name these. */
const COMMON_LICENCES = ["LGPL-2", "LGPL-2.1", "GPL-2"];

const PREFACE = `Shieldline is under the MIT licence. The libraries and programs below are built into this copy, each under its own.

Parts of ngspice and NLopt are under the LGPL, and Eigen is under the MPL. Their source is that of the packages named
here. Only ngspice is changed: its table of devices is cut down, by cmake/web/ngspice.cmake in Shieldline's source.
There, scripts/web builds this file again, from your own versions of them if you wish.`;

/** @typedef {[heading: string, text: string]} Notice */

/**
 * @param {string} folder Of the source package.
 * @param {string} name
 * @returns {Notice}
 */
function debianNotice(folder, name) {
  const [, version] = /\((.*?)\)/.exec(textAt(join(folder, "debian", "changelog"))) ?? [];
  const own = readdirSync(folder).filter((file) => /^(COPYING|Copyright|LICENSE(\.md)?)$/.test(file));
  const texts = [...own, join("debian", "copyright")].map((file) => textAt(join(folder, file)));
  return [`${name} ${version}, Debian 12's source package`, texts.join("\n")];
}

/**
 * @param {string} environment
 * @param {string} name
 * @returns {Notice}
 */
function condaNotice(environment, name) {
  const records = readdirSync(join(environment, "conda-meta")).filter((file) => file.endsWith(".json"));
  const record = records
    .map((file) => JSON.parse(textAt(join(environment, "conda-meta", file))))
    .find((each) => each.name === name);
  const folder = join(record.extracted_package_dir, "info", "licenses");
  const texts = readdirSync(folder).map((file) => textAt(join(folder, file)));
  return [`${name} ${record.version}, conda-forge's package`, texts.join("\n")];
}

/**
 * @param {string} name
 * @returns {Notice}
 */
function npmNotice(name) {
  const folder = inProject(`app/node_modules/${name}`);
  return [`${name} ${JSON.parse(textAt(join(folder, "package.json"))).version}`, textAt(join(folder, "LICENSE.md"))];
}

/** @param {string} build */
export function notices(build) {
  const libraries = join(build, "emscripten", "lib");
  const emscripten = join(libraries, readdirSync(libraries).find((name) => name.startsWith("emscripten-")) ?? "");
  const all = [
    ["Shieldline", textAt(inProject("LICENSE"))],
    ...FROM_DEBIAN.map((name) => debianNotice(join(build, "sources", name), name)),
    ...FROM_CONDA.map((name) => condaNotice(join(build, "headers"), name)),
    ...FROM_NPM.map(npmNotice),
    ...Object.entries(FROM_EMSCRIPTEN).map(([name, path]) => [name, textAt(join(emscripten, path))]),
    ...COMMON_LICENCES.map((name) => [name, textAt(`/usr/share/common-licenses/${name}`)]),
  ];
  return [PREFACE, ...all.map(([heading, text]) => `\n======== ${heading} ========\n\n${text.trimEnd()}`)].join("\n");
}
