#pragma once

#include <string>
#include <string_view>

namespace trapeze {

/// Turns the bytes of a text file into UTF-8, piece by piece. It drops a byte-order mark and converts UTF-16,
/// with or without one; other bytes pass through unchanged.
class TextDecoder {
public:
    std::string decode(std::string_view bytes);

private:
    enum class Form { Unknown, Bytes, Utf16Little, Utf16Big };

    void detect();

    Form form_ = Form::Unknown;
    std::string pending_;
};

} // namespace trapeze
