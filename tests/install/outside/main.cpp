#include <trapeze/special.h>

#include <iostream>

int main() {
    const trapeze::Result k = trapeze::evaluate(trapeze::Function::K, {0, 50}, 50);
    std::cout.precision(17);
    std::cout << k.value().real() << '\n';
    return k.status == trapeze::Status::Ok ? 0 : 1;
}
