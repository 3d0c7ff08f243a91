#include "tests/fuzz/targets.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(findings)

/// A file's name starts with its target.
BOOST_AUTO_TEST_CASE(WhatTheFuzzersFoundStaysFixed) {
  for (const auto& entry : std::filesystem::directory_iterator(Source("tests/fuzz/findings"))) {
    const std::string name = entry.path().filename();
    BOOST_TEST_INFO(name);
    BOOST_CHECK_NO_THROW(Exercise(name.substr(0, name.find('-')), Contents(entry.path())));
  }
}

BOOST_AUTO_TEST_CASE(RandomConversionsAreSoundOrRefused) {
  Random random(5);
  int converted = 0;
  for (int round = 0; round < 40; ++round) {
    std::string bytes(200, ' ');
    for (char& byte : bytes) byte = static_cast<char>(127 * random());
    converted += Exercise("convert", bytes) ? 1 : 0;
  }
  BOOST_TEST(converted >= 5);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
