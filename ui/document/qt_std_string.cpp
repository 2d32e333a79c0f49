// A Linux system's Qt is built with libstdc++, so these two of its functions are missing for libc++'s
// std::string.

#include <QByteArray>

#include <string>

#if defined(_LIBCPP_VERSION) && defined(__GLIBC__)

QByteArray QByteArray::fromStdString(const std::string& s) {
    return {s.data(), static_cast<qsizetype>(s.size())};
}

std::string QByteArray::toStdString() const {
    return {constData(), static_cast<std::size_t>(size())};
}

#endif
