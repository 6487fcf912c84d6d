#pragma once

#include <bit>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <vector>

#include "base/bytes.h"

namespace throng {

/// Saves or restores named values. One function of each class does both, so the two cannot drift apart. The
/// names and the types of the values are part of the checkpoint format: add new ones, and change none.
class State {
 public:
  using Entries = std::map<std::string, std::string>;
  /// What is restored is missing, cut short or impossible.
  struct Damaged : std::exception {};

  static State saving_to(Entries& entries) { return {&entries, &entries, ""}; }
  static State restoring_from(const Entries& entries) { return {nullptr, &entries, ""}; }

  bool restoring() const { return !saved_; }
  /// For the values of one part of the whole, whose names then need to be unique only there.
  State part(const std::string& name) const { return {saved_, known_, prefix_ + name + "."}; }
  bool has(const std::string& name) const { return known_->contains(prefix_ + name); }
  static void require(bool holds) {
    if (!holds) throw Damaged();
  }

  /// Numbers, enums and strings, and optionals, pairs, tuples, vectors and maps of them.
  template <class Value>
  void keep(const std::string& name, Value&& value) const {
    transfer(name, [&](auto& bytes) { code(bytes, value); });
  }

  /// Some fields of each item: a member, or what a function ties together.
  template <class Item, class Fields>
  void keep_each(const std::string& name, std::vector<Item>& items, Fields fields) const {
    transfer(name, [&](auto& bytes) {
      items.resize(code_size(bytes, items.size()));
      for (Item& item : items) {
        auto&& chosen = std::invoke(fields, item);
        code(bytes, chosen);
      }
    });
  }

 private:
  State(Entries* saved, const Entries* known, std::string prefix)
      : saved_(saved), known_(known), prefix_(std::move(prefix)) {}

  template <class Code>
  void transfer(const std::string& name, const Code& code_all) const {
    if (saved_) {
      ByteWriter bytes;
      code_all(bytes);
      (*saved_)[prefix_ + name] = bytes.take();
      return;
    }
    require(has(name));
    ByteReader bytes(known_->at(prefix_ + name));
    try {
      code_all(bytes);
    } catch (const ByteReader::Truncated&) {
      throw Damaged();
    }
    require(bytes.empty());
  }

  template <std::unsigned_integral Bits>
  static Bits code_bits(ByteWriter& bytes, Bits bits) {
    bytes.number(bits);
    return bits;
  }

  template <std::unsigned_integral Bits>
  static Bits code_bits(ByteReader& bytes, Bits) {
    return bytes.number<Bits>();
  }

  static std::size_t code_size(ByteWriter& bytes, std::uint64_t size) { return code_bits(bytes, size); }
  static std::size_t code_size(ByteReader& bytes, std::uint64_t) {
    const auto size = bytes.number<std::uint64_t>();
    require(size <= bytes.rest().size());
    return size;
  }

  template <class Bytes, class Value>
  static void code(Bytes& bytes, Value& value) {
    if constexpr (std::is_same_v<Value, bool>) {
      value = code_bits(bytes, std::uint8_t{value}) != 0;
    } else if constexpr (std::is_floating_point_v<Value>) {
      using Bits = std::conditional_t<sizeof value == 4, std::uint32_t, std::uint64_t>;
      value = std::bit_cast<Value>(code_bits(bytes, std::bit_cast<Bits>(value)));
    } else if constexpr (std::is_scalar_v<Value>) {
      value = static_cast<Value>(code_bits(bytes, static_cast<std::make_unsigned_t<Value>>(value)));
    } else if constexpr (requires { value.has_value(); }) {
      const bool there = code_bits(bytes, std::uint8_t{value.has_value()}) != 0;
      value = there ? Value(value.value_or(typename Value::value_type{})) : std::nullopt;
      if (there) code(bytes, *value);
    } else if constexpr (requires { typename Value::mapped_type; }) {
      std::vector<std::pair<typename Value::key_type, typename Value::mapped_type>> pairs(value.begin(),
                                                                                          value.end());
      code(bytes, pairs);
      value = Value(pairs.begin(), pairs.end());
    } else if constexpr (requires { value.resize(0); }) {
      value.resize(code_size(bytes, value.size()));
      for (auto& item : value) code(bytes, item);
    } else if constexpr (requires { value.x, value.y; }) {
      code(bytes, value.x);
      code(bytes, value.y);
    } else {
      std::apply([&](auto&... fields) { (code(bytes, fields), ...); }, value);
    }
  }

  Entries* saved_;  // null while restoring
  const Entries* known_;
  std::string prefix_;
};

}  // namespace throng
