#include <shieldline/models/detail/model.hpp>
#include <shieldline/models/source.hpp>

namespace shieldline {

Source::Source(detail::SourceModel model) : model_(std::make_shared<const detail::SourceModel>(std::move(model))) {}

}  // namespace shieldline
