#include "tests/support/checks.h"

#include "core/scene/edits.h"

#include <QFile>

namespace trapeze::test {

Scene builtIn(const std::string& integral, const std::string& contour, const std::string& nu,
              const std::string& z, const std::string& c) {
    Scene scene = sceneOf(integral);
    if (contour.find(';') != std::string::npos)
        typeContour(scene, contour);
    else if (!contour.empty())
        chooseContour(scene, contour);
    scene.nu = nu.empty() ? scene.nu : nu;
    scene.z = z.empty() ? scene.z : z;
    scene.contour.c = c;
    return scene;
}

Scene typed(const std::string& integrand, const std::string& contour, const std::string& range) {
    Scene scene{.integrand = integrand};
    typeContour(scene, contour);
    scene.contour.range = range;
    return scene;
}

Sum sumOf(const Scene& scene, double invH) {
    return trapezoidSum(*prepare(scene, scene.contour), invH);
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
