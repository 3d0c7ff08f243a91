#define BOOST_TEST_MODULE occ_spatch
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_PrinterOStream.hxx>
#include <boost/test/unit_test.hpp>

#include "occ_spatch/exchange/controllers.hpp"

namespace {

/// OCCT's readers, which the tests use, chat at the level of information.
struct QuietReaders {
  QuietReaders() {
    Message::DefaultMessenger()->ChangePrinters().First()->SetTraceLevel(Message_Alarm);
#ifdef OCC_SPATCH_FINDS_LEAKS
    // Else the first of them would register the controllers, and their leak would be reported.
    occ_spatch::RegisterControllers();
#endif
  }
};

}  // namespace

BOOST_TEST_GLOBAL_FIXTURE(QuietReaders);
