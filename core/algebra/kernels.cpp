#include "core/algebra/kernels.h"

// Highway compiles what follows once for each instruction set, by including this file again.
// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/algebra/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace headway::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class Word>
using Tag = hn::CappedTag<Word, lanes<Word>>;
template <class Word>
using Words = hn::Vec<Tag<Word>>;

/// `Count` vectors of one result row, kept in registers until all its terms are in.
template <int Count, bool Sparse, class Word>
HWY_INLINE void multiplyStrip(const Product<Word>& p, int row, std::size_t offset, Words<Word>& magnitude) {
    const Tag<Word> tag;
    const std::size_t width = hn::Lanes(tag);
    const auto none = hn::Set(tag, epsilon<Word>);
    auto first = none, second = none, third = none, fourth = none;

    const Word* weights = Sparse ? p.weights : p.weights + row * p.leftStride;
    const int end = Sparse ? p.starts[row + 1] : p.inner;
    for (int e = Sparse ? p.starts[row] : 0; e < end; ++e) {
        const auto weight = hn::Set(tag, weights[e]);
        const Word* source = p.right + (Sparse ? p.columns[e] : e) * p.stride + offset;
        first = hn::Max(first, hn::Add(weight, hn::Load(tag, source)));
        if constexpr (Count > 1) second = hn::Max(second, hn::Add(weight, hn::Load(tag, source + width)));
        if constexpr (Count > 2) third = hn::Max(third, hn::Add(weight, hn::Load(tag, source + 2 * width)));
        if constexpr (Count > 3) fourth = hn::Max(fourth, hn::Add(weight, hn::Load(tag, source + 3 * width)));
    }

    for (int part = 0; part < Count; ++part) {
        const auto sums = part == 0 ? first : part == 1 ? second : part == 2 ? third : fourth;
        const auto finite = hn::Gt(sums, hn::Set(tag, -room<Word>));
        hn::Store(hn::IfThenElse(finite, sums, none), tag, p.out + row * p.stride + offset + part * width);
        magnitude = hn::Max(magnitude, hn::IfThenElseZero(finite, hn::Abs(sums)));
    }
}

template <bool Sparse, class Word>
Word multiplyRows(const Product<Word>& p) {
    const Tag<Word> tag;
    const std::size_t width = hn::Lanes(tag);
    auto magnitude = hn::Zero(tag);
    // One strip of the right factor stays in the cache for all rows.
    for (std::size_t offset = 0; offset < p.stride; offset += 4 * width) {
        for (int row = p.firstRow; row < p.lastRow; ++row) {
            switch ((p.stride - offset) / width) {
                case 1: multiplyStrip<1, Sparse>(p, row, offset, magnitude); break;
                case 2: multiplyStrip<2, Sparse>(p, row, offset, magnitude); break;
                case 3: multiplyStrip<3, Sparse>(p, row, offset, magnitude); break;
                default: multiplyStrip<4, Sparse>(p, row, offset, magnitude);
            }
        }
    }
    return hn::GetLane(hn::MaxOfLanes(tag, magnitude));
}

std::int32_t multiply32(const Product<std::int32_t>& p) {
    return p.starts ? multiplyRows<true>(p) : multiplyRows<false>(p);
}

std::int64_t multiply64(const Product<std::int64_t>& p) {
    return p.starts ? multiplyRows<true>(p) : multiplyRows<false>(p);
}

} // namespace headway::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace headway::kernels {

HWY_EXPORT(multiply32);
HWY_EXPORT(multiply64);

std::int32_t multiply(const Product<std::int32_t>& product) {
    return HWY_DYNAMIC_DISPATCH(multiply32)(product);
}

std::int64_t multiply(const Product<std::int64_t>& product) {
    return HWY_DYNAMIC_DISPATCH(multiply64)(product);
}

} // namespace headway::kernels
#endif
