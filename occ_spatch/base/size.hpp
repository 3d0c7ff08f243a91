#pragma once

namespace occ_spatch {

/// A container's size as the int that OCCT and the index arithmetic here use.
template <class Container>
int Size(const Container& container) {
  return static_cast<int>(container.size());
}

/// An index on a cycle of n.
inline int Wrap(int index, int n) { return (index % n + n) % n; }

}  // namespace occ_spatch
