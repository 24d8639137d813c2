// Emscripten's way to Node's files takes each for a plain one on a POSIX system, and each stream for a terminal.

import { fstatSync, statSync } from "node:fs";
import { isatty } from "node:tty";

import { pathForWindows, posixPath } from "./windows.js";

/** In Emscripten's numbering. */
const ERRORS = { EAGAIN: 6, EINVAL: 28 };

/**
 * Waits where a pipe that someone has made non-blocking is not ready.
 * @param {(...given: any[]) => number} transfer
 * @returns {(...given: any[]) => number}
 */
function patient(transfer) {
  return (...given) => {
    for (;;) {
      try {
        return transfer(...given);
      } catch (error) {
        if (/** @type {{errno?: number}} */ (error).errno !== ERRORS.EAGAIN) throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      }
    }
  };
}

/** @param {BuiltModule["FS"]} disk */
function mendForWindows(disk) {
  for (const name of ["chmod", "lookupPath", "open", "unlink"]) {
    const plain = disk[name];
    disk[name] = (/** @type {string} */ path, /** @type {unknown[]} */ ...rest) => plain(pathForWindows(path), ...rest);
  }
  const { rename, stat } = disk;
  disk.rename = (/** @type {string[]} */ ...paths) => rename(...paths.map(pathForWindows));
  // As a double, the number of one file on NTFS may be that of the next.
  disk.stat = (/** @type {string} */ path) =>
    Object.assign(stat(pathForWindows(path)), { ino: statSync(pathForWindows(path), { bigint: true }).ino });
  disk.cwd = () => posixPath(process.cwd()).replace(/^(?!\/)/, "/");
  disk.readlink = () => {
    throw new disk.ErrnoError(ERRORS.EINVAL);
  };
}

/**
 * @param {BuiltModule["FS"]} disk
 * @param {(path: string) => void} noteDraft Is told of each file that a stopped job would leave behind.
 */
export function mendDisk(disk, noteDraft) {
  const { open, read, write } = disk;
  disk.open = (/** @type {string} */ path, /** @type {unknown[]} */ ...rest) => {
    const stream = open(path, ...rest);
    stream.seekable = fstatSync(stream.nfd).isFile();
    if (/\.shieldline-\d+-\d+\.part$/.test(path)) noteDraft(path);
    return stream;
  };
  Object.assign(disk, { read: patient(read), write: patient(write) });
  for (const descriptor of [0, 1, 2]) disk.streams[descriptor].tty = isatty(descriptor);
  if (process.platform === "win32") mendForWindows(disk);
}
