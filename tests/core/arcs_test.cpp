#include "core/diagnosis/diagnosis.h"
#include "core/posing/integrals.h"
#include "core/scene/shapes.h"
#include "core/shaping/handles.h"
#include "tests/support/checks.h"

#include <QTest>

using namespace trapeze;
using namespace trapeze::test;

namespace {

Wide integralAlong(const std::string& integrand, const std::string& path) {
    return study(typed(integrand, path)).reference.value().rounded();
}

std::string afterDragging(const std::string& path, Handle::Kind kind, std::size_t index, Complex target) {
    return dragged(readScene(typed("1", path)), {kind, {}, index}, target, {0.01}).text;
}

} // namespace

class ArcsTest : public QObject {
    Q_OBJECT

private slots:
    void turnTheWayTheySay() {
        VERIFY_AT_MOST(relativeError(integralAlong("1/t", "1; arc(0); -1"), Complex(0, pi)), 1e-14);
        VERIFY_AT_MOST(relativeError(integralAlong("1/t", "1; arc(0, cw); i"), Complex(0, -1.5 * pi)), 1e-14);
        VERIFY_AT_MOST(relativeError(integralAlong("1/t", "1; ARC (0); 2i"), Complex(std::log(2), pi / 2)),
                       1e-14);
    }

    void aWholeCircleConvergesExponentially() {
        const Study result = study(typed("exp(t)/(t - 1)", "3; arc(1); 3"));
        VERIFY_AT_MOST(relativeError(result.sum.value, Complex(0, 2 * pi * std::exp(1))), 1e-14);
        QVERIFY(diagnose(result).confirmed);
    }

    void keepManyDigits() {
        Scene scene = typed("1/(i pi t)", "1; arc(0); -1");
        scene.method.digits = 50;
        VERIFY_AT_MOST(
            std::abs((*study(scene).current.value - Ball(Wide::from(1), 200)).toWide().toComplex()), 1e-49);
    }

    void startingShapesEncloseWhatTheyShould() {
        const Complex pole(1.2, 0.6); // inside all of the closed ones
        for (const Shape& shape : startingShapes()) {
            if (!std::holds_alternative<Contour>(shape.route))
                continue;
            Scene scene{{.integrand = "1/(t - 1.2 - 0.6i)", .route = shape.route}};
            QVERIFY2(relativeError(study(scene).reference.value().rounded(), Complex(0, 2 * pi)) < 1e-13,
                     shape.title.c_str());
            if (shape.title == "Keyhole") {
                scene.problem.integrand = "log(t)/(t - 1.2 - 0.6i)";
                VERIFY_AT_MOST(
                    relativeError(study(scene).reference->rounded(), Complex(0, 2 * pi) * std::log(pole)),
                    1e-13);
            }
        }
    }

    void roundingCuresTheCorners() {
        Scene scene = typed("1/(1 + t^2)", "-3; 3; arc(0); -3");
        scene.method = diagnose(study(scene)).findings.at(0).remedy.value().method;
        VERIFY_AT_MOST(relativeError(study(scene).sum.value, pi), 1e-12);
    }

    void stayCircularWhenDragged() {
        const std::string semicircle = "-3; 3; arc(0); -3";
        QCOMPARE(afterDragging(semicircle, Handle::Kind::Arc, 2, {0, 2}), "-2; 2; arc(0); -2");
        QCOMPARE(afterDragging(semicircle, Handle::Kind::Vertex, 1, 4), "-3; 4; arc(0.5); -3");
        QCOMPARE(afterDragging("2; arc(0); 2", Handle::Kind::Centre, 1, {0, 1}), "2 + i; arc(i); 2 + i");
        QCOMPARE(afterDragging("1; arc(0); -1", Handle::Kind::Arc, 1, {0, -2}), "1; arc(-0.75i, cw); -1");
    }

    void badArcsAreRefused() {
        for (const auto& [path, reason] : {std::pair("arc(0); 1; 2", "between two points"),
                                           {"1; arc(0); arc(1); 2", "between two points"},
                                           {"1; arc(0); inf", "two finite points"},
                                           {"1; arc(1); 2", "its own centre"},
                                           {"1; arc(0, up); 2", "arc(C, cw)"},
                                           {"1; arc; 2", "arc(C)"}}) {
            try {
                readScene(typed("1", path));
                QFAIL(path);
            } catch (const InputError& error) {
                VERIFY_CONTAINS(std::string(error.what()), reason);
            }
        }
    }
};

QTEST_GUILESS_MAIN(ArcsTest)
#include "arcs_test.moc"
