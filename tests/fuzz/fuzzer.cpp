// libFuzzer's entry point, for the reader that TRAPEZE_READER names.

#include "core/errors.h"
#include "tests/fuzz/readers.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace trapeze::test;
    static const auto reader = std::find_if(readers().begin(), readers().end(), [](const Reader& known) {
        const char* name =
            std::getenv("TRAPEZE_READER"); // NOLINT(concurrency-mt-unsafe): there is one thread
        return name != nullptr && known.name == name;
    });
    if (reader == readers().end())
        throw std::invalid_argument("TRAPEZE_READER names no reader");
    try {
        reader->read({reinterpret_cast<const char*>(data), size});
    } catch (const trapeze::InputError&) {
        return 0;
    }
    return 0;
}
