#pragma once

#include <algorithm>
#include <cstring>
#include <functional>
#include <optional>
#include <queue>
#include <vector>

#include "base/file.h"

namespace throng {

/// An array that only grows, and whose memory does not: what is too much goes to a temporary file. Reading it
/// in order is fast.
template <class Item>
  requires std::is_trivially_copyable_v<Item>
class DiskArray {
 public:
  struct Iterator {
    const DiskArray* array;
    std::size_t index;

    Item operator*() const { return (*array)[index]; }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  DiskArray() = default;
  explicit DiskArray(std::size_t items_in_memory) : capacity_(items_in_memory) {}

  std::size_t size() const { return stored_ + recent_.size(); }
  bool empty() const { return size() == 0; }
  Iterator begin() const { return {this, 0}; }
  Iterator end() const { return {this, size()}; }
  Item front() const { return (*this)[0]; }
  Item back() const { return (*this)[size() - 1]; }

  Item operator[](std::size_t index) const {
    return index >= stored_ ? recent_[index - stored_] : read(index, cache_, capacity_ / 16);
  }

  void push_back(const Item& item) {
    if (recent_.size() == capacity_) store();
    recent_.push_back(item);
  }

  /// Items with equal keys keep their order.
  template <class Key>
  void sort(Key key) {
    if (stored_ == 0) return sort_in_memory(recent_, key);
    store();
    DiskArray runs(capacity_);
    for (std::size_t first = 0; first < stored_; first += capacity_) {
      load(first, capacity_, runs.recent_);
      sort_in_memory(runs.recent_, key);
      runs.store();
    }
    *this = DiskArray(capacity_);
    runs.merge_into(*this, key);
  }

 private:
  struct Block {
    std::size_t first = 0;
    std::vector<Item> items;
  };

  template <class Key>
  static void sort_in_memory(std::vector<Item>& items, Key key) {
    if (!std::ranges::is_sorted(items, {}, key)) std::ranges::stable_sort(items, {}, key);
  }

  void store() {
    if (!file_) file_ = File::temporary();
    file_->write({reinterpret_cast<const char*>(recent_.data()), recent_.size() * sizeof(Item)});
    stored_ += recent_.size();
    recent_.clear();
  }

  void load(std::size_t first, std::size_t count, std::vector<Item>& items) const {
    const std::string bytes = file_->read(first * sizeof(Item), count * sizeof(Item));
    items.resize(bytes.size() / sizeof(Item));
    std::memcpy(items.data(), bytes.data(), items.size() * sizeof(Item));
  }

  Item read(std::size_t index, Block& block, std::size_t block_size) const {
    if (index - block.first >= block.items.size()) {
      block.first = index;
      load(index, std::max<std::size_t>(block_size, 16), block.items);
    }
    return block.items.at(index - block.first);
  }

  // Each `capacity_` items of the file are sorted.
  template <class Key>
  void merge_into(DiskArray& merged, Key key) const {
    std::vector<Block> blocks((stored_ + capacity_ - 1) / capacity_);
    const auto at = [&](std::size_t index) {
      return read(index, blocks[index / capacity_], capacity_ / blocks.size());
    };
    const auto head = [&](std::size_t index) { return std::pair(std::invoke(key, at(index)), index); };
    std::priority_queue<decltype(head(0)), std::vector<decltype(head(0))>, std::greater<>> heads;
    for (std::size_t first = 0; first < stored_; first += capacity_) heads.push(head(first));
    while (!heads.empty()) {
      const std::size_t index = heads.top().second;
      heads.pop();
      merged.push_back(at(index));
      if ((index + 1) % capacity_ != 0 && index + 1 < stored_) heads.push(head(index + 1));
    }
  }

  std::size_t capacity_ = 16384;
  std::optional<File> file_;
  std::size_t stored_ = 0;
  std::vector<Item> recent_;
  mutable Block cache_;
};

}  // namespace throng
