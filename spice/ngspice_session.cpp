#include "spice/ngspice_session.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "core/text.hpp"
#include "spice/ngspice_worker.hpp"

namespace shieldline {
namespace {

int on_message(char* text, int /*id*/, void* count) {
  constexpr int most_messages = 40;
  const std::string_view message(text);
  const bool matters = message.starts_with("stderr ") && !message.starts_with("stderr Note");
  if (matters && ++*static_cast<int*>(count) <= most_messages) std::fprintf(stderr, "%s\n", text + 7);
  return 0;
}

int on_exit_request(int status, NG_BOOL /*unload*/, NG_BOOL /*quit*/, int /*id*/, void* /*user*/) {
  std::fprintf(stderr, "(it gave up with status %d)\n", status);
  std::_Exit(1);
}

void append_values(std::vector<Complex>& values, const vector_info* vector) {
  const int count = vector != nullptr ? vector->v_length : 0;
  values.emplace_back(count);
  for (int i = 0; i < count; ++i) {
    values.push_back(vector->v_compdata != nullptr
                         ? Complex(vector->v_compdata[i].cx_real, vector->v_compdata[i].cx_imag)
                         : vector->v_realdata[i]);
  }
}

}  // namespace

bool has_script(std::string_view deck) {
  return std::ranges::any_of(split(deck, '\n'),
                             [](std::string_view line) { return lower(trim(line)).starts_with(".control"); });
}

std::string ngspice_reply(const NgspiceLibrary& library, std::string_view request) {
  const std::string_view names = request.substr(0, request.find('\n'));
  const std::string_view deck = request.substr(names.size() + 1);
  int messages = 0;
  library.init(on_message, nullptr, on_exit_request, nullptr, nullptr, nullptr, &messages);
  std::vector<std::string> lines;
  for (const std::string_view line : split(deck, '\n')) {
    if (lines.empty() || !trim(line).empty()) lines.emplace_back(trim(line));
  }
  std::vector<char*> pointers(lines.size() + 1);
  std::ranges::transform(lines, pointers.begin(), [](std::string& line) { return line.data(); });
  library.load_circuit(pointers.data());
  if (!has_script(deck)) library.command(std::string("run").data());

  std::vector<Complex> values;
  for (const std::string_view name : split(names, '\t'))
    append_values(values, library.vector_info(std::string(name).data()));
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Complex)};
}

}  // namespace shieldline
