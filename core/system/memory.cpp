#include "core/system/memory.hpp"

#include <sys/mman.h>

#include <memory>

namespace shieldline {

void reserve_to_fill(std::vector<double>& values, std::size_t count) {
  values.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = 1U << 21U;
  void* start = values.data();
  std::size_t bytes = count * sizeof(double);
  // It is only advice, so a refusal does not matter.
  if (std::align(huge_page, huge_page, start, bytes) != nullptr)
    madvise(start, bytes - bytes % huge_page, MADV_HUGEPAGE);
#endif
}

}  // namespace shieldline
