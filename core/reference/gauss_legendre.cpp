#include "core/reference/gauss_legendre.h"

#include "core/precise/arb.h"
#include "core/term/ball_program.h"
#include "core/term/work.h"

namespace trapeze {

namespace {

struct Callback {
    Enclosure& g;
    double lastWork;
    std::vector<double> nodes;
    long evaluations = 0;
    std::exception_ptr interruption;

    bool isOver() const { return interruption || Work::ofThisThread().cost > lastWork; }
};

int evaluateForArb(acb_ptr result, const acb_t z, void* data, slong order, slong /*bits*/) {
    Callback& callback = *static_cast<Callback*>(data);
    ++callback.evaluations;
    // No exception may pass through Arb, which is C. It is soon done with a function that is zero.
    try {
        thread_local const Ball point;
        acb_set(raw(point), z);
        if (!callback.isOver())
            acb_set(result, raw(order > 0 ? callback.g.continued(point) : callback.g(point)));
    } catch (...) {
        callback.interruption = std::current_exception();
    }
    if (callback.isOver())
        acb_zero(result);
    else if (order == 0)
        callback.nodes.push_back(arf_get_d(arb_midref(acb_realref(z)), ARF_RND_NEAR));
    return 0;
}

struct Node {
    Ball place; ///< in (−1, 1)
    Ball weight;
};

const std::vector<Node>& ruleOf(long count, long bits) {
    thread_local std::map<std::pair<long, long>, std::vector<Node>> rules;
    constexpr std::size_t mostKept = 16;
    if (rules.size() > mostKept)
        rules.clear();
    std::vector<Node>& rule = rules[{count, bits}];
    while (std::ssize(rule) < count) {
        const Node node{Ball(bits), Ball(bits)};
        arb_hypgeom_legendre_p_ui_root(acb_realref(raw(node.place)), acb_realref(raw(node.weight)),
                                       static_cast<ulong>(count), rule.size(), bits);
        rule.push_back(node);
    }
    return rule;
}

class AdaptiveRule {
public:
    AdaptiveRule(BallIntegrand& g, long goal) : g_(g), values_(g.term(), g.bits()), goal_(goal) {}

    Ball over(const Ball& from, const Ball& to) {
        constexpr long bitsPerNode = 5; // with a singularity as far off as the panel is long
        const Ball half = (to - from) * g_.number(0.5);
        Ball sum;
        std::vector<double> visited;
        for (const Node& node : ruleOf(goal_ / bitsPerNode + 1, g_.bits())) {
            const Ball x = from + half + half * node.place;
            const Ball term = node.weight * half * values_(x.midpoint());
            if (!term.isFinite())
                throw NotKnown();
            sum = sum + term;
            largest_ = std::max(largest_, term.toWide().log2Abs());
            visited.push_back(x.toWide().toComplex().real());
        }
        g_.noteVisited(visited);
        return sum;
    }

    Ball refined(const Ball& from, const Ball& to, const Ball& whole, long depth) {
        // Off the middle, so that a jump there cannot hide between the nodes of both the whole and its parts.
        const Ball cut = (from + (to - from) * g_.number(0.46875)).midpoint();
        const Ball left = over(from, cut);
        const Ball right = over(cut, to);
        const Wide change = (left + right - whole).toWide().abs();
        if (change.log2Abs() <=
                std::max(largest_, g_.campaign().size.log2Abs()) - static_cast<double>(goal_) + slack ||
            depth > goal_)
            return (left + right).widened(change);
        return refined(from, cut, left, depth + 1) + refined(cut, to, right, depth + 1);
    }

private:
    static constexpr double slack = 4; // bits, for the number of terms

    BallIntegrand& g_;
    BallProgram values_; ///< without radii, which Arb's Bessel functions would magnify
    long goal_;
    double largest_ = -infinity; ///< log₂ of a term
};

} // namespace

Proof provedIntegral(BallIntegrand& g, const Ball& from, const Ball& to, long mostEvaluations) {
    Campaign& campaign = g.campaign();
    Callback callback{g.enclosure(g.bits()), Work::ofThisThread().cost + campaign.workOfProof};
    acb_calc_integrate_opt_t options;
    acb_calc_integrate_opt_init(options);
    options->eval_limit = options->depth_limit = mostEvaluations;
    options->deg_limit =
        g.bits() / 2 + 60; // Arb's own, but for the precision that cancellation has called for
    options->use_heap = 1; // the worst panel first, which finds the bulk before the tails
    const Ball tolerance = Ball().widened(campaign.tolerance());
    const Ball value(g.bits());
    const int status =
        acb_calc_integrate(raw(value), evaluateForArb, &callback, raw(from), raw(to), campaign.goal,
                           arb_radref(acb_realref(raw(tolerance))), options, g.bits());
    if (callback.interruption)
        std::rethrow_exception(callback.interruption);
    g.noteVisited(callback.nodes);
    if (callback.isOver()) {
        campaign.workOfProof /= 2; // so that all the failures together cost no more than two
        return {std::nullopt, mostEvaluations};
    }
    return {status == ARB_CALC_SUCCESS && value.isFinite() ? std::optional(value) : std::nullopt,
            callback.evaluations};
}

Ball estimatedIntegral(BallIntegrand& g, const Ball& from, const Ball& to, long extraBits) {
    g.campaign().proved = false;
    AdaptiveRule rule(g, g.campaign().goal + extraBits);
    return rule.refined(from, to, rule.over(from, to), 0);
}

} // namespace trapeze
