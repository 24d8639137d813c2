// For Emscripten's linker: the functions that the C++ imports. Each calls the module's `host`, which host.js makes.

/** @type {Imports} */
const imports = {
  host_receive: (at, size) => Module.host.receive(HEAPU8.slice(at >>> 0, (at >>> 0) + size)),
  host_next_size: () => Module.host.next().length,
  host_give: (at) => HEAPU8.set(Module.host.give(), at >>> 0),
  host_run_helper: (seconds) => Module.host.runHelper(seconds),
  host_stop_signal: () => Module.terminal.stopSignal(),
  host_show_lab: (inBrowser) => Module.terminal.showLab(Boolean(inBrowser)),
};

addToLibrary(imports);
