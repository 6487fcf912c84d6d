#include "stream/handshake.h"

#include <throng/v1/request.pb.h>

#include "base/error.h"
#include "stream/proto_items.h"

namespace throng {
namespace {

// Subscribe and Watch have these fields alike.
template <class Message>
void put_watch(const Watch& watch, Message& out) {
  for (std::size_t kind = 0; kind < Overlay::KindCount; ++kind) {
    if (watch.overlays[kind]) *out.add_overlays() = Overlay::kind_names[kind];
  }
  if (watch.focus != Focus{}) put(watch.focus, *out.mutable_focus());
}

template <class Message>
Watch watch_in(const Message& message) {
  Watch watch{.focus = get(message.focus())};
  for (const std::string& name : message.overlays()) {
    if (const auto kind = overlay_kind(name)) watch.overlays.set(*kind);
  }
  return watch;
}

RunStatus status_in(const v1::Status& message) {
  RunStatus status{.state = static_cast<RunStatus::State>(std::clamp<int>(message.state(), 0, 2)),
                   .step = static_cast<std::int64_t>(message.step()),
                   .time = message.time(),
                   .speed = message.speed() > 0 ? message.speed() : infinity,
                   .progress = message.progress(),
                   .may_control = message.may_control(),
                   .remembered_from = message.remembered_from()};
  for (const v1::Tunable& each : message.parameters()) {
    status.parameters.push_back(
        {each.name(), each.unit(), each.help(), each.value(), each.fallback(), {each.min(), each.max()}});
  }
  return status;
}

Subscription subscription_in(const v1::Subscribe& message) {
  return {
      .protocol_version = message.protocol_version(),
      .delivery = v1::Subscribe::Delivery_IsValid(message.delivery())
                      ? static_cast<Delivery>(message.delivery())
                      : Delivery::NewestFrame,
      .from_time = message.has_from_time() ? std::optional(message.from_time()) : std::nullopt,
      .run = message.run(),
      .earlier_metrics = message.earlier_metrics(),
      .watch = watch_in(message),
  };
}

Request control_in(const v1::Control& message) {
  try {
    return Control{Control::action_of(message.action()), message.name(), message.value()};
  } catch (const InputError& error) {
    return UnknownControl{error.what()};
  }
}

}  // namespace

std::string encode(const Hello& hello) {
  v1::Message message;
  message.mutable_hello()->set_protocol_version(hello.protocol_version);
  message.mutable_hello()->set_server(hello.server);
  message.mutable_hello()->set_challenge(hello.challenge);
  return message.SerializeAsString();
}

std::string encode(const Refusal& refusal) {
  v1::Message message;
  message.mutable_refusal()->set_reason(refusal.reason);
  return message.SerializeAsString();
}

std::string encode(const RunStatus& status) {
  v1::Message message;
  v1::Status& out = *message.mutable_status();
  out.set_state(static_cast<v1::Status::State>(status.state));
  out.set_step(status.step);
  out.set_time(status.time);
  out.set_speed(status.speed == infinity ? 0 : status.speed);
  out.set_progress(status.progress);
  out.set_may_control(status.may_control);
  out.set_remembered_from(status.remembered_from);
  for (const Tunable& parameter : status.parameters) {
    v1::Tunable& each = *out.add_parameters();
    each.set_name(parameter.name);
    each.set_unit(parameter.unit);
    each.set_help(parameter.help);
    each.set_value(parameter.value);
    each.set_fallback(parameter.fallback);
    each.set_min(parameter.range.min);
    each.set_max(parameter.range.max);
  }
  return message.SerializeAsString();
}

std::string encode(const Reply& reply) {
  v1::Message message;
  message.mutable_reply()->set_error(reply.error);
  message.mutable_reply()->set_step(reply.step);
  message.mutable_reply()->set_time(reply.time);
  return message.SerializeAsString();
}

std::string encode(const Subscription& subscription) {
  v1::Request request;
  v1::Subscribe& subscribe = *request.mutable_subscribe();
  subscribe.set_protocol_version(subscription.protocol_version);
  subscribe.set_delivery(static_cast<v1::Subscribe::Delivery>(subscription.delivery));
  if (subscription.from_time) subscribe.set_from_time(*subscription.from_time);
  subscribe.set_run(subscription.run);
  subscribe.set_earlier_metrics(subscription.earlier_metrics);
  put_watch(subscription.watch, subscribe);
  return request.SerializeAsString();
}

std::string encode(const Progress& progress) {
  v1::Request request;
  request.mutable_progress()->set_bytes_read(progress.bytes_read);
  return request.SerializeAsString();
}

std::string encode(const Proof& proof) {
  v1::Request request;
  request.mutable_proof()->set_digest(proof.digest);
  return request.SerializeAsString();
}

std::string encode(const Watch& watch) {
  v1::Request request;
  put_watch(watch, *request.mutable_watch());
  return request.SerializeAsString();
}

std::string encode(const Control& control) {
  v1::Request request;
  request.mutable_control()->set_action(control.word());
  request.mutable_control()->set_name(control.name);
  request.mutable_control()->set_value(control.value);
  return request.SerializeAsString();
}

std::optional<Notice> decode_notice(std::string_view message) {
  v1::Message parsed;
  if (!parse(message, parsed)) return std::nullopt;
  const v1::Hello& hello = parsed.hello();
  const v1::Reply& reply = parsed.reply();
  if (parsed.has_hello()) return Hello{hello.protocol_version(), hello.server(), hello.challenge()};
  if (parsed.has_refusal()) return Refusal{parsed.refusal().reason()};
  if (parsed.has_status()) return status_in(parsed.status());
  if (parsed.has_reply()) return Reply{reply.error(), static_cast<std::int64_t>(reply.step()), reply.time()};
  return std::nullopt;
}

std::optional<Request> decode_request(std::string_view message) {
  v1::Request request;
  if (!parse(message, request)) return std::nullopt;
  try {
    if (request.has_subscribe()) return subscription_in(request.subscribe());
    if (request.has_watch()) return watch_in(request.watch());
  } catch (const MalformedMessage&) {
    return std::nullopt;
  }
  if (request.has_progress()) return Progress{request.progress().bytes_read()};
  if (request.has_proof()) return Proof{request.proof().digest()};

  if (request.has_control()) return control_in(request.control());
  return UnknownRequest{};
}

}  // namespace throng
