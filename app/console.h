#pragma once

namespace trapeze::app {

/// Makes the standard streams carry UTF-8 and bare line feeds for as long as it lives. Only Windows needs
/// that.
class Utf8Console {
public:
    Utf8Console();
    ~Utf8Console(); // NOLINT(performance-trivially-destructible): on Windows it has work to do
    Utf8Console(const Utf8Console&) = delete;
    Utf8Console& operator=(const Utf8Console&) = delete;

private:
    [[maybe_unused]] unsigned codePage_ = 0;
};

bool isTerminal(int descriptor);

} // namespace trapeze::app
