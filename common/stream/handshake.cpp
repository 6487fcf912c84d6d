#include "stream/handshake.h"

#include <throng/v1/request.pb.h>
#include <throng/v1/stream.pb.h>

namespace throng {
namespace {

bool parse(std::string_view bytes, google::protobuf::Message& message) {
  const google::protobuf::LogSilencer quiet;
  return message.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()));
}

}  // namespace

std::string encode(const Hello& hello) {
  v1::Message message;
  message.mutable_hello()->set_protocol_version(hello.protocol_version);
  message.mutable_hello()->set_server(hello.server);
  return message.SerializeAsString();
}

std::string encode(const Refusal& refusal) {
  v1::Message message;
  message.mutable_refusal()->set_reason(refusal.reason);
  return message.SerializeAsString();
}

std::string encode(const Subscription& subscription) {
  v1::Request request;
  v1::Subscribe& subscribe = *request.mutable_subscribe();
  subscribe.set_protocol_version(subscription.protocol_version);
  subscribe.set_delivery(subscription.every_frame ? v1::Subscribe::EVERY_FRAME : v1::Subscribe::NEWEST_FRAME);
  if (subscription.from_time) subscribe.set_from_time(*subscription.from_time);
  subscribe.set_run(subscription.run);
  return request.SerializeAsString();
}

std::string encode(const Progress& progress) {
  v1::Request request;
  request.mutable_progress()->set_bytes_read(progress.bytes_read);
  return request.SerializeAsString();
}

std::optional<Notice> decode_notice(std::string_view message) {
  v1::Message parsed;
  if (!parse(message, parsed)) return std::nullopt;
  if (parsed.has_hello()) return Hello{parsed.hello().protocol_version(), parsed.hello().server()};
  if (parsed.has_refusal()) return Refusal{parsed.refusal().reason()};
  return std::nullopt;
}

std::optional<Request> decode_request(std::string_view message) {
  v1::Request request;
  if (!parse(message, request)) return std::nullopt;
  if (request.has_progress()) return Progress{request.progress().bytes_read()};
  if (!request.has_subscribe()) return UnknownRequest{};
  const v1::Subscribe& subscribe = request.subscribe();
  return Subscription{
      .protocol_version = subscribe.protocol_version(),
      .every_frame = subscribe.delivery() == v1::Subscribe::EVERY_FRAME,
      .from_time = subscribe.has_from_time() ? std::optional(subscribe.from_time()) : std::nullopt,
      .run = subscribe.run(),
  };
}

}  // namespace throng
