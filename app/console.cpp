#include "app/console.h"

#ifdef _WIN32
#include <QStringDecoder>

#include <iostream>

#include <fcntl.h>
#include <io.h>
#include <windows.h>
#else
#include <unistd.h>
#endif

namespace trapeze::app {

#ifdef _WIN32

namespace {

HANDLE handleOf(int descriptor) {
    return reinterpret_cast<HANDLE>(_get_osfhandle(descriptor));
}

/// The C library hands a console one byte at a time, which breaks UTF-8 in any code page. This sends UTF-16.
class ConsoleBuffer : public std::streambuf {
public:
    explicit ConsoleBuffer(int descriptor) : console_(handleOf(descriptor)) {}

protected:
    std::streamsize xsputn(const char* bytes, std::streamsize count) override {
        const QString text = decoder_(QByteArrayView(bytes, count));
        return WriteConsoleW(console_, text.utf16(), static_cast<DWORD>(text.size()), nullptr, nullptr) != 0
                   ? count
                   : 0;
    }

    int_type overflow(int_type character) override {
        const char byte = traits_type::to_char_type(character);
        return character == traits_type::eof() || xsputn(&byte, 1) == 1 ? 0 : traits_type::eof();
    }

private:
    HANDLE console_;
    QStringDecoder decoder_{QStringDecoder::Utf8};
};

} // namespace

void useUtf8Streams() {
    for (int descriptor = 0; descriptor <= 2; ++descriptor)
        _setmode(descriptor, _O_BINARY);
    // The buffers are never freed, since the streams outlive every static object.
    if (isTerminal(1))
        std::cout.rdbuf(new ConsoleBuffer(1));
    if (isTerminal(2))
        std::cerr.rdbuf(new ConsoleBuffer(2));
}

bool isTerminal(int descriptor) {
    DWORD mode = 0; // _isatty would take NUL for one
    return GetConsoleMode(handleOf(descriptor), &mode) != 0;
}

#else

void useUtf8Streams() {}

bool isTerminal(int descriptor) {
    return isatty(descriptor) != 0;
}

#endif

} // namespace trapeze::app
