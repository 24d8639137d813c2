import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

import * as esbuild from "esbuild";

/** @param {string} path From the root of the project. */
export const inProject = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** @param {string} path */
export const textAt = (path) => readFileSync(path, "utf8");

/**
 * @param {string} build The folder of scripts/web.
 * @param {string} name
 */
export const moduleFile = (build, name) => join(build, "shieldline", "modules", name);

/**
 * One script of an entry point and all that it imports. "built:NAME" is a module's loader, or else one of `texts`.
 * @param {string} entry From the root of the project.
 * @param {string} build
 * @param {esbuild.BuildOptions} options
 * @param {Record<string, string>} [texts]
 */
export async function bundled(entry, build, options, texts = {}) {
  /** @type {esbuild.Plugin["setup"]} */
  const setup = ({ onResolve, onLoad }) => {
    onResolve({ filter: /^built:/ }, ({ path }) => {
      const name = path.slice("built:".length);
      return name in texts ? { path: name, namespace: "text" } : { path: moduleFile(build, `${name}.cjs`) };
    });
    onLoad({ filter: /./, namespace: "text" }, ({ path }) => ({ contents: texts[path], loader: "text" }));
    onResolve({ filter: /^\.\/transport\.js$/ }, () => ({ path: inProject("app/web/page/transport.js") }));
  };
  // Minified, it also has no comments with the paths of this machine.
  const { outputFiles = [] } = await esbuild.build({
    entryPoints: [inProject(entry)],
    bundle: true,
    minify: true,
    write: false,
    plugins: [{ name: "built", setup }],
    ...options,
  });
  return outputFiles[0].text;
}
