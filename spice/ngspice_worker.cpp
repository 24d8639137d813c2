// The library keeps state between runs, exits or crashes on some decks, hangs on others and is not thread-safe. So
// each run has a process of its own, which is also the only one to load it.

#include "spice/ngspice_worker.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <ngspice/sharedspice.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>

#include <shieldline/core/error.hpp>

#include "core/system/process.hpp"
#include "core/text.hpp"

namespace shieldline {
namespace {

int on_message(char* text, int /*id*/, void* count) {
  constexpr int most_messages = 40;
  const std::string_view message(text);
  const bool matters = message.starts_with("stderr ") && !message.starts_with("stderr Note");
  if (matters && ++*static_cast<int*>(count) <= most_messages) fmt::print(stderr, "{} ", message.substr(7));
  return 0;
}

int on_exit_request(int status, NG_BOOL /*unload*/, NG_BOOL /*quit*/, int /*id*/, void* /*user*/) {
  fmt::print(stderr, "(it gave up with status {})", status);
  _exit(1);
}

template <class Function>
Function* entry_point(void* library, const char* name) {
  void* address = dlsym(library, name);
  if (address == nullptr) throw EngineError(fmt::format("the library has no function {}", name));
  return reinterpret_cast<Function*>(address);
}

std::string bytes_of(const vector_info& vector) {
  std::vector<Complex> values(vector.v_length);
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = vector.v_compdata != nullptr ? Complex(vector.v_compdata[i].cx_real, vector.v_compdata[i].cx_imag)
                                             : vector.v_realdata[i];
  }
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Complex)};
}

int work(const std::string& deck, std::vector<std::string> vector_names, const ScratchFolder& folder) {
  const char* chosen = std::getenv("SHIELDLINE_NGSPICE_LIBRARY");
  void* library = dlopen(chosen != nullptr ? chosen : "libngspice.so.0", RTLD_NOW);
  if (library == nullptr) throw EngineError(fmt::format("{}; install the package libngspice0", dlerror()));
  setenv("SPICE_USERINIT_DIR", folder.path().c_str(), 1);
  int messages = 0;
  entry_point<decltype(ngSpice_Init)>(library, "ngSpice_Init")(on_message, nullptr, on_exit_request, nullptr, nullptr,
                                                               nullptr, &messages);
  std::vector<std::string> lines;
  for (const std::string_view line : split(deck, '\n')) {
    if (lines.empty() || !trim(line).empty()) lines.emplace_back(trim(line));
  }
  std::vector<char*> pointers(lines.size() + 1);
  std::ranges::transform(lines, pointers.begin(), [](std::string& line) { return line.data(); });
  entry_point<decltype(ngSpice_Circ)>(library, "ngSpice_Circ")(pointers.data());
  std::string run = "run";
  if (!has_script(deck)) entry_point<decltype(ngSpice_Command)>(library, "ngSpice_Command")(run.data());

  for (std::size_t i = 0; i < vector_names.size(); ++i) {
    const vector_info* vector =
        entry_point<decltype(ngGet_Vec_Info)>(library, "ngGet_Vec_Info")(vector_names[i].data());
    if (vector != nullptr) folder.write(std::to_string(i), bytes_of(*vector));
  }
  return 0;
}

}  // namespace

bool has_script(std::string_view deck) {
  return std::ranges::any_of(split(deck, '\n'),
                             [](std::string_view line) { return lower(trim(line)).starts_with(".control"); });
}

std::vector<std::vector<Complex>> run_ngspice(const std::string& deck, const std::vector<std::string>& vector_names,
                                              double time_limit_s, const Control& control) {
  const ScratchFolder folder;
  // Without one here, it would read the one in the home folder and run the shell commands in it.
  folder.write(".spiceinit", "");
  run_child({"ngspice", [&] { return work(deck, vector_names, folder); }, time_limit_s}, folder, control);

  std::vector<std::vector<Complex>> vectors;
  for (const std::string& name : vector_names) {
    const std::string bytes = folder.read(std::to_string(vectors.size()));
    std::vector<Complex>& values = vectors.emplace_back(bytes.size() / sizeof(Complex));
    std::copy_n(bytes.begin(), values.size() * sizeof(Complex), reinterpret_cast<char*>(values.data()));
    const auto is_finite = [](Complex value) { return std::isfinite(value.real()) && std::isfinite(value.imag()); };
    if (values.empty() || values.size() != vectors.front().size() || !std::ranges::all_of(values, is_finite)) {
      throw EngineError(fmt::format("ngspice gave no usable {}: {}", name, child_complaint(folder)));
    }
  }
  return vectors;
}

}  // namespace shieldline
