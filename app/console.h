#pragma once

namespace trapeze::app {

/// Makes the standard streams carry UTF-8 and bare line feeds. Only Windows needs that.
void useUtf8Streams();

bool isTerminal(int descriptor);

} // namespace trapeze::app
