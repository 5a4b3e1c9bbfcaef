#pragma once

#include <QByteArray>
#include <ostream>

#include "core/algebra/time.h"

/// What Qt Test and RapidCheck print when a comparison fails.
namespace headway {

inline char* toString(const Rational& value) {
    return qstrdup(value.toString().c_str());
}

inline char* toString(const Time& value) {
    return qstrdup(value.toString().c_str());
}

inline char* toString(const Vector& vector) {
    std::string text;
    for (const Time& time : vector) text += time.toString() + ' ';
    return qstrdup(text.c_str());
}

inline char* toString(const Lasso& lasso) {
    return qstrdup((std::to_string(lasso.start) + " + " + std::to_string(lasso.period)).c_str());
}

inline std::ostream& operator<<(std::ostream& out, const Rational& value) {
    return out << value.toString();
}

inline std::ostream& operator<<(std::ostream& out, const Time& value) {
    return out << value.toString();
}

} // namespace headway
