import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

import { bundled, inProject, moduleFile, textAt } from "./bundle.js";

/**
 * Writes the package's tarball into `results`, and gives its path.
 * @param {string} build
 * @param {string} results
 * @param {string} page The lab as one file.
 * @param {string} licences
 */
export async function writePackage(build, results, page, licences) {
  const folder = join(build, "package");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const [, version, description] =
    /project\(shieldline VERSION (\S+)[^"]*"(.*?)"/.exec(textAt(inProject("CMakeLists.txt"))) ?? [];
  const manifest = {
    name: "shieldline",
    version,
    description,
    license: "SEE LICENSE IN NOTICES.txt",
    bin: { shieldline: "shieldline.mjs" },
    engines: { node: ">=20" },
  };
  const texts = {
    "package.json": JSON.stringify(manifest, null, 2),
    "NOTICES.txt": licences,
    "shieldline.mjs": await bundled("app/web/node/main.js", build, { platform: "node", format: "esm" }),
    "program.cjs": await bundled("app/web/node/program.js", build, { platform: "node", format: "cjs" }),
  };
  for (const [name, text] of Object.entries(texts)) writeFileSync(join(folder, name), text);
  const modules = ["cli", "ngspice", "gnuplot"].map((name) => moduleFile(build, `${name}.wasm`));
  for (const path of [page, ...modules, ...["README.md", "LICENSE", "docs", "examples"].map(inProject)])
    cpSync(path, join(folder, basename(path)), { recursive: true });
  const name = execFileSync("npm", ["pack", "--silent", "--pack-destination", results], { cwd: folder });
  return join(results, String(name).trim());
}
