#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace occ_spatch {

/// Union-find. A set is known by its lowest member.
class DisjointSets {
 public:
  explicit DisjointSets(int count) : parent_(count) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  /// A new member, in a set of its own.
  int Add() { return parent_.emplace_back(static_cast<int>(parent_.size())); }

  int Find(int member) {
    while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
    return member;
  }

  void Unite(int a, int b) {
    a = Find(a);
    b = Find(b);
    parent_[std::max(a, b)] = std::min(a, b);
  }

 private:
  std::vector<int> parent_;
};

}  // namespace occ_spatch
