#include "core/study/rivals.h"

#include "core/precise/arb.h"
#include "core/quadrature/sum.h"

#include <map>
#include <mutex>
#include <numeric>

namespace trapeze {
namespace {

struct LegendreNode {
    double place; ///< in (−1, 1)
    double weight;
};

const std::vector<LegendreNode>& legendreNodes(std::size_t count) {
    static std::mutex mutex;
    static std::map<std::size_t, std::vector<LegendreNode>> rules;
    const std::scoped_lock lock(mutex);
    std::vector<LegendreNode>& rule = rules[count];
    while (rule.size() < count) {
        if (const std::size_t mirror = count - 1 - rule.size(); mirror < rule.size()) {
            rule.push_back({-rule[mirror].place, rule[mirror].weight});
            continue;
        }
        constexpr long bits = 64;
        const Ball node(bits);
        arb_hypgeom_legendre_p_ui_root(acb_realref(raw(node)), acb_imagref(raw(node)), count, rule.size(),
                                       bits);
        rule.push_back({arf_get_d(arb_midref(acb_realref(raw(node))), ARF_RND_NEAR),
                        arf_get_d(arb_midref(acb_imagref(raw(node))), ARF_RND_NEAR)});
    }
    return rule;
}

struct Quadrature {
    Wide sum;
    std::size_t points = 0;
};

Quadrature gaussLegendre(const Leg& leg, Interval window, std::size_t points) {
    const std::vector<LegendreNode>& nodes = legendreNodes(points);
    std::vector<double> u(points);
    std::ranges::transform(nodes, u.begin(), [window](const LegendreNode& node) {
        return window.from + (1 + node.place) * window.length() / 2;
    });
    const std::vector<Wide> g = leg.gAt(u);
    Wide sum;
    for (std::size_t k = 0; k < points; ++k)
        sum = sum + g[k] * (nodes[k].weight * window.length() / 2);
    return {sum, points};
}

Quadrature simpson(const Leg& leg, Interval window, std::size_t points) {
    const std::size_t steps = std::max<std::size_t>(2, points / 2 * 2);
    const auto last = static_cast<double>(steps);
    const std::vector<Wide> g = termsOn(leg, {window, window.from, window.length() / last, last, 0, last});
    Wide sum = g.front() + g.back();
    for (std::size_t k = 1; k < steps; ++k)
        sum = sum + g[k] * (k % 2 == 1 ? 4.0 : 2.0);
    return {sum * (window.length() / last / 3), steps + 1};
}

} // namespace

std::vector<Rival> rivalsOf(const Integral& integral, const Reference& reference, double cutoff,
                            const Effort& effort) {
    const Recipe& recipe = integral.recipe();
    if (recipe.piecesAt)
        return {};
    std::vector<std::pair<const Leg*, Interval>> windows;
    double length = 0;
    for (const Leg& leg : integral.legs()) {
        const Interval window =
            windowFor(leg, integral.mainLeg().survey.peak() + std::log2(cutoff), infinity);
        if (window.length() > 0) {
            windows.emplace_back(&leg, window);
            length += window.length();
        }
    }

    constexpr std::size_t everyCountUpTo = 12; // and then in steps of a twelfth
    const double mostPoints = (effort.draft ? 128 : 512) / std::sqrt(integral.termCost());
    std::vector<Rival> rivals;
    for (const auto& [name, rule] : {std::pair("Simpson", &simpson), {"Gauss–Legendre", &gaussLegendre}}) {
        std::vector<ErrorSample>& samples = rivals.emplace_back(Rival{name, {}}).samples;
        for (std::size_t points = 2; static_cast<double>(points) <= mostPoints && length > 0;
             points += 1 + points / everyCountUpTo) {
            effort.check();
            Quadrature total{recipe.offset.value()};
            for (const auto& [leg, window] : windows) {
                const double share = std::round(static_cast<double>(points) * window.length() / length);
                const Quadrature part = rule(*leg, window, static_cast<std::size_t>(std::max(share, 1.0)));
                total = {total.sum + part.sum, total.points + part.points};
            }
            const Wide read = partRead(recipe.reading, total.sum * integral.scale());
            const Wide value = recipe.reading == Reading::Reciprocal ? Wide::from(1) / read : read;
            if (value.isFinite() && (samples.empty() || total.points > samples.back().points))
                samples.push_back(
                    {static_cast<double>(total.points - 1) / length, total.points, reference.errorOf(value)});
        }
    }
    return rivals;
}

} // namespace trapeze
