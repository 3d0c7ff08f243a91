#include <iostream>
#include <new>

#include <Message.hxx>
#include <Message_Messenger.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/cli/commands.hpp"
#include "occ_spatch/cli/heap.hpp"

int main(int count, char** words) {
  using occ_spatch::Complain;
  try {
    const occ_spatch::Request request = occ_spatch::ParseCommandLine({words + 1, words + count});
    if (request.reply) {
      std::cout << *request.reply;
      return 0;
    }
    Message::DefaultMessenger()->ChangePrinters().Clear();
    occ_spatch::PreferHugePages();
    return occ_spatch::About("", [&] { return occ_spatch::Run(request); });
  } catch (const occ_spatch::UsageError& error) {
    Complain(std::string(error.what()) + " (see --help)");
    return 2;
  } catch (const std::bad_alloc&) {
    Complain("there is not enough memory");
  } catch (const std::exception& error) {
    Complain(error.what());
  }
  return 1;
}
