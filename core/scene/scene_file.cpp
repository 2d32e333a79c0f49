#include "core/scene/scene_file.h"

#include "core/limits.h"
#include "core/scene/geometry.h"
#include "core/scene/json_fields.h"
#include "core/text.h"

#include <filesystem>
#include <fstream>

namespace trapeze {
namespace {

const std::array<const char*, 3> contourKeys = {"name", "formula", "path"}; // in the order of Contour::Kind

const std::array<std::pair<const char*, bool View::*>, 6> viewSwitches = {
    {{"log_log", &View::logLog},
     {"against_points", &View::againstPoints},
     {"magnitude_only", &View::magnitudeOnly},
     {"descent_paths", &View::descentPaths},
     {"map_of_order", &View::mapOfOrder},
     {"map_of_points", &View::mapOfPoints}}};

Json jsonOf(const Contour& contour) {
    Json json = {{contourKeys.at(static_cast<std::size_t>(contour.kind)), contour.text}};
    if (!contour.range.empty())
        json["range"] = contour.range;
    if (!contour.c.empty())
        json["c"] = contour.c;
    if (contour.rounding > 0)
        json["rounding"] = contour.rounding;
    return json;
}

Json jsonOf(const View& view) {
    Json json = {{"tab", view.tab}};
    if (view.plane)
        json["plane"] = {view.plane->left, view.plane->right, view.plane->bottom, view.plane->top};
    for (const auto& [name, option] : viewSwitches)
        json[name] = view.*option;
    return json;
}

Contour contourFrom(const Json& json, const std::string& place) {
    if (json.is_string())
        return {.text = lowerCase(trimmed(json.get<std::string>()))};
    JsonFields fields(json, place);
    Contour contour;
    for (std::size_t kind = 0; kind < contourKeys.size(); ++kind) {
        std::string text;
        fields.read(contourKeys.at(kind), text);
        if (!text.empty() && !contour.text.empty())
            fields.refuse(contourKeys.at(kind), "is one too many: a contour has a name, a formula or a path");
        if (!text.empty())
            contour = {static_cast<Contour::Kind>(kind), kind == 0 ? lowerCase(text) : text};
    }
    fields.read("range", contour.range);
    fields.read("c", contour.c);
    fields.read("rounding", contour.rounding);
    fields.finish();
    return contour;
}

View viewFrom(const Json& json, const std::string& place) {
    JsonFields fields(json, place);
    View view;
    fields.read("tab", view.tab);
    view.tab = lowerCase(view.tab);
    std::vector<double> edges;
    for (const Json* edge : fields.takeList("plane"))
        edges.push_back(fields.numberIn(*edge, "plane"));
    if (edges.size() == 4 && edges[0] < edges[1] && edges[2] < edges[3])
        view.plane = Region{edges[0], edges[1], edges[2], edges[3]};
    else if (!edges.empty())
        fields.refuse("plane", "must be [left, right, bottom, top], with left < right and bottom < top");
    for (const auto& [name, option] : viewSwitches)
        fields.read(name, view.*option);
    fields.finish();
    return view;
}

Scene readFields(JsonFields& fields) {
    Scene scene{.contour = {.text = "real"}};
    fields.read("integral", scene.integral);
    fields.read("integrand", scene.integrand);
    if (scene.integral.empty() == scene.integrand.empty())
        fields.refuse("integral", "or “integrand” must be given, and not both");
    if (!scene.integral.empty())
        scene = sceneOf(scene.integral);
    if (const Json* contour = fields.take("contour"))
        scene.contour = contourFrom(*contour, fields.placeOf("contour"));
    fields.read("nu", scene.nu);
    fields.read("z", scene.z);
    fields.read("inv_h", scene.invH);
    if (const std::vector<const Json*> table = fields.takeList("table"); !table.empty()) {
        scene.tableInvH.clear();
        for (const Json* invH : table)
            scene.tableInvH.push_back(fields.numberIn(*invH, "table"));
    }
    if (const Json* cutoff = fields.take("cutoff"))
        scene.cutoff = fields.numberIn(*cutoff, "cutoff");
    double digits = 0;
    fields.read("digits", digits);
    scene.digits = digits == std::floor(digits) && std::abs(digits) < 1e6 ? static_cast<int>(digits) : -1;
    fields.read("tolerance", scene.tolerance);
    bool secondSum = false;
    fields.read("second_sum", secondSum);
    scene.shownSum = secondSum ? 1 : 0;
    for (const Json* pin : fields.takeList("pins"))
        scene.pins.push_back(
            contourFrom(*pin, fields.placeOf("pins[" + std::to_string(scene.pins.size()) + "]")));
    if (const Json* view = fields.take("view"))
        scene.view = viewFrom(*view, fields.placeOf("view"));
    fields.finish();
    return scene;
}

} // namespace

Scene sceneFrom(JsonFields& fields) {
    try {
        Scene scene = readFields(fields);
        validate(scene);
        return scene;
    } catch (const InputError& error) {
        if (error.field().empty())
            throw;
        throw InputError("in " + inQuotes(fields.placeOf(replaceAll(error.field(), "-", "_"))) + ", " +
                         error.what());
    }
}

std::string sceneText(const Scene& scene) {
    Json json = {{"format", "trapeze-scene"}, {"version", sceneFormatVersion}};
    if (scene.integral.empty())
        json["integrand"] = scene.integrand;
    else
        json["integral"] = scene.integral;
    json["contour"] = jsonOf(scene.contour);
    json["nu"] = scene.nu;
    json["z"] = scene.z;
    json["inv_h"] = scene.invH;
    json["table"] = scene.tableInvH;
    if (scene.cutoff)
        json["cutoff"] = *scene.cutoff;
    if (scene.digits > 0)
        json["digits"] = scene.digits;
    json["tolerance"] = scene.tolerance;
    if (scene.shownSum > 0)
        json["second_sum"] = true;
    json["pins"] = Json::array();
    for (const Contour& pin : scene.pins)
        json["pins"].push_back(jsonOf(pin));
    json["view"] = jsonOf(scene.view);
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Scene parseScene(std::string_view bytes) {
    const Json json = parseJson(bytes);
    JsonFields fields(json, "");
    fields.requireFormat("scene", sceneFormatVersion);
    return sceneFrom(fields);
}

std::string readSmallFile(const std::string& path) {
    std::error_code error;
    const std::filesystem::file_status status = std::filesystem::status(path, error);
    if (error || std::filesystem::is_directory(status))
        throw InputError(error ? error.message() : "this is a folder");
    std::ifstream file(path, std::ios::binary);
    if (!file)
        throw InputError("the file cannot be read; check its permissions");
    std::string bytes(limits::fileBytes + 1, '\0');
    file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    bytes.resize(static_cast<std::size_t>(file.gcount()));
    return bytes;
}

Scene loadScene(const std::string& path) {
    return inFile(path, [&path] { return parseScene(readSmallFile(path)); });
}

} // namespace trapeze
