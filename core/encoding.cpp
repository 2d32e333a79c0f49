#include "core/encoding.h"

#include <utility>

namespace trapeze {
namespace {

void appendUtf8(std::string& text, unsigned code) {
    const unsigned tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>(tail == 0 ? code : (0xFF80U >> tail) | (code >> (6 * tail)));
    for (unsigned k = tail; k-- > 0;)
        text += static_cast<char>(0x80U | ((code >> (6 * k)) & 0x3FU));
}

} // namespace

void TextDecoder::detect() {
    for (const auto& [mark, form] : {std::pair<std::string_view, Form>("\xEF\xBB\xBF", Form::Bytes),
                                     {"\xFF\xFE", Form::Utf16Little},
                                     {"\xFE\xFF", Form::Utf16Big}}) {
        if (pending_.starts_with(mark)) {
            pending_.erase(0, mark.size());
            form_ = form;
            return;
        }
    }
    // Text starts with an ASCII character, whose other byte in UTF-16 is zero.
    const bool wide = pending_.size() > 1 && (pending_[0] == 0) != (pending_[1] == 0);
    form_ = !wide ? Form::Bytes : pending_[0] == 0 ? Form::Utf16Big : Form::Utf16Little;
}

std::string TextDecoder::decode(std::string_view bytes) {
    pending_ += bytes;
    if (form_ == Form::Unknown)
        detect();
    if (form_ == Form::Bytes)
        return std::exchange(pending_, {});

    const auto unitAt = [this](std::size_t at) {
        const unsigned first = static_cast<unsigned char>(pending_[at]);
        const unsigned second = static_cast<unsigned char>(pending_[at + 1]);
        return form_ == Form::Utf16Big ? first << 8U | second : second << 8U | first;
    };
    std::string text;
    std::size_t at = 0;
    while (at + 2 <= pending_.size()) {
        const unsigned unit = unitAt(at);
        const bool paired = (unit & 0xFC00U) == 0xD800U;
        if (paired && at + 4 > pending_.size())
            break;
        appendUtf8(text, paired ? 0x10000 + ((unit & 0x3FFU) << 10U | (unitAt(at + 2) & 0x3FFU)) : unit);
        at += paired ? 4 : 2;
    }
    pending_.erase(0, at);
    return text;
}

} // namespace trapeze
