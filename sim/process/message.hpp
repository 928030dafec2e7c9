#pragma once

// Plain values as bytes, between two copies of the same program.

#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace chromasim {

class MessageWriter {
 public:
  template <class Value>
  requires std::is_trivially_copyable_v<Value>
  void put(const Value& value) { append(&value, sizeof value); }

  void put(const std::string& text) {
    put(text.size());
    append(text.data(), text.size());
  }

  template <class Item>
  void put(const std::vector<Item>& items) {
    put(items.size());
    if constexpr (std::is_trivially_copyable_v<Item>) {
      append(items.data(), items.size() * sizeof(Item));
    } else {
      for (const Item& item : items) put(item);
    }
  }

  std::string take() { return std::move(bytes_); }

 private:
  void append(const void* data, std::size_t size) {
    if (size > 0) bytes_.append(static_cast<const char*>(data), size);
  }

  std::string bytes_;
};

class MessageReader {
 public:
  explicit MessageReader(std::string_view bytes) : bytes_(bytes) {}

  template <class Value>
  requires std::is_trivially_copyable_v<Value>
  void get(Value& value) { extract(&value, sizeof value); }

  void get(std::string& text) {
    text.resize(get_size());
    extract(text.data(), text.size());
  }

  template <class Item>
  void get(std::vector<Item>& items) {
    items.resize(get_size());
    if constexpr (std::is_trivially_copyable_v<Item>) {
      extract(items.data(), items.size() * sizeof(Item));
    } else {
      for (Item& item : items) get(item);
    }
  }

 private:
  std::size_t get_size() {
    std::size_t size = 0;
    get(size);
    return size;
  }

  void extract(void* data, std::size_t size) {
    if (size > bytes_.size()) throw std::runtime_error("a message from a child process was cut short");
    if (size > 0) std::memcpy(data, bytes_.data(), size);
    bytes_.remove_prefix(size);
  }

  std::string_view bytes_;
};

}  // namespace chromasim
