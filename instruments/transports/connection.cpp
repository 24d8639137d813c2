#include "instruments/transports/connection.hpp"

#include <fmt/format.h>

#include <utility>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"
#include "core/units/quantity.hpp"
#include "instruments/transports/prologix.hpp"

namespace shieldline {

template <class Work>
auto Connection::naming_faults(Work work) const {
  try {
    return work();
  } catch (const EngineError& error) {
    fail(error.what());
  }
}

Connection::Connection(std::shared_ptr<SharedTransport> shared, Options options)
    : shared_(std::move(shared)), options_(std::move(options)) {}

void Connection::open() {
  if (!shared_->is_open) reopen();
}

void Connection::reopen() {
  *shared_ = {std::move(shared_->transport)};
  naming_faults([&] { shared_->transport->open(seconds_from_now(options_.timeout_s)); });
  if (options_.gpib) start_adapter();
  shared_->is_open = true;
}

void Connection::start_adapter() {
  const Deadline deadline = seconds_from_now(options_.timeout_s);
  // One that is built on an Arduino starts anew when its port is opened, and is deaf for two seconds.
  while (shared_->received.find('\n') == std::string::npos) {
    if (Deadline::clock::now() >= deadline)
      fail("its adapter does not answer; check the adapter's address, and the baud rate of a serial one");
    if (shared_->received.empty()) write_line(prologix::version_query);
    receive(std::min(deadline, seconds_from_now(1)));
    shared_->received.erase(0, shared_->received.size() > longest_reply ? longest_reply : 0);
  }
  for (const std::string_view line : prologix::opening) write_line(line);
}

void Connection::write_line(std::string_view line) {
  const std::string bytes = std::string(line).append(characters_of(options_.gpib ? LineEnd::lf : options_.line_end));
  naming_faults([&] { shared_->transport->write(bytes, seconds_from_now(options_.timeout_s)); });
  if (options_.log) options_.log(Direction::sent, bytes);
}

bool Connection::receive(Deadline deadline) {
  heed_stop();
  const std::string bytes = naming_faults([&] { return shared_->transport->read(deadline); });
  shared_->received += bytes;
  if (options_.log && !bytes.empty()) options_.log(Direction::received, bytes);
  return !bytes.empty();
}

void Connection::send(std::string_view command) {
  heed_stop();
  if (!options_.gpib) return write_line(command);
  if (shared_->addressed != options_.gpib) {
    shared_->addressed.reset();
    for (const std::string& line : prologix::addressing(*options_.gpib, options_.line_end)) write_line(line);
    shared_->addressed = options_.gpib;
  }
  write_line(prologix::escaped(command));
}

std::optional<std::string> Connection::reply(Deadline deadline) {
  Deadline ask_again = Deadline::clock::now();
  while (true) {
    if (auto whole = naming_faults([&] { return take_reply(shared_->received); })) return whole;
    if (Deadline::clock::now() >= deadline) return std::nullopt;
    if (!options_.gpib) {
      receive(deadline);
      continue;
    }
    const bool asks = Deadline::clock::now() >= ask_again;
    if (asks) write_line(prologix::read_request);
    if (asks || receive(std::min(deadline, ask_again))) ask_again = seconds_from_now(prologix::patience_s);
  }
}

std::string Connection::discard_input() {
  while (receive(Deadline::clock::now())) {
    if (shared_->received.size() > longest_reply) fail("it sends without end");
  }
  return std::exchange(shared_->received, "");
}

std::string Connection::ask(std::string_view query) {
  std::string unasked = discard_input();
  unasked.erase(0, unasked.find_first_not_of(between_replies));
  if (!unasked.empty())
    fail(fmt::format("it has sent '{}' unasked; check the line, and its profile", printable(unasked.substr(0, 60))));
  send(query);
  std::optional<std::string> whole = reply(seconds_from_now(options_.timeout_s));
  if (!whole) fail_in_silence(query);
  return std::move(*whole);
}

void Connection::fail(std::string_view what) const { throw EngineError(fmt::format("{}: {}", options_.name, what)); }

void Connection::fail_in_silence(std::string_view query) const {
  fail(fmt::format("it does not answer {} within {}{}; check its address and its profile, or give it a longer timeout",
                   query, with_unit(options_.timeout_s, "s"),
                   shared_->received.empty()
                       ? ""
                       : fmt::format(", but for '{}' with no end", printable(shared_->received.substr(0, 40)))));
}

}  // namespace shieldline
