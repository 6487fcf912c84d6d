#include "net/session.h"

#include <fmt/core.h>
#include <netinet/tcp.h>

#include "base/containers.h"
#include "base/version.h"
#include "net/sockets.h"
#include "net/token.h"

namespace throng {
namespace {

using asio::ip::tcp;

/// What may wait unsent in a socket. More would only make a slow viewer see older frames.
constexpr int unsent_bytes = 128 * 1024;

constexpr double status_seconds = 0.2;

bool is_ready(const std::future<Reply>& reply) {
  return reply.wait_for(Seconds(0)) == std::future_status::ready;
}

Reply outcome_of(std::future<Reply> reply) {
  try {
    return reply.get();
  } catch (const std::future_error&) {
    return {"the run has ended"};
  }
}

}  // namespace

Session::Session(tcp::socket socket, const TcpPublisher::Options& options, History& history,
                 ControlDesk& desk)
    : socket_(std::move(socket)), options_(options), history_(history), desk_(desk) {
  asio::error_code error;
  socket_.set_option(tcp::no_delay(true), error);
  socket_.set_option(tcp::socket::keep_alive(true), error);
  ::setsockopt(socket_.native_handle(), IPPROTO_TCP, TCP_NOTSENT_LOWAT, &unsent_bytes, sizeof unsent_bytes);
  const bool local = is_loopback(socket_.remote_endpoint(error).address());
  may_control_ = options.allow_control && (local || !options.token.empty());
  if (!options.token.empty()) challenge_ = new_challenge();
}

void Session::start(std::function<void()> on_viewing) {
  on_viewing_ = std::move(on_viewing);
  queue(encode(Hello{.server = fmt::format("throng {}", version()), .challenge = challenge_}));
  read();
  send();
}

void Session::refuse(const std::string& reason) {
  if (said_last_) return;
  queue(encode(Refusal{reason}));
  said_last_ = true;
  wants_status_ = false;
  feed_.reset();
  progress_ = Clock::now();
}

void Session::wind_up() {
  winding_up_ = true;
  progress_ = Clock::now();
  if (!feed_ && !wants_status_) close(Ending::Closed);
}

void Session::drop_if_stalled() {
  const bool subscribed = feed_ || wants_status_;
  if ((subscribed && !winding_up_) || seconds_since(progress_) <= options_.patience) return;
  const bool got_all = said_last_ && outbox_.empty();
  close(got_all ? Ending::Closed : subscribed ? Ending::Stalled : Ending::Malformed);
}

void Session::send() {
  if (writing_ || ending_ != Ending::NotYet) return;
  if (outbox_.empty() && !said_last_) refill();
  if (outbox_.empty()) {
    // Closing at once could reset the connection and cost the client what it has not yet read.
    asio::error_code ignored;
    if (said_last_) socket_.shutdown(tcp::socket::shutdown_send, ignored);
    return;
  }
  writing_ = true;
  socket_.async_write_some(asio::buffer(*outbox_.front()) + front_written_,
                           [self = shared_from_this()](asio::error_code error, std::size_t bytes) {
                             error ? self->close(Ending::Closed) : self->written(bytes);
                           });
}

void Session::queue(std::string_view message) {
  outbox_.push_back(std::make_shared<const std::string>(framed(message)));
}

void Session::refill() {
  if (wants_status_) report();
  if (!feed_) return;
  try {
    feed_->fill(outbox_);
  } catch (const std::exception& error) {
    return refuse(error.what());
  }
  if (!outbox_.empty() || !winding_up_ || !feed_->up_to_date()) return;
  queue(encode_end(std::max<std::uint64_t>(feed_->run(), 1)).bytes);
  said_last_ = true;
}

void Session::report() {
  const bool answered = !replies_.empty() && is_ready(replies_.front());
  said_last_ = winding_up_ && !answered;
  if (!answered && Clock::now() < next_status_) return;
  next_status_ = after(Clock::now(), status_seconds);
  RunStatus status = desk_.status();
  status.may_control = may_control_;
  status.remembered_from = history_.remembered_from();
  queue(encode(status));
  if (answered) queue(encode(outcome_of(take_front(replies_).value())));
}

void Session::written(std::size_t bytes) {
  writing_ = false;
  bytes_written_ += bytes;
  if (feed_) progress_ = Clock::now();
  front_written_ += bytes;
  if (front_written_ == outbox_.front()->size()) {
    outbox_.pop_front();
    front_written_ = 0;
  }
  send();
}

void Session::read() {
  socket_.async_read_some(
      asio::buffer(input_), [self = shared_from_this()](asio::error_code error, std::size_t bytes) {
        if (error) return self->close(self->requests_.empty() ? Ending::Closed : Ending::Malformed);
        if (!self->take_requests({self->input_.data(), bytes})) return self->close(Ending::Malformed);
        self->read();
        self->send();
      });
}

void Session::close(Ending ending) {
  if (ending_ == Ending::NotYet) ending_ = ending;
  feed_.reset();
  asio::error_code ignored;
  socket_.close(ignored);
}

bool Session::take_requests(std::string_view bytes) {
  requests_.add(bytes);
  try {
    while (const auto message = requests_.next()) {
      const std::optional<Request> request = decode_request(*message);
      if (!request) return false;
      if (!challenge_.empty() && !std::holds_alternative<Proof>(*request))
        refuse("it asks for a token; give --token-file with a copy of the server's");
      // A client that was refused gets no second try, but may still read why.
      if (said_last_ && !asked_) continue;
      if (!std::visit([this](const auto& body) { return take(body); }, *request)) return false;
    }
  } catch (const Deframer::TooLong&) {
    return false;
  }
  return true;
}

bool Session::take(const Proof& proof) {
  if (challenge_.empty()) return false;
  if (answers_challenge(proof.digest, options_.token, challenge_)) {
    challenge_.clear();
  } else {
    refuse("the token is not the server's");
  }
  return true;
}

bool Session::take(const Subscription& subscription) {
  if (std::exchange(asked_, true)) return false;
  if (subscription.protocol_version < 1 || subscription.protocol_version > protocol_version) {
    refuse(fmt::format("this server speaks the protocol up to version {}, and the client asked for {}",
                       protocol_version, subscription.protocol_version));
  } else if (subscription.delivery == Delivery::StatusOnly) {
    wants_status_ = true;
  } else {
    feed_.emplace(history_, subscription);
    on_viewing_();
  }
  return true;
}

// Only a count that grows, and that is true, buys time.
bool Session::take(const Progress& progress) {
  if (progress.bytes_read > bytes_confirmed_ && progress.bytes_read <= bytes_written_) {
    bytes_confirmed_ = progress.bytes_read;
    progress_ = Clock::now();
  }
  return asked_;
}

bool Session::take(const Watch& watch) {
  if (feed_) feed_->watch(watch);
  return asked_;
}

bool Session::take(const Control& control) {
  // It changes only the picture, so it needs no more leave than watching does.
  if (control.action == Control::Action::Show) return wants_status_ && await_reply(desk_.order(control));
  if (!options_.allow_control) return decline("control is off; start the server with --allow-control");
  if (!may_control_) return decline("without a token, control is only for the server's own machine");
  return wants_status_ && await_reply(desk_.order(control));
}

bool Session::decline(const std::string& reason) {
  std::promise<Reply> reply;
  reply.set_value({reason});
  return wants_status_ && await_reply(reply.get_future());
}

bool Session::await_reply(std::future<Reply> reply) {
  replies_.push_back(std::move(reply));
  return replies_.size() <= limits::unanswered_controls;
}

}  // namespace throng
