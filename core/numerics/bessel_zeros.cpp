#include "core/numerics/bessel_zeros.hpp"

#include <boost/math/tools/toms748_solve.hpp>

#include "core/numerics/bessel.hpp"

namespace shieldline {

std::vector<double> zeros_below(const std::function<double(double)>& function, double order, double top) {
  std::vector<double> zeros;
  for (int step = 0; order + 0.5 + step < top; ++step) {
    const double from = order + 0.5 + step;
    if (function(from) * function(from + 1) > 0) continue;
    std::uintmax_t most_steps = 100;
    zeros.push_back(boost::math::tools::toms748_solve(function, from, from + 1,
                                                      boost::math::tools::eps_tolerance<double>(), most_steps)
                        .first);
  }
  return zeros;
}

std::vector<double> bessel_zeros(int order, bool of_slope, double top) {
  return zeros_below(std::bind_front(of_slope ? bessel_j_slope : bessel_j, order), order, top);
}

}  // namespace shieldline
