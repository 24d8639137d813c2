#include "solver/apertures/matrix_product.hpp"

#include <algorithm>
#include <array>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/apertures/matrix_product.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace shieldline::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// A tile of c stays in registers while the whole depth is added to it. It moves down as far as whole tiles fit, and
/// gives the first row that is left.
template <int Vectors, int Width, class Tag>
std::ptrdiff_t add_tiles(Tag tag, Columns<double> c, Columns<const double> a, Columns<const double> b,
                         std::ptrdiff_t row, std::ptrdiff_t rows, std::ptrdiff_t depth) {
  const auto lanes = static_cast<std::ptrdiff_t>(hn::Lanes(tag));
  for (; row + Vectors * lanes <= rows; row += Vectors * lanes) {
    std::array<hn::Vec<Tag>, static_cast<std::size_t>(Vectors) * Width> sums{};
    const auto in_c = [&](int i) { return c.first + row + i % Vectors * lanes + i / Vectors * c.stride; };
#pragma GCC unroll 8
    for (int i = 0; i < Vectors * Width; ++i) sums[i] = hn::LoadU(tag, in_c(i));
    for (std::ptrdiff_t k = 0; k < depth; ++k) {
#pragma GCC unroll 8
      for (int i = 0; i < Vectors * Width; ++i) {
        sums[i] = hn::MulAdd(hn::LoadU(tag, a.first + row + i % Vectors * lanes + k * a.stride),
                             hn::Set(tag, b.first[k + i / Vectors * b.stride]), sums[i]);
      }
    }
#pragma GCC unroll 8
    for (int i = 0; i < Vectors * Width; ++i) hn::StoreU(sums[i], tag, in_c(i));
  }
  return row;
}

template <int Width>
void add_columns(Columns<double> c, Columns<const double> a, Columns<const double> b, std::ptrdiff_t rows,
                 std::ptrdiff_t depth) {
  std::ptrdiff_t row = add_tiles < Width == 1 ? 4 : 2, Width > (hn::ScalableTag<double>(), c, a, b, 0, rows, depth);
  row = add_tiles<1, Width>(hn::ScalableTag<double>(), c, a, b, row, rows, depth);
  row = add_tiles<1, Width>(hn::CappedTag<double, 4>(), c, a, b, row, rows, depth);
  row = add_tiles<1, Width>(hn::CappedTag<double, 2>(), c, a, b, row, rows, depth);
  add_tiles<1, Width>(hn::CappedTag<double, 1>(), c, a, b, row, rows, depth);
}

void add_slab(Columns<double> c, Columns<const double> a, Columns<const double> b, std::ptrdiff_t rows,
              std::ptrdiff_t depth, std::ptrdiff_t columns) {
  for (std::ptrdiff_t column = 0; column < columns;) {
    const std::ptrdiff_t width = columns - column >= 4 ? 4 : std::min<std::ptrdiff_t>(columns - column, 2);
    const auto add = width == 4 ? add_columns<4> : width == 2 ? add_columns<2> : add_columns<1>;
    add({c.first + column * c.stride, c.stride}, a, {b.first + column * b.stride, b.stride}, rows, depth);
    column += width;
  }
}

}  // namespace shieldline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shieldline {

HWY_EXPORT(add_slab);

void add_product(Columns<double> c, Columns<const double> a, Columns<const double> b, std::ptrdiff_t rows,
                 std::ptrdiff_t depth, std::ptrdiff_t columns) {
  // So that the part of a that is in use stays in the cache.
  constexpr std::ptrdiff_t slab = 64;
  for (std::ptrdiff_t k = 0; k < depth; k += slab) {
    HWY_DYNAMIC_DISPATCH(add_slab)
    (c, {a.first + k * a.stride, a.stride}, {b.first + k, b.stride}, rows, std::min(slab, depth - k), columns);
  }
}

}  // namespace shieldline
#endif
