// Cuts are traced through a grid: a cut crosses each edge along which the argument of a log or a root passes
// over the negative real axis, and crossings that share a cell are joined.

#include "core/plane/branch_cuts.h"

#include "core/term/operations.h"

#include <algorithm>
#include <map>

namespace trapeze {
namespace {

/// Points along each side. A cut is drawn as chords across the cells, so they must be small on the screen.
constexpr std::size_t gridSize = 80;

struct Crossing {
    Complex from;
    Complex to;
    Complex at;
    std::vector<std::size_t> neighbours;
    bool traced = false;
};

/// Keyed by edge: twice the index of its first grid point, plus one if it runs upwards.
using Crossings = std::map<std::size_t, Crossing>;

Crossings findCrossings(const Program& argument, const Region& region) {
    const std::vector<Complex> points = gridOver(region, gridSize);
    const std::vector<Wide> values = argument(points);
    Crossings crossings;
    const auto test = [&](std::size_t edge, std::size_t a, std::size_t b) {
        if ((values[a].mantissa.imag() < 0) == (values[b].mantissa.imag() < 0))
            return;
        const double scale = std::max(values[a].exponent, values[b].exponent);
        const Complex first = values[a].toComplex(scale);
        const Complex second = values[b].toComplex(scale);
        const double share = first.imag() / (first.imag() - second.imag());
        if (std::lerp(first.real(), second.real(), share) < 0)
            crossings[edge] = {points[a], points[b], points[a] + share * (points[b] - points[a]), {}};
    };
    for (std::size_t k = 0; k < points.size(); ++k) {
        if ((k + 1) % gridSize != 0)
            test(2 * k, k, k + 1);
        if (k + gridSize < points.size())
            test(2 * k + 1, k, k + gridSize);
    }
    return crossings;
}

void joinWithinCells(Crossings& crossings) {
    std::map<std::size_t, std::vector<std::size_t>> edgesOfCell;
    for (const auto& [edge, crossing] : crossings) {
        const std::size_t corner = edge / 2 + gridSize; // shifted by a row, so that no index is negative
        edgesOfCell[corner].push_back(edge);
        edgesOfCell[corner - (edge % 2 == 0 ? gridSize : 1)].push_back(edge);
    }
    for (const auto& [cell, edges] : edgesOfCell) {
        if (edges.size() == 2) {
            crossings[edges[0]].neighbours.push_back(edges[1]);
            crossings[edges[1]].neighbours.push_back(edges[0]);
        }
    }
}

/// Cuts of two parts may cancel, as in sqrt(t − 1) sqrt(t + 1) left of −1.
bool reallyJumps(const Program& f, const Program& argument, Crossing crossing) {
    // The bracket shrinks to 1e-9 of a cell, over which a continuous f changes far less than smallestJump.
    constexpr int bisections = 30;
    constexpr double smallestJump = 1e-6; // relative to |f|
    const bool below = argument.at(crossing.from).mantissa.imag() < 0;
    for (int round = 0; round < bisections; ++round) {
        const Complex middle = (crossing.from + crossing.to) / 2.0;
        ((argument.at(middle).mantissa.imag() < 0) == below ? crossing.from : crossing.to) = middle;
    }
    return sizeRatio(f.at(crossing.from) - f.at(crossing.to), f.at(crossing.to)) > smallestJump;
}

} // namespace

std::vector<Term> argumentsWithCuts(const Term& f) {
    return lociOf(f, &Operation::cuts);
}

std::vector<Polyline> findCuts(const Term& f, const Region& region) {
    constexpr std::size_t mostArguments = 8;   // each costs a pass over the grid
    constexpr std::size_t mostCuts = 64;       // a periodic argument can have any number
    constexpr std::size_t fewestCrossings = 3; // so that the one tested for a jump is not at an end
    const Program function(f);
    std::vector<Term> arguments = argumentsWithCuts(f);
    arguments.resize(std::min(arguments.size(), mostArguments));
    std::vector<Polyline> cuts;
    for (const Term& term : arguments) {
        const Program argument(term);
        Crossings crossings = findCrossings(argument, region);
        joinWithinCells(crossings);
        for (auto& [edge, start] : crossings) {
            if (start.traced || start.neighbours.size() != 1 || cuts.size() >= mostCuts)
                continue;
            Polyline cut;
            std::vector<const Crossing*> chain;
            for (Crossing* current = &start; current != nullptr;) {
                current->traced = true;
                cut.push_back(current->at);
                chain.push_back(current);
                const auto next = std::find_if(current->neighbours.begin(), current->neighbours.end(),
                                               [&](std::size_t other) { return !crossings[other].traced; });
                current = next == current->neighbours.end() ? nullptr : &crossings[*next];
            }
            if (chain.size() >= fewestCrossings && reallyJumps(function, argument, *chain[chain.size() / 2]))
                cuts.push_back(cut);
        }
    }
    return cuts;
}

} // namespace trapeze
