#include "core/spec/quantity.h"

#include <algorithm>

namespace headway::syntax {

int Quantity::absoluteCount() const {
    int count = 0;
    for (const Quantity& inner : absolutes) count += 1 + inner.absoluteCount();
    return count;
}

std::size_t Quantity::size() const {
    std::size_t count = multiples.size();
    for (const Quantity& inner : absolutes) count += inner.size();
    return count;
}

void Quantity::add(Quantity other) {
    constant += other.constant;
    std::ranges::move(other.multiples, std::back_inserter(multiples));
    std::ranges::move(other.absolutes, std::back_inserter(absolutes));
}

void Quantity::scale(const Rational& factor) {
    if (factor == 0) {
        *this = {};
        return;
    }
    constant *= factor;
    for (Multiple& multiple : multiples) multiple.factor *= factor;
    for (Quantity& inner : absolutes) {
        inner.scale(abs(factor));
        if (factor < 0) inner.subtracted = !inner.subtracted;
    }
}

void Quantity::collect() {
    std::ranges::sort(multiples, {}, &Multiple::term);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < multiples.size(); ++i) {
        if (kept > 0 && multiples[kept - 1].term == multiples[i].term)
            multiples[kept - 1].factor += multiples[i].factor;
        else
            multiples[kept++] = multiples[i];
    }
    multiples.resize(kept);
    std::erase_if(multiples, [](const Multiple& multiple) { return multiple.factor == 0; });
}

Quantity absolute(Quantity inner) {
    if (inner.isConstant()) return {.constant = abs(inner.constant)};
    return {.absolutes = {std::move(inner)}};
}

} // namespace headway::syntax
