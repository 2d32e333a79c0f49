#pragma once

// Carries what people write into a scene's file for each other through opening and saving.

#include "core/files/json_fields.h"

namespace trapeze {

/// The notes of a valid scene file, given as its bytes and as they were parsed.
///
/// Two kinds have no place of their own in a saved file: comments such as `// text`, which plain JSON lacks,
/// and the notes of pins and routes, which come and go. These are gathered in a list named "_remarks".
std::vector<Note> notesIn(std::string_view bytes, const Json& file);

/// Adds the notes whose place is `place` to `object`.
void addNotes(Json& object, const std::vector<Note>& notes, const std::string& place);

} // namespace trapeze
