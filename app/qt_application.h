#pragma once

#include <QApplication>

#include <array>

namespace trapeze::app {

/// Qt, kept from the real arguments, some of which it would take for its
/// own.
class QtApplication {
public:
    enum class Display { Needed, None };

    /// Throws std::runtime_error if a display is needed and there is none.
    explicit QtApplication(Display display);

private:
    std::array<char, 8> name_ = {"trapeze"};
    std::array<char*, 2> arguments_ = {name_.data(), nullptr};
    int count_ = 1;
    std::optional<QApplication> application_;
};

} // namespace trapeze::app
