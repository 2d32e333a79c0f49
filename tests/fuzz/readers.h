#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace trapeze::test {

/// Takes any bytes. It may refuse them with an InputError; any other exception, a crash or a hang is a fault.
struct Reader {
    std::string name;
    void (*read)(std::string_view bytes);
};

const std::vector<Reader>& readers();

} // namespace trapeze::test
