#pragma once

#include <algorithm>
#include <numeric>
#include <random>
#include <vector>

#include <Bnd_Box.hxx>
#include <NCollection_UBTree.hxx>

namespace occ_spatch {

/// Finds the boxes that meet another one.
class BoxTree {
 public:
  explicit BoxTree(const std::vector<Bnd_Box>& boxes) {
    // The tree is balanced only if they come in no order.
    std::vector<int> order(boxes.size());
    std::iota(order.begin(), order.end(), 0);
    std::shuffle(order.begin(), order.end(), std::minstd_rand(order.size()));
    for (const int k : order) {
      if (!boxes[k].IsVoid()) tree_.Add(k, boxes[k]);
    }
  }

  /// Their indices, ascending.
  std::vector<int> Meeting(const Bnd_Box& box) const {
    Selector selector(box);
    tree_.Select(selector);
    std::sort(selector.found.begin(), selector.found.end());
    return selector.found;
  }

 private:
  using Tree = NCollection_UBTree<int, Bnd_Box>;

  struct Selector : Tree::Selector {
    explicit Selector(const Bnd_Box& wanted) : box(wanted) {}
    bool Reject(const Bnd_Box& other) const override { return box.IsOut(other); }
    bool Accept(const int& index) override {
      found.push_back(index);
      return true;
    }

    const Bnd_Box& box;
    std::vector<int> found;
  };

  Tree tree_;
};

}  // namespace occ_spatch
