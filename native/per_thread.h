// Scratch objects that each thread has to itself.
#pragma once

#include <memory>
#include <vector>

namespace keypeg {

// The C library aborts the process if it has no memory to register a thread-local destructor. So
// there is only this one, which a worker registers before it takes on any work.
inline std::vector<std::shared_ptr<void>>& objects_of_this_thread() {
  static thread_local std::vector<std::shared_ptr<void>> objects;
  return objects;
}

template <class T>
T& per_thread() {
  static thread_local T* object = nullptr;
  if (!object) {
    const auto made = std::make_shared<T>();
    objects_of_this_thread().push_back(made);
    object = made.get();
  }
  return *object;
}

}  // namespace keypeg
