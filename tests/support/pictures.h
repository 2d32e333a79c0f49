#pragma once

#include <QImage>

namespace trapeze::test {

/// The largest difference in any colour between blocks of two pictures, from 0 to 1. Blocks hide how text is
/// drawn.
double differenceBetween(const QImage& a, const QImage& b);

} // namespace trapeze::test
