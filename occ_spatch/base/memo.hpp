#pragma once

#include <map>
#include <mutex>
#include <optional>

namespace occ_spatch {

/// Makes each value once, for any number of threads. References last as long as the Memo.
template <class Key, class Value>
class Memo {
 public:
  template <class Make>
  const Value& Get(const Key& key, const Make& make) {
    Entry& entry = Find(key);
    const std::lock_guard<std::mutex> lock(entry.mutex);
    if (!entry.value) entry.value.emplace(make());
    return *entry.value;
  }

 private:
  struct Entry {
    std::mutex mutex;
    std::optional<Value> value;
  };

  Entry& Find(const Key& key) {
    const std::lock_guard<std::mutex> lock(mutex_);
    return entries_[key];
  }

  std::mutex mutex_;
  std::map<Key, Entry> entries_;
};

}  // namespace occ_spatch
