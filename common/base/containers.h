#pragma once

#include <deque>
#include <optional>
#include <vector>

namespace throng {

template <class Item>
void append(std::vector<Item>& all, const std::vector<Item>& more) {
  all.insert(all.end(), more.begin(), more.end());
}

template <class Item>
std::optional<Item> take_front(std::deque<Item>& items) {
  if (items.empty()) return std::nullopt;
  std::optional<Item> front = std::move(items.front());
  items.pop_front();
  return front;
}

/// Without what the items point to.
template <class Item>
std::size_t bytes_of(const std::vector<Item>& items) {
  return items.size() * sizeof(Item);
}

}  // namespace throng
