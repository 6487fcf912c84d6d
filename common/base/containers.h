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

}  // namespace throng
