#include "exact/meter.hpp"

#include <new>

namespace slowsync {

void* Meter::do_allocate(std::size_t bytes, std::size_t alignment) {
  if (bytes > budget_.bytes - bytes_) throw BudgetSpent{};
  void* const block = alignment > __STDCPP_DEFAULT_NEW_ALIGNMENT__
                          ? ::operator new (bytes, std::align_val_t{alignment}, std::nothrow)
                          : ::operator new(bytes, std::nothrow);
  if (block == nullptr) throw BudgetSpent{};  // The machine has less than the budget allows.
  bytes_ += bytes;
  return block;
}

void Meter::do_deallocate(void* block, std::size_t bytes, std::size_t alignment) {
  bytes_ -= bytes;
  if (alignment > __STDCPP_DEFAULT_NEW_ALIGNMENT__) {
    ::operator delete (block, std::align_val_t{alignment});
  } else {
    ::operator delete(block);
  }
}

}  // namespace slowsync
