#define BOOST_TEST_MODULE occ_spatch
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_PrinterOStream.hxx>
#include <boost/test/unit_test.hpp>

namespace {

/// OCCT's readers, which the tests use, chat at the level of information.
struct QuietReaders {
  QuietReaders() {
    Message::DefaultMessenger()->ChangePrinters().First()->SetTraceLevel(Message_Alarm);
  }
};

}  // namespace

BOOST_TEST_GLOBAL_FIXTURE(QuietReaders);
