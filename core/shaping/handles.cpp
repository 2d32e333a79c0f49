#include "core/shaping/handles.h"

#include "core/catalogue/contour_names.h"
#include "core/plane/singularities.h"
#include "core/posing/edits.h"
#include "core/precise/decimal.h"
#include "core/shaping/arcs.h"

#include <algorithm>

namespace trapeze {
namespace {

using Kind = Handle::Kind;

/// How near a point must come to be drawn in.
constexpr double snapPixels = 7;
/// Where along the visible part of a ray its three handles sit.
constexpr double newVertexShare = 0.28;
constexpr double levelShare = 0.6;
constexpr double directionShare = 0.92;

/// The pieces of the contour, sharp, for another c.
std::vector<Piece> piecesAt(const ParsedContour& contour, Complex c) {
    Bindings parameters = contour.parameters;
    parameters["c"] = Term(c);
    return geometryOf(contour.written, parameters).pieces;
}

/// Clear of the edges, where labels and the key lie.
Region inner(const Region& region) {
    const double x = 0.12 * region.width();
    const double y = 0.06 * region.height();
    return {region.left + x, region.right - x, region.bottom + y, region.top - y};
}

/// The step in c for a difference quotient.
constexpr double nudge = 1e-5;

/// The visible point of the last piece that c moves most; among equals, the one nearest the peak.
std::optional<Handle> handleForC(const Study& study, const Region& region) {
    const Complex c = study.scene.contour.parameter("c");
    const std::vector<Piece> pieces = piecesAt(study.scene.contour, c);
    const Piece& piece = pieces.back();
    const auto [from, to] = rangeOf(piece);
    const double centre =
        std::clamp(study.integral->legs().back().survey.worthShowing(infinity).from, from, to);
    constexpr double reach = 8; // in u, beyond the peak: further than any view shows
    constexpr std::size_t samples = 257;
    const std::vector<double> u =
        evenly({std::max(from, std::min(centre, 0.0) - reach), std::min(to, std::max(centre, 0.0) + reach)},
               samples);
    const std::vector<Wide> here = Program(piece.t)(u);
    const std::vector<Wide> there = Program(piecesAt(study.scene.contour, c + nudge).back().t)(u);

    std::optional<Handle> best;
    double bestMerit = 0;
    for (std::size_t k = 0; k < u.size(); ++k) {
        const double preferred = pieces.size() > 1 ? 2 : 0; // clear of a path's last vertex
        const double merit =
            std::abs((there[k] - here[k]).toComplex()) / (1 + 0.1 * std::abs(u[k] - preferred));
        if (merit > bestMerit && contains(inner(region), here[k].toComplex())) {
            best = Handle{Kind::Constant, here[k].toComplex(), pieces.size() - 1, u[k]};
            bestMerit = merit;
        }
    }
    return best;
}

void addRayHandles(std::vector<Handle>& handles, Complex from, Complex direction, std::size_t end,
                   std::size_t newIndex, bool withLevel, const Region& region) {
    const double room =
        std::min(((direction.real() > 0 ? region.right : region.left) - from.real()) / direction.real(),
                 ((direction.imag() > 0 ? region.top : region.bottom) - from.imag()) / direction.imag(),
                 [](double a, double b) { return (a > 0 ? a : infinity) < (b > 0 ? b : infinity); });
    if (!(room > 0 && room < infinity))
        return;
    handles.push_back({Kind::NewVertex, from + newVertexShare * room * direction, newIndex});
    if (withLevel)
        handles.push_back({Kind::Level, from + levelShare * room * direction, end});
    handles.push_back({Kind::Direction, from + directionShare * room * direction, end});
}

double snapped(double x, double unit, double reach, double grain) {
    const double multiple = std::round(x / unit) * unit;
    const double step = std::pow(10, std::floor(std::log10(grain)));
    return std::abs(x - multiple) < reach ? multiple : std::round(x / step) * step;
}

Complex snapped(Complex point, const Snapping& snapping) {
    const double reach = snapping.enabled ? snapPixels * snapping.pixel : 0;
    for (const Complex attractor : snapping.points) {
        if (std::abs(attractor - point) < 1.5 * reach)
            return {snapped(attractor.real(), pi / 2, 1e-8, 1e-8),
                    snapped(attractor.imag(), pi / 2, 1e-8, 1e-8)};
    }
    const double nearby = std::min(reach, 0.25); // or a wide view would offer nothing but multiples
    return {snapped(point.real(), pi / 2, nearby, snapping.pixel),
            snapped(point.imag(), pi / 2, nearby, snapping.pixel)};
}

/// Gauss–Newton steps in Re c, which bring the handle as near the target as c can.
Contour withCMoved(const ParsedScene& scene, const Handle& handle, Complex target, const Snapping& snapping) {
    const auto position = [&](Complex c) {
        return Program(piecesAt(scene.contour, c).back().t).at(handle.u).toComplex();
    };
    Complex c = scene.contour.parameters.at("c").number();
    double speed = 1;
    for (int round = 0; round < 8; ++round) {
        const Complex here = position(c);
        const Complex velocity = (position(c + nudge) - here) / nudge;
        const double step = ((target - here) / velocity).real();
        if (!std::isfinite(step))
            break;
        speed = std::abs(velocity);
        const double longest =
            round < 3 ? 0.5 : std::abs(step); // short steps first, in case c enters nonlinearly
        c += std::clamp(step, -longest, longest);
    }
    const double pixel = snapping.pixel / speed;
    Contour contour = scene.method().contour;
    contour.c = print(
        Path::Point::at(
            {snapped(c.real(), pi / 2, snapping.enabled ? std::min(0.1, 4 * pixel) : 0, pixel), c.imag()})
            .written);
    return contour;
}

/// The contour's own path, or the straight line between real limits as one.
std::optional<Path> pathToDrag(const ParsedScene& scene) {
    const ParsedContour& contour = scene.contour;
    if (contour.geometry.path ||
        !(contour.isRoute ||
          (contour.spelled.fitted && scene.method().contour.kind == Contour::Kind::Automatic)) ||
        !scene.problem.limits || contour.isEmpty || hasCatalogueRoute(scene.problem.typed))
        return contour.geometry.path;
    return pathThrough({scene.problem.limits->begin(), scene.problem.limits->end()}, contour.parameters);
}

Contour contourAlong(const Path& path, const ParsedScene& scene) {
    return retyped(editable(scene), pathText(path));
}

} // namespace

std::vector<Handle> handlesOf(const Study& study, const Region& region) {
    std::vector<Handle> handles;
    const std::optional<Path> path = pathToDrag(study.scene);
    const Slider* c = study.scene.slider("c");
    const bool movesC = c != nullptr && c->parameter.role == Parameter::Role::ContourConstant &&
                        (!path || study.scene.method().contour.kind == Contour::Kind::Named);
    try {
        if (const std::optional<Handle> handle = movesC ? handleForC(study, region) : std::nullopt)
            handles.push_back(*handle);
    } catch (const InputError&) {
        handles.clear(); // the contour cannot be read for a slightly different c
    }
    if (!path)
        return handles;
    const std::size_t count = path->vertices.size();
    const auto vertex = [&path](std::size_t k) { return path->vertices[k].value.number(); };
    for (std::size_t k = 0; k < count; ++k) {
        if (k + 1 < count || !path->isClosed())
            handles.push_back({Kind::Vertex, vertex(k), k});
        if (const std::optional<Path::Arc>& arc = path->vertices[k].arc) {
            handles.push_back(
                {Kind::Arc, arc->at(0.5, path->vertices[k - 1].value, path->vertices[k].value), k});
            if (!holdsAnEnd(*path, k))
                handles.push_back({Kind::Centre, arc->centre.value.number(), k});
        } else if (k > 0) {
            handles.push_back({Kind::NewVertex, (vertex(k - 1) + vertex(k)) / 2.0, k});
        }
    }
    if (path->start)
        addRayHandles(handles, vertex(0), path->start->number(), 0, 0, true, region);
    if (path->end)
        addRayHandles(handles, vertex(count - 1), path->end->number(), 1, count, !movesC, region);
    if (!study.scene.contour.geometry.path) // a plain line only invites a bend
        std::erase_if(handles, [&path](const Handle& handle) {
            return handle.kind != (path->start && path->end ? Kind::Vertex : Kind::NewVertex);
        });
    return handles;
}

Contour dragged(const ParsedScene& scene, const Handle& handle, Complex target, const Snapping& snapping) {
    if (handle.kind == Kind::Constant)
        return withCMoved(scene, handle, target, snapping);
    Path path = pathToDrag(scene).value();
    std::vector<Path::Vertex>& vertices = path.vertices;
    const Path::Point point = Path::Point::at(snapped(target, snapping));
    if (handle.kind == Kind::Vertex) {
        moveVertex(path, handle.index, point);
    } else if (handle.kind == Kind::Arc) {
        resizeArc(path, handle.index, point.value.number());
    } else if (handle.kind == Kind::Centre) {
        shiftArc(path, handle.index, point);
    } else if (handle.kind == Kind::NewVertex) {
        vertices.insert(vertices.begin() + static_cast<std::ptrdiff_t>(handle.index), point);
    } else {
        const bool atStart = handle.index == 0;
        std::optional<Term>& ray = atStart ? path.start : path.end;
        const Complex from = (atStart ? vertices.front() : vertices.back()).value.number();
        if (handle.kind == Kind::Direction) {
            constexpr double snapAngle = 0.05;    // about 3°
            constexpr double finestAngle = 0.001; // a pixel at the far side of the plot
            ray = Term(std::polar(1.0, snapped(std::arg(target - from), pi / 4,
                                               snapping.enabled ? snapAngle : 0, finestAngle)));
        } else {
            const Complex across = Complex(0, 1) * ray->number();
            const Path::Point shifted =
                Path::Point::at(from + across * ((point.value.number() - from) / across).real());
            if (vertices.size() == 1 && !(path.start && path.end)) // the finite end must stay where it is
                vertices.push_back(vertices.front());
            moveVertex(path, atStart ? 0 : vertices.size() - 1, shifted);
        }
    }
    return contourAlong(path, scene);
}

Contour withoutVertex(const ParsedScene& scene, std::size_t index) {
    Path path = pathToDrag(scene).value();
    const bool closed = path.isClosed();
    if (path.vertices.size() <= (closed ? 4U : path.start || path.end ? 1U : 2U))
        throw InputError("the path needs this vertex");
    path.vertices.erase(path.vertices.begin() + static_cast<std::ptrdiff_t>(index));
    if (index < path.vertices.size()) // what took two legs is now one, and straight
        path.vertices[index].arc.reset();
    if (closed && index == 0)
        path.vertices.back() = path.vertices.front();
    return contourAlong(path, scene);
}

} // namespace trapeze
