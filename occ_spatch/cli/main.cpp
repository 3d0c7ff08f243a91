#include <algorithm>
#include <iostream>
#include <new>

#include <Message.hxx>
#include <Message_Messenger.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/cli/commands.hpp"
#include "occ_spatch/system/process/console.hpp"
#include "occ_spatch/system/process/heap.hpp"

int main(int count, char** words) {
  using occ_spatch::Complain;
  using occ_spatch::Error;
  using occ_spatch::ErrorCode;
  const std::vector<std::string> arguments = occ_spatch::ArgumentsOf(count, words);
  const occ_spatch::Utf8Console console;
  // It also holds if the arguments cannot be parsed.
  const bool json = std::find(arguments.begin(), arguments.end(), "--json") != arguments.end();
  try {
    const occ_spatch::Request request = occ_spatch::ParseCommandLine(arguments);
    if (request.reply) {
      std::cout << *request.reply;
      return 0;
    }
    Message::DefaultMessenger()->ChangePrinters().Clear();
    occ_spatch::PreferHugePages();
    return occ_spatch::WithContext("", [&] { return occ_spatch::Run(request); });
  } catch (const occ_spatch::UsageError& error) {
    Complain(Error(ErrorCode::BadArgument, error.what()), json, " (see --help)");
    return 2;
  } catch (const Error& error) {
    Complain(error, json);
  } catch (const std::bad_alloc&) {
    Complain(Error(ErrorCode::Internal, "there is not enough memory"), json);
  } catch (const std::exception& error) {
    Complain(Error(ErrorCode::Internal, error.what()), json);
  }
  return 1;
}
