// Scratch memory. Most positions take about a microsecond, which leaves no time to allocate.
#pragma once

#include <array>
#include <memory>
#include <vector>

namespace keypeg {

// The C library aborts the process if it has no memory to register a thread-local destructor. So
// there is only this one, which a worker registers before it takes on any work.
inline std::vector<std::shared_ptr<void>>& objects_of_this_thread() {
  static thread_local std::vector<std::shared_ptr<void>> objects;
  return objects;
}

// This thread's own T. A poll may start another search on the thread, so no state may be left in it
// across `work::spend`.
template <class T>
T& per_thread() {
  static thread_local T* object = nullptr;
  if (!object) [[unlikely]] {
    const auto made = std::make_shared<T>();
    objects_of_this_thread().push_back(made);
    object = made.get();
  }
  return *object;
}

// A T that is the holder's alone, and goes back to this thread's spares afterwards, as it is.
template <class T>
class Borrowed {
 public:
  Borrowed() : spares_(per_thread<Spares>()) {
    if (spares_.lent == spares_.objects.size()) spares_.objects.push_back(std::make_unique<T>());
    object_ = spares_.objects[spares_.lent++].get();
  }
  Borrowed(const Borrowed&) = delete;
  ~Borrowed() { --spares_.lent; }  // holders are local variables, so the last to borrow ends first

  T& operator*() const { return *object_; }
  T* operator->() const { return object_; }

 private:
  struct Spares {
    std::vector<std::unique_ptr<T>> objects;
    size_t lent = 0;
  };

  Spares& spares_;
  T* object_;
};

template <class T>
T* at_least(std::vector<T>& buffer, size_t size) {
  if (buffer.size() < size) [[unlikely]]
    buffer.resize(size);
  return buffer.data();
}

// An array, not cleared, that lies on the stack if it has at most kFew elements.
template <class T, size_t kFew>
class SmallArray {
 public:
  explicit SmallArray(size_t size) : many_(size > kFew ? new T[size] : nullptr) {}
  SmallArray(const SmallArray&) = delete;

  T* data() { return many_ ? many_.get() : few_.data(); }
  const T* data() const { return many_ ? many_.get() : few_.data(); }

 private:
  std::array<T, kFew> few_;
  std::unique_ptr<T[]> many_;
};

}  // namespace keypeg
