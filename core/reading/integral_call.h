#pragma once

#include "core/reading/notation.h"
#include "core/reading/phrase.h"

namespace trapeze {

inline constexpr const char* onlyOneVariable =
    "this is a multiple integral; Trapeze integrates over one variable";

/// Reads the arguments of a program's call such as quad(…) or Integrate[…]. `definition` is a function that
/// was defined in front of it, or empty. Throws InputError.
void readCall(const Phrase& arguments, const Phrase& definition, WrittenIntegral& integral);

/// Takes "x = a .. b", if that is what the phrase is.
bool readDottedRange(const Phrase& phrase, WrittenIntegral& integral);

/// Throws InputError unless the phrase is one name, and agrees with any variable that is known.
void setVariable(const Phrase& name, WrittenIntegral& integral);

} // namespace trapeze
