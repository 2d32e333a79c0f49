#pragma once

#include "core/formula/functions.h"

#include <optional>

namespace trapeze {

/// Straight legs through vertices; either end may go on to infinity.
struct Path {
    struct Point {
        std::string text;
        Term value;

        /// A point that was placed with the pointer, spelled with π where it is a multiple of π/4.
        static Point at(Complex position);
    };

    std::vector<Point> vertices;
    std::optional<Term> start; ///< the unit direction from the first vertex out to infinity
    std::optional<Term> end;   ///< likewise from the last

    bool isClosed() const;
};

inline const std::vector<std::string_view> pathSeparators = {";", "→", "->"};

/// Reads "0; i pi/2; inf + i pi/2". Throws InputError.
Path readPath(std::string_view text, const Bindings& parameters);

/// Text that readPath reads back. Vertices keep their spelling.
std::string pathText(const Path& path);

} // namespace trapeze
