#pragma once

#include "core/plane/piece.h"

#include <span>

namespace trapeze {

/// A formula with the same values as f on these pieces, which can leave them to either side.
///
/// Where w is real on the pieces, |w| becomes ±w. Where it is also negative there, they lie on the cut of √w
/// and log w, which become i√−w and log(−w) + iπ. On the real axis, the real part of e^it becomes the mean of
/// e^it and e^−it. A contour that moves with the new formula still has to pass the guard.
Term unfoldedAlong(const Term& f, std::span<const Piece> pieces);

} // namespace trapeze
