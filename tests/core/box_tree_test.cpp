#include "core/numerics/box_tree.hpp"

#include <gmock/gmock.h>

namespace shieldline::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

/// Unit squares in the planes x = 0, 2, 4 and so on, in 30 rows that are 2 apart.
BoxTree thirty_by_thirty() {
  std::vector<BoxTree::Box> boxes;
  for (int row = 0; row < 30; ++row) {
    for (int column = 0; column < 30; ++column)
      boxes.push_back({{2.0 * column, 2.0 * row + 1, 0}, {2.0 * column, 2.0 * row, 1}});
  }
  return BoxTree(boxes);
}

TEST(BoxTree, ItGivesOnlyThoseAlongTheSegmentAndInOrder) {
  const BoxTree tree = thirty_by_thirty();
  EXPECT_THAT(tree.along({7, 2.5, 0.5}, {1, 2.5, 0.5}, 0), ElementsAre(31, 32, 33));
  EXPECT_THAT(tree.along({0, 0.5, 0.5}, {6, 6.5, 0.5}, 0), ElementsAre(0, 31, 62, 93));
  EXPECT_THAT(tree.along({0, 1.5, 0.5}, {60, 61.5, 0.5}, 0), IsEmpty());
  EXPECT_THAT(tree.along({0, 0.5, 2}, {60, 0.5, 2}, 0), IsEmpty());
}

TEST(BoxTree, ItsReachWidensEachBox) {
  const BoxTree tree = thirty_by_thirty();
  EXPECT_THAT(tree.around({58, 59, 1}, 0), ElementsAre(899));
  EXPECT_THAT(tree.around({1, 1.5, 0}, 0.9), IsEmpty());
  EXPECT_THAT(tree.around({1, 1.5, 0}, 1), ElementsAre(0, 1, 30, 31));
  EXPECT_THAT(BoxTree().around({}, 1), IsEmpty());
}

}  // namespace
}  // namespace shieldline::test
