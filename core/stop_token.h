#pragma once

#include <atomic>
#include <memory>

namespace trapeze {

// The little that is needed of std::stop_token, which libc++ 19 keeps behind an experimental flag.

class StopToken {
public:
    /// One that is never requested.
    StopToken() = default;
    bool isRequested() const { return requested_ != nullptr && *requested_; }

private:
    friend class StopSource;
    explicit StopToken(std::shared_ptr<const std::atomic<bool>> requested)
        : requested_(std::move(requested)) {}

    std::shared_ptr<const std::atomic<bool>> requested_;
};

class StopSource {
public:
    void request() const { *requested_ = true; }
    bool isRequested() const { return *requested_; }
    StopToken token() const { return StopToken(requested_); }

private:
    std::shared_ptr<std::atomic<bool>> requested_ = std::make_shared<std::atomic<bool>>(false);
};

} // namespace trapeze
