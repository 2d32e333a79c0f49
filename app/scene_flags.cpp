#include "app/scene_flags.h"

#include "core/formula/tokens.h"
#include "core/limits.h"
#include "core/precise/decimal.h"
#include "core/scene/edits.h"
#include "core/scene/geometry.h"
#include "core/scene/parameter.h"
#include "core/scene/scene_file.h"
#include "core/text.h"

namespace trapeze::app {
namespace {

std::vector<double> readList(const std::string& text) {
    std::vector<double> values;
    for (const TextPart& part : split(text, {",", ";"}))
        values.push_back(inField("inv-h", [&] { return readInvH(part.text); }, part.offset));
    return values;
}

int readDigits(const std::string& text) {
    const double digits = readReal(text);
    if (digits < 1 || digits > limits::digits || digits != std::floor(digits))
        throw InputError("the number of digits must be a whole number from 1 to " +
                         std::to_string(limits::digits));
    return static_cast<int>(digits);
}

} // namespace

Scene SceneFlags::scene() const {
    const auto with = [this](const std::string& flag, const auto& use) {
        if (const auto found = given.find(flag); found != given.end())
            inField(flag, [&] { use(found->second); });
    };
    Scene scene = given.contains("integrand") ? Scene{.contour = {.text = "real"}} : openingScene();
    if (!file.empty())
        scene = loadScene(file);
    with("integral", [&](const std::string& id) {
        if (file.empty()) {
            scene = sceneOf(id);
            return;
        }
        const Scene saved = scene;
        switchIntegral(scene, id);
        scene.nu = saved.nu;
        scene.z = saved.z;
    });
    if (given.contains("contour") && given.contains("path"))
        throw InputError("a scene has one contour, so give either --contour or --path", {}, "path");
    with("contour", [&](const std::string& text) { chooseContour(scene, text); });
    with("path", [&](const std::string& text) {
        scene.contour = {.kind = Contour::Kind::Path, .text = text, .c = scene.contour.c};
    });
    with("integrand", [&](const std::string& text) { useOwnIntegrand(scene, text); });
    with("range", [&](const std::string& text) {
        if (spelledOut(entryOf(scene), scene.contour).kind != Contour::Kind::Formula)
            throw InputError(
                "only a formula has a range to set; a path or an automatic contour has its own ends");
        scene.contour.range = text;
    });
    for (const Parameter parameter : {Parameter::Nu, Parameter::Z, Parameter::C, Parameter::Rounding})
        with(nameOf(parameter), [&](const std::string& text) { setParameter(scene, parameter, text); });
    with("inv-h", [&](const std::string& text) {
        scene.tableInvH = readList(text);
        scene.invH = exactText(*std::max_element(scene.tableInvH.begin(), scene.tableInvH.end()));
    });
    with("cutoff", [&](const std::string& text) { scene.cutoff = readReal(text); });
    with("digits", [&](const std::string& text) { scene.digits = readDigits(text); });
    with("tolerance", [&](const std::string& text) { scene.tolerance = readReal(text); });
    validate(scene);
    return scene;
}

std::string describe(const InputError& error, const std::map<std::string, std::string>& given) {
    if (error.field().empty())
        return error.what();
    const auto found = given.find(error.field());
    const Span span = error.span();
    if (found == given.end() || span.end <= span.begin || span.end > found->second.size())
        return "--" + error.field() + ": " + error.what();
    const std::string& text = found->second;
    const std::size_t column = columnAt(text, span.begin);
    std::string message = "--" + error.field() + ", column " + std::to_string(column) + ": " + error.what();
    if (text.size() < 160 && text.find('\n') == std::string::npos)
        message += "\n    " + text + "\n    " + std::string(column - 1, ' ') +
                   std::string(std::max<std::size_t>(1, columnAt(text, span.end) - column), '^');
    return message;
}

} // namespace trapeze::app
