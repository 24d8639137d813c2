#include "app/lab/assets.hpp"

namespace shieldline::lab {

const std::vector<Asset>& page_files() {
  static const std::vector<Asset> files{
#include "page.inc"
  };
  return files;
}

const std::vector<Asset>& lesson_files() {
  static const std::vector<Asset> files{
#include "lessons.inc"
  };
  return files;
}

std::string media_type(std::string_view name) {
  if (name.ends_with(".json")) return "application/json";
  if (name.ends_with(".svg")) return "image/svg+xml";
  for (const char* kind : {"html", "css", "csv"}) {
    if (name.ends_with(std::string(".") + kind)) return std::string("text/") + kind;
  }
  return name.ends_with(".js") ? "text/javascript" : "text/plain";
}

}  // namespace shieldline::lab
