#pragma once

// OCCT's readers print through its default messenger, and that of BREP also directly.

#include <iostream>
#include <sstream>

#include <Message.hxx>
#include <Message_Messenger.hxx>

namespace occ_spatch {

/// While it lasts, the default messenger has no printers.
class MutedMessenger {
 public:
  MutedMessenger() { Message::DefaultMessenger()->ChangePrinters().Clear(); }
  MutedMessenger(const MutedMessenger&) = delete;
  MutedMessenger& operator=(const MutedMessenger&) = delete;
  ~MutedMessenger() { Message::DefaultMessenger()->ChangePrinters() = printers_; }

 private:
  NCollection_Sequence<Handle(Message_Printer)> printers_ = Message::DefaultMessenger()->Printers();
};

/// While it lasts, what goes to `std::cout` is lost.
class MutedConsole {
 public:
  MutedConsole() = default;
  MutedConsole(const MutedConsole&) = delete;
  MutedConsole& operator=(const MutedConsole&) = delete;
  ~MutedConsole() {
    std::cout.rdbuf(buffer_);
    std::cout.clear(state_);
  }

 private:
  std::stringbuf sink_;
  std::ios::iostate state_ = std::cout.rdstate();
  std::streambuf* buffer_ = std::cout.rdbuf(&sink_);
};

}  // namespace occ_spatch
