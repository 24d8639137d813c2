#include "instruments/transports/transport.hpp"

#include <fmt/format.h>
#include <sys/file.h>
#include <termios.h>

// Boost 1.74 uses std::exchange without it.
#include <utility>
// clang-format off
#include <boost/asio/connect.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/serial_port.hpp>
#include <boost/asio/write.hpp>
// clang-format on

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"

namespace shieldline {
namespace {

namespace asio = boost::asio;
using boost::system::error_code;

/// Reading and writing, which are the same for a socket and a serial port.
template <class Stream>
class StreamTransport : public Transport {
 public:
  void write(std::string_view bytes, Deadline deadline) override {
    const StopScope whatever_happens(nullptr);
    error_code result;
    asio::async_write(stream_, asio::buffer(bytes), [&](const error_code& error, std::size_t) { result = error; });
    finish(deadline, [&] { cancel(); });
    if (result == asio::error::operation_aborted) throw EngineError("it takes no more commands");
    if (result) lost(result);
  }

  std::string read(Deadline deadline) override {
    std::string bytes(4096, '\0');
    error_code result;
    stream_.async_read_some(asio::buffer(bytes), [&](const error_code& error, std::size_t count) {
      result = error;
      bytes.resize(count);
    });
    finish(deadline, [&] { cancel(); });
    if (result && result != asio::error::operation_aborted) lost(result);
    return bytes;
  }

 protected:
  [[nodiscard]] asio::io_context& context() { return context_; }
  [[nodiscard]] Stream& stream() { return stream_; }

  /// Runs the operation that has been started. At the deadline, or on a stop, `abort` must end it.
  template <class Abort>
  void finish(Deadline deadline, Abort abort) {
    context_.restart();
    context_.poll();
    while (!context_.stopped() && Deadline::clock::now() < deadline && !stop_is_due())
      context_.run_until(std::min(deadline, seconds_from_now(0.02)));
    if (context_.stopped()) return;
    abort();
    context_.run();
    heed_stop();
  }

  void close() {
    error_code ignored;
    stream_.close(ignored);
  }

 private:
  void cancel() {
    error_code ignored;
    stream_.cancel(ignored);
  }

  [[noreturn]] static void lost(const error_code& error) {
    throw EngineError(error == asio::error::eof ? "it has closed the connection"
                                                : fmt::format("the connection is lost ({})", error.message()));
  }

  asio::io_context context_;
  Stream stream_{context_};
};

class SocketTransport : public StreamTransport<asio::ip::tcp::socket> {
 public:
  explicit SocketTransport(SocketAddress address) : address_(std::move(address)) {}

  void open(Deadline deadline) override {
    close();
    // Once, so that switching off never waits for a name server.
    if (endpoints_.empty()) resolve(deadline);
    error_code result;
    asio::async_connect(stream(), endpoints_,
                        [&](const error_code& error, const asio::ip::tcp::endpoint&) { result = error; });
    finish(deadline, [&] { close(); });
    // Otherwise a query would wait for the acknowledgement of the command before it.
    if (!result) stream().set_option(asio::ip::tcp::no_delay(true), result);
    if (!result) return;
    throw EngineError(fmt::format("it does not answer ({}); check the address, and that it is switched on",
                                  result == asio::error::operation_aborted ? "timed out" : result.message()));
  }

 private:
  void resolve(Deadline deadline) {
    error_code result;
    const asio::ip::address numeric = asio::ip::make_address(address_.host, result);
    if (!result) {
      endpoints_.emplace_back(numeric, address_.port);
      return;
    }
    asio::ip::tcp::resolver resolver(context());
    resolver.async_resolve(address_.host, std::to_string(address_.port),
                           [&](const error_code& error, const asio::ip::tcp::resolver::results_type& found) {
                             result = error;
                             for (const auto& entry : found) endpoints_.push_back(entry.endpoint());
                           });
    finish(deadline, [&] { resolver.cancel(); });
    if (result) throw EngineError(fmt::format("its host is not found ({}); check the name", result.message()));
  }

  SocketAddress address_;
  std::vector<asio::ip::tcp::endpoint> endpoints_;
};

class SerialTransport : public StreamTransport<asio::serial_port> {
 public:
  SerialTransport(SerialAddress address, const SerialSettings& settings)
      : address_(std::move(address)), settings_(settings) {}
  ~SerialTransport() override { flush(); }
  SerialTransport(const SerialTransport&) = delete;
  SerialTransport(SerialTransport&&) = delete;
  SerialTransport& operator=(const SerialTransport&) = delete;
  SerialTransport& operator=(SerialTransport&&) = delete;

  void open(Deadline /*deadline*/) override {
    flush();
    close();
    try {
      stream().open(address_.device);
      if (flock(stream().native_handle(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        close();
        throw EngineError("another program has its port; end that one first");
      }
      apply_settings();
    } catch (const boost::system::system_error& error) {
      throw EngineError(
          fmt::format("its port cannot be opened ({}); check the device and its settings, and that you may use it",
                      error.code().message()));
    }
    flush();
  }

 private:
  void apply_settings() {
    using Port = asio::serial_port;
    constexpr std::array parities{Port::parity::none, Port::parity::even, Port::parity::odd};
    constexpr std::array handshakes{Port::flow_control::none, Port::flow_control::hardware,
                                    Port::flow_control::software};
    stream().set_option(Port::baud_rate(settings_.baud));
    stream().set_option(Port::character_size(settings_.data_bits));
    stream().set_option(Port::parity(parities.at(static_cast<std::size_t>(settings_.parity))));
    stream().set_option(Port::stop_bits(settings_.stop_bits == 2 ? Port::stop_bits::two : Port::stop_bits::one));
    stream().set_option(Port::flow_control(handshakes.at(static_cast<std::size_t>(settings_.handshake))));
  }

  /// Closing a port waits for what a handshake holds back, and opening one finds what came before.
  void flush() {
    if (stream().is_open()) tcflush(stream().native_handle(), TCIOFLUSH);
  }

  SerialAddress address_;
  SerialSettings settings_;
};

}  // namespace

std::unique_ptr<Transport> transport_to(const Address& address, const SerialSettings& settings) {
  if (const auto* socket = std::get_if<SocketAddress>(&address)) return std::make_unique<SocketTransport>(*socket);
  return std::make_unique<SerialTransport>(std::get<SerialAddress>(address), settings);
}

}  // namespace shieldline
