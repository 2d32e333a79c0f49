#include "app/console.h"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#else
#include <unistd.h>
#endif

namespace trapeze::app {

#ifdef _WIN32

Utf8Console::Utf8Console() : codePage_(GetConsoleOutputCP()) {
    SetConsoleOutputCP(CP_UTF8);
    for (int stream = 0; stream <= 2; ++stream)
        _setmode(stream, _O_BINARY);
}

Utf8Console::~Utf8Console() {
    SetConsoleOutputCP(codePage_);
}

bool isTerminal(int descriptor) {
    DWORD mode = 0; // _isatty would take NUL for one
    return GetConsoleMode(reinterpret_cast<HANDLE>(_get_osfhandle(descriptor)), &mode) != 0;
}

#else

Utf8Console::Utf8Console() = default;
Utf8Console::~Utf8Console() = default;

bool isTerminal(int descriptor) {
    return isatty(descriptor) != 0;
}

#endif

} // namespace trapeze::app
