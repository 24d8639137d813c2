// What the web build's scripts share.

/** Parcels of bytes, to and from the program's module. */
interface Host {
  received: Uint8Array<ArrayBuffer>[];
  toGive: Uint8Array[];
  receive(bytes: Uint8Array<ArrayBuffer>): void;
  next(): Uint8Array;
  give(): Uint8Array;
  runHelper(seconds: number): number;
}

/** What differs between a browser and Node. */
interface Surroundings {
  binaryOf: (module: string) => Uint8Array;
  /** Gives what the work does, or the ending of one that took too long. */
  within: (seconds: number, work: () => number) => number;
}

/** Emscripten's object: what we give it, and what it adds. */
interface BuiltModule {
  wasmBinary: Uint8Array;
  host: Host;
  terminal: { stopSignal(): number; showLab(inBrowser: boolean): void };
  print(line: string): void;
  printErr(line: string): void;
  stdin(): number | null;
  FS: Record<string, any>;
  HEAPU8: Uint8Array;
  callMain(words: string[]): number;
  _answer_request(): number;
}

type ModuleFactory = (given: Partial<BuiltModule>) => Promise<BuiltModule>;

declare module "built:worker" {
  const source: string;
  export default source;
}

declare module "built:*" {
  const start: ModuleFactory;
  export default start;
}

// What imports.js sees, once the linker has put it into a module's loader.
type Imports = Record<string, (...values: number[]) => unknown>;
declare const Module: BuiltModule;
declare const HEAPU8: Uint8Array<ArrayBuffer>;
declare function addToLibrary(imports: Imports): void;

interface WorkerRequest {
  route: string;
  body: string | Blob;
}

interface WorkerReply {
  status: number;
  type: string;
  body: Uint8Array<ArrayBuffer>;
  /** Whether the worker should be ended. */
  isSpent: boolean;
}

interface ProgramStart {
  words: string[];
  /** Shared with the main thread, which puts the number of a signal there. */
  stopSignal: Int32Array;
}
