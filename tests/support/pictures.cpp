#include "tests/support/pictures.h"

namespace trapeze::test {

double differenceBetween(const QImage& a, const QImage& b) {
    const auto blocks = [](const QImage& image) {
        return image.scaled(16, 10, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    };
    const QImage first = blocks(a);
    const QImage second = blocks(b);
    int largest = 0;
    for (int k = 0; k < first.width() * first.height(); ++k) {
        const QPoint at(k % first.width(), k / first.width());
        const QColor one = first.pixelColor(at);
        const QColor other = second.pixelColor(at);
        largest = std::max({largest, std::abs(one.red() - other.red()), std::abs(one.green() - other.green()),
                            std::abs(one.blue() - other.blue())});
    }
    return largest / 255.0;
}

} // namespace trapeze::test
