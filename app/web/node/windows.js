// The program thinks in POSIX paths, and leaves wildcards to the shell. Windows has neither.

import { existsSync, readdirSync } from "node:fs";
import { basename, dirname } from "node:path";

/** @param {string} path */
export const posixPath = (path) => path.replaceAll("\\", "/");

/**
 * The program takes "D:/data" for relative, and puts a folder before it. No name has a colon, so the last drive holds.
 * @param {string} path
 */
export const pathForWindows = (path) => path.replace(/^.*\/([a-z]:)(?:\/|$)/i, "$1/");

/**
 * The files that a path with * or ? in its last part stands for, or else the path.
 * @param {string} path
 */
function matchesOf(path) {
  const name = basename(path);
  if (!/[*?]/.test(name)) return [path];
  const source = name.replace(/[^\w]/g, (sign) => ({ "*": ".*", "?": "." })[sign] ?? `\\${sign}`);
  const found = readdirSync(dirname(path)).filter((each) => new RegExp(`^${source}$`, "i").test(each));
  return found.length > 0 ? found.sort().map((each) => path.slice(0, -name.length) + each) : [path];
}

/**
 * Only a word that ends in a file's ending, and whose folder exists, is taken for a path.
 * @param {string[]} words
 */
export function wordsForWindows(words) {
  return words.flatMap((word) => {
    const [, flag = "", path] = /^(--[\w-]+=)?(.*\.\w+)$/.exec(word) ?? [];
    if (path === undefined || !existsSync(dirname(path))) return word;
    return flag ? flag + posixPath(path) : matchesOf(posixPath(path));
  });
}
