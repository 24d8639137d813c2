#include <unistd.h>

#include <shieldline/core/error.hpp>

#include "core/system/process.hpp"
#include "formats/plots/gnuplot.hpp"

namespace shieldline {

HelperOutput run_gnuplot(const std::string& script, const Control& control) {
  const ScratchFolder folder;
  folder.write("script", script);
  const auto run = []() -> int {
    // -d keeps it from reading the user's start-up file.
    execlp("gnuplot", "gnuplot", "-d", "script", nullptr);
    throw EngineError("it could not be started; install the package gnuplot-nox, or conda-forge's gnuplot");
  };
  run_child({"gnuplot", run}, folder, control);
  return {folder.read("figure"), child_complaint(folder)};
}

}  // namespace shieldline
