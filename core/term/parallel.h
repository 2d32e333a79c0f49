#pragma once

#include <cstddef>
#include <functional>

namespace trapeze {

/// Does job(0) to job(count − 1) on the cores that no other such call is using, and passes on what a job
/// throws. Their work counts as the caller's. Starting a thread takes about 0.1 ms.
void inParallel(std::size_t count, const std::function<void(std::size_t)>& job);

} // namespace trapeze
