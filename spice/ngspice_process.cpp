// The worker as a child process, which is the only one to load the library.

#include <dlfcn.h>
#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/system/process.hpp"
#include "spice/ngspice_session.hpp"
#include "spice/ngspice_worker.hpp"

namespace shieldline {
namespace {

template <class Function>
void find_entry_point(Function*& function, void* library, const char* name) {
  function = reinterpret_cast<Function*>(dlsym(library, name));
  if (function == nullptr) throw EngineError(fmt::format("the library has no function {}", name));
}

NgspiceLibrary load_ngspice() {
  const char* chosen = std::getenv("SHIELDLINE_NGSPICE_LIBRARY");
  void* handle = dlopen(chosen != nullptr ? chosen : "libngspice.so.0", RTLD_NOW);
  if (handle == nullptr)
    throw EngineError(fmt::format("{}; install the package libngspice0, or conda-forge's ngspice-lib", dlerror()));
  NgspiceLibrary library{};
  find_entry_point(library.init, handle, "ngSpice_Init");
  find_entry_point(library.load_circuit, handle, "ngSpice_Circ");
  find_entry_point(library.command, handle, "ngSpice_Command");
  find_entry_point(library.vector_info, handle, "ngGet_Vec_Info");
  return library;
}

}  // namespace

HelperOutput ask_ngspice(const std::string& request, double time_limit_s, const Control& control) {
  const ScratchFolder folder;
  // Without one here, it would read the one in the home folder and run the shell commands in it.
  folder.write(".spiceinit", "");
  const auto work = [&] {
    setenv("SPICE_USERINIT_DIR", folder.path().c_str(), 1);
    folder.write("reply", ngspice_reply(load_ngspice(), request));
    return 0;
  };
  run_child({"ngspice", work, time_limit_s}, folder, control);
  return {folder.read("reply"), child_complaint(folder)};
}

}  // namespace shieldline
