#include "core/files/notes.h"

#include "core/encoding.h"
#include "core/text.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Just past the end of the string whose opening quote is at `start`.
std::size_t endOfString(std::string_view text, std::size_t start) {
    std::size_t at = start + 1;
    while (at < text.size() && text[at] != '"')
        at += text[at] == '\\' ? 2 : 1;
    return at + 1;
}

/// A comment that follows a field on its line is about that field, so it gets the field's name in front.
std::vector<std::string> commentsIn(std::string_view text) {
    std::vector<std::string> comments;
    std::string_view lastString;
    std::string field;
    for (std::size_t at = 0; at < text.size();) {
        std::size_t next = at + 1;
        if (text[at] == '"') {
            next = endOfString(text, at);
            lastString = text.substr(at + 1, next - at - 2);
        } else if (text[at] == ':') {
            field = std::string(lastString) + ": ";
        } else if (text[at] == '\n' || text[at] == '\r') {
            field.clear();
        } else if (text[at] == '/' && next < text.size()) {
            const bool block = text[next] == '*';
            const std::size_t end =
                std::min(block ? text.find("*/", at + 2) : text.find_first_of("\r\n", at), text.size());
            const std::string_view words = trimmed(text.substr(0, end).substr(std::min(at + 2, end)));
            if (!words.empty())
                comments.push_back(field + std::string(words));
            next = block ? end + 2 : end;
        }
        at = next;
    }
    return comments;
}

std::string compactText(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// Null if there is no such field.
const Json& fieldNamed(const Json& object, const std::string& name) {
    static const Json absent;
    for (auto field = object.begin(); field != object.end(); ++field) {
        if (lowerCase(trimmed(field.key())) == name)
            return *field;
    }
    return absent;
}

std::vector<Note> notesOf(const Json& object, const std::string& place) {
    std::vector<Note> notes;
    for (auto field = object.begin(); object.is_object() && field != object.end(); ++field) {
        if (isNoteName(field.key()))
            notes.push_back({place, field.key(), compactText(*field)});
    }
    return notes;
}

void addRemarksOn(const Json& contour, const std::string& place, std::vector<std::string>& remarks) {
    for (const Note& note : notesOf(contour, place)) {
        const Json value = Json::parse(note.value);
        remarks.push_back(place + "." + note.name + ": " +
                          (value.is_string() ? value.get<std::string>() : note.value));
    }
}

/// They join the remarks that an earlier saving has left.
void appendRemarks(std::vector<Note>& notes, const std::vector<std::string>& remarks) {
    const std::string name = "_remarks";
    auto note =
        std::ranges::find(notes, name, [](const Note& each) { return lowerCase(trimmed(each.name)); });
    if (note == notes.end())
        note = notes.insert(note, {"", name, "[]"});
    const Json earlier = Json::parse(note->value);
    Json list = earlier.is_array() ? earlier : Json::array({earlier});
    for (const std::string& remark : remarks)
        list.push_back(remark);
    note->value = compactText(list);
}

} // namespace

std::vector<Note> notesIn(std::string_view bytes, const Json& file) {
    std::vector<std::string> remarks = commentsIn(TextDecoder().decode(bytes));
    addRemarksOn(fieldNamed(file, "route"), "route", remarks);
    const Json& pins = fieldNamed(file, "pins");
    for (std::size_t k = 0; pins.is_array() && k < pins.size(); ++k)
        addRemarksOn(pins[k], "pins[" + std::to_string(k) + "]", remarks);

    std::vector<Note> notes = notesOf(file, "");
    if (!remarks.empty())
        appendRemarks(notes, remarks);
    for (const char* place : {"contour", "view"})
        std::ranges::copy(notesOf(fieldNamed(file, place), place), std::back_inserter(notes));
    return notes;
}

void addNotes(Json& object, const std::vector<Note>& notes, const std::string& place) {
    for (const Note& note : notes) {
        if (note.place == place)
            object[note.name] = Json::parse(note.value);
    }
}

} // namespace trapeze
