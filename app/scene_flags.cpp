#include "app/scene_flags.h"

#include "core/formula/tokens.h"
#include "core/limits.h"
#include "core/precise/decimal.h"
#include "core/scene/contour_names.h"
#include "core/scene/edits.h"
#include "core/scene/scene_file.h"

#include <algorithm>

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

/// Applies the flags to a scene, a few at a time, in the order in which they build on one another.
class FlagReader {
public:
    explicit FlagReader(const SceneFlags& flags) : flags_(flags) {}

    Scene read() {
        readStart();
        const bool hasLimits =
            has("from") || has("to") ||
            (scene_.problem.integral.empty() && std::holds_alternative<Limits>(scene_.problem.route));
        const bool isOwn = has("integrand") || scene_.problem.integral.empty();
        const bool posed = isOwn && !hasLimits &&
                           (has("integrand") || has("contour") || has("path") || has("range") || has("c"));
        if (hasLimits)
            readIntegralWithLimits();
        else if (posed && scene_.method.contour.kind == Contour::Kind::AsPosed)
            scene_.method.contour = spelledOut(scene_.problem, scene_.method.contour);
        readContour();
        if (posed)
            with("integrand", [this](const std::string& text) { useAlongContour(text); });
        with("range", [this](const std::string& text) { setRange(text); });
        for (const char* name : {"nu", "z", "c"})
            readParameter(name);
        if (posed)
            adoptContour(scene_);
        readMethod();
        return scene_;
    }

private:
    bool has(const std::string& flag) const { return flags_.given.contains(flag); }

    template <class Use>
    void with(const std::string& flag, const Use& use) const {
        if (has(flag))
            inField(flag, [&] { use(flags_.given.at(flag)); });
    }

    void readParameter(const std::string& name) {
        with(name, [&](const std::string& text) { setParameter(scene_, name, text); });
    }

    void readStart() {
        scene_ = !flags_.file.empty() ? loadScene(flags_.file)
                 : has("integrand")   ? Scene{.problem = {.route = realLine()}}
                                      : openingScene();
        with("integral", [this](const std::string& id) {
            const Problem saved = scene_.problem;
            if (flags_.file.empty()) {
                scene_ = sceneOf(id);
            } else {
                switchIntegral(scene_, id);
                scene_.problem.parameters = saved.parameters;
            }
        });
    }

    void readIntegralWithLimits() {
        Limits limits = std::holds_alternative<Limits>(scene_.problem.route)
                            ? std::get<Limits>(scene_.problem.route)
                            : Limits{"-inf", "inf"};
        with("from", [&](const std::string& text) { limits.from = text; });
        with("to", [&](const std::string& text) { limits.to = text; });
        with("integrand", [this](const std::string& text) {
            dropFactor(scene_);
            retypeIntegrand(scene_, text);
        });
        if (scene_.problem.route != Route(limits))
            setRoute(scene_, limits);
    }

    void readContour() {
        Method& method = scene_.method;
        if (has("contour") && has("path"))
            throw InputError("a scene has one contour, so give either --contour or --path", {}, "path");
        with("contour", [&](const std::string& text) { chooseContour(method, scene_.problem, text); });
        with("path", [&](const std::string& text) {
            method.contour = {.kind = Contour::Kind::Path, .text = text, .c = method.contour.c};
        });
    }

    /// With no factor, along the contour that the scene has so far.
    void useAlongContour(const std::string& integrand) {
        Contour& contour = scene_.method.contour;
        if (contour.kind == Contour::Kind::Automatic)
            contour = readScene(scene_).contour.spelled;
        contour.automaticSum.reset();
        dropFactor(scene_);
        scene_.problem.integrand = integrand;
    }

    void setRange(const std::string& range) {
        Contour& contour = scene_.method.contour;
        if (contour.kind == Contour::Kind::AsPosed)
            contour = editable(readScene(scene_));
        if (contour.kind == Contour::Kind::Automatic ||
            spelledOut(scene_.problem, contour).kind != Contour::Kind::Formula)
            throw InputError(
                "only a formula has a range to set; a path or an automatic contour has its own ends");
        contour.range = range;
    }

    void readMethod() {
        Method& method = scene_.method;
        readParameter("rounding");
        with("inv-h", [&](const std::string& text) {
            method.tableInvH = readList(text);
            method.invH = exactText(*std::max_element(method.tableInvH.begin(), method.tableInvH.end()));
        });
        with("cutoff", [&](const std::string& text) { method.cutoff = readReal(text); });
        with("digits", [&](const std::string& text) { method.digits = readDigits(text); });
        with("tolerance", [&](const std::string& text) { method.tolerance = readReal(text); });
    }

    const SceneFlags& flags_;
    Scene scene_;
};

} // namespace

Scene SceneFlags::scene() const {
    return FlagReader(*this).read();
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
    constexpr std::size_t longestQuoted = 160; // a longer line wraps, and the mark would point elsewhere
    if (text.size() < longestQuoted && text.find('\n') == std::string::npos)
        message += "\n    " + text + "\n    " + std::string(column - 1, ' ') +
                   std::string(std::max<std::size_t>(1, columnAt(text, span.end) - column), '^');
    return message;
}

} // namespace trapeze::app
