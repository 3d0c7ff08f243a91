#pragma once

#include <functional>

#include <Message_ProgressRange.hxx>

namespace occ_spatch {

/// Unwinds work that was cancelled. It never leaves the library.
struct Cancelled {};

inline void ThrowIfCancelled(const Message_ProgressRange& range) {
  if (range.UserBreak()) throw Cancelled();
}

/// Runs work(i, its share of `range`) for i below `count`. If some throw, the one with the lowest i
/// is thrown again, so that the outcome does not depend on the threads.
void ForEach(int count, bool parallel, const Message_ProgressRange& range,
             const std::function<void(int, const Message_ProgressRange&)>& work);

}  // namespace occ_spatch
