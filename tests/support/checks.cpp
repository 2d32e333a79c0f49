#include "tests/support/checks.h"

#include "core/posing/edits.h"
#include "core/posing/integrals.h"
#include "core/posing/posing.h"

#include <QFile>

namespace trapeze::test {

Scene builtIn(const std::string& integral, const std::string& contour, const std::string& nu,
              const std::string& z, const std::string& c) {
    Scene scene = sceneOf(integral);
    if (contour.find(';') != std::string::npos)
        scene = summedAlong(scene, contour);
    else if (!contour.empty())
        chooseContour(scene.method, scene.problem, contour);
    for (const auto& [name, text] : {std::pair("nu", nu), {"z", z}, {"c", c}}) {
        if (!text.empty())
            setParameter(scene, name, text);
    }
    return scene;
}

Scene typed(const std::string& integrand, const std::string& contour, const std::string& range) {
    return {{.integrand = integrand, .route = retyped({.range = range}, contour)}};
}

Scene between(const std::string& integrand, const std::string& from, const std::string& to) {
    return {{.integrand = integrand, .route = Limits{from, to}}};
}

Scene pasted(const std::string& text) {
    Scene scene = openingScene();
    pose(scene, text);
    adoptNames(scene);
    return scene;
}

Scene summedAlong(Scene scene, const std::string& contour, const std::string& range) {
    scene.method.contour = retyped({.range = range}, contour);
    return scene;
}

Study study(const Scene& scene, const Effort& effort) {
    return trapeze::study(readScene(scene), effort);
}

Integral integralOf(const Scene& scene) {
    const ParsedScene parsed = readScene(scene);
    return integralAlong(parsed.problem, parsed.contour);
}

Complex valueOf(const Scene& scene, const std::string& parameter) {
    const ParsedScene parsed = readScene(scene);
    if (parsed.slider(parameter) == nullptr)
        qFatal("no slider named %s", parameter.c_str());
    return parsed.slider(parameter)->value;
}

Sum sumOf(const Scene& scene, double invH) {
    return trapezoidSum(integralOf(scene), invH);
}

double arbValue(arb::Function function, double nu, double z) {
    return arb::toAccuracy(
               70, 4096,
               [&](long bits) { return function(Ball(Wide::from(nu), bits), Ball(Wide::from(z), bits)); })
        .value()
        .toWide()
        .toComplex()
        .real();
}

Wide fromDecimals(const QString& re, const QString& im) {
    return Ball::fromDecimal(re.toStdString(), 128).toWide() +
           Ball::fromDecimal(im.toStdString(), 128).toWide() * Complex(0, 1);
}

double relativeError(const Wide& value, const Wide& expected) {
    return sizeRatio(value - expected, expected);
}

double relativeError(const Wide& value, Complex expected) {
    return relativeError(value, Wide::from(expected));
}

QString sourcePath(const QString& relative) {
    return TRAPEZE_SOURCE "/" + relative;
}

QList<QMap<QString, QString>> readTable(const QString& name) {
    QFile file(sourcePath("tests/data/" + name));
    if (!file.open(QIODevice::ReadOnly | QIODevice::Text))
        qFatal("cannot read %s", qPrintable(name));
    const QStringList columns = QString(file.readLine()).trimmed().split(',');
    QList<QMap<QString, QString>> rows;
    while (!file.atEnd()) {
        const QStringList cells = QString(file.readLine()).trimmed().split(',');
        rows.emplaceBack();
        for (qsizetype k = 0; k < columns.size(); ++k)
            rows.back()[columns[k]] = cells.value(k);
    }
    return rows;
}

} // namespace trapeze::test
