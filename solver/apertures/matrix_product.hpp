#pragma once

#include <cstddef>

namespace shieldline {

/// Part of a matrix that is stored by columns.
template <class Number>
struct Columns {
  Number* first;
  std::ptrdiff_t stride;
};

/// c += a b, in the widest vector instructions that the processor has. Eigen is held to those of the oldest one, which
/// makes a box several times slower.
void add_product(Columns<double> c, Columns<const double> a, Columns<const double> b, std::ptrdiff_t rows,
                 std::ptrdiff_t depth, std::ptrdiff_t columns);

}  // namespace shieldline
