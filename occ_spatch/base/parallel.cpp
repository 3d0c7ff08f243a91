#include "occ_spatch/base/parallel.hpp"

#include <atomic>
#include <exception>
#include <mutex>
#include <vector>

#include <Message_ProgressScope.hxx>
#include <OSD_Parallel.hxx>

namespace occ_spatch {

void ForEach(int count, bool parallel, const Message_ProgressRange& range,
             const std::function<void(int, const Message_ProgressRange&)>& work) {
  Message_ProgressScope scope(range, nullptr, count);
  std::vector<Message_ProgressRange> shares;
  shares.reserve(count);
  for (int i = 0; i < count; ++i) shares.push_back(scope.Next());

  std::mutex mutex;
  std::exception_ptr failure;
  std::atomic<int> first_failed{count};
  const auto run = [&](int i) {
    if (i > first_failed) return;
    try {
      ThrowIfCancelled(shares[i]);
      work(i, shares[i]);
      shares[i].Close();
    } catch (...) {
      const std::lock_guard<std::mutex> lock(mutex);
      if (i > first_failed) return;
      first_failed = i;
      failure = std::current_exception();
    }
  };
  OSD_Parallel::For(0, count, run, !parallel || count < 2);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace occ_spatch
