#pragma once

#include <atomic>
#include <sstream>
#include <string>
#include <vector>

#include <Message_ProgressIndicator.hxx>
#include <boost/test/unit_test.hpp>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/occ_spatch.hpp"
#include "tests/support/patches.hpp"
#include "tests/support/shapes.hpp"
#include "tests/support/workspace.hpp"

namespace occ_spatch::test {

inline boost::test_tools::assertion_result Has(const std::string& text, const std::string& part) {
  boost::test_tools::assertion_result result(text.find(part) != std::string::npos);
  result.message() << " \"" << text.substr(0, 2000) << "\" should hold \"" << part << '"';
  return result;
}

/// The message of the Error that `work` throws.
template <class Work>
std::string ErrorOf(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "(no error)";
}

inline std::string Replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

/// Both formats, less their headers, which hold the time.
inline std::string Bodies(const TopoDS_Shape& shape, const WriteOptions& options = {}) {
  std::ostringstream step;
  std::ostringstream iges;
  WriteStep(shape, step, options);
  WriteIges(shape, iges, options);
  return step.str().substr(step.str().find("FILE_SCHEMA")) +
         iges.str().substr(iges.str().find("D0000001"));
}

/// Records the progress, and asks to stop once it is past `stop_at`.
class Watcher : public Message_ProgressIndicator {
 public:
  explicit Watcher(double stop_at = 2) : stop_at_(stop_at) {}
  bool UserBreak() override { return stopped_; }
  void Show(const Message_ProgressScope& /*scope*/, bool /*force*/) override {
    positions.push_back(GetPosition());
    stopped_ = GetPosition() > stop_at_;
  }

  std::vector<double> positions;

 private:
  double stop_at_;
  std::atomic<bool> stopped_{false};
};

}  // namespace occ_spatch::test

#define CHECK_FAILS(expression, part) \
  BOOST_TEST(                         \
      ::occ_spatch::test::Has(::occ_spatch::test::ErrorOf([&] { (void)(expression); }), part))
