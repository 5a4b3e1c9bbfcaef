#pragma once

#include <cstddef>
#include <cstdint>

/// The inner loop of the max-plus product on machine words, vectorised for the processor that it runs on.
namespace headway::kernels {

/// ε + ε is the least word, so no sum overflows.
template <class Word>
constexpr Word epsilon = -(Word{1} << (8 * sizeof(Word) - 2));
/// While the magnitudes of two factors add up to less than this, a sum is above −room exactly if it is
/// finite.
template <class Word>
constexpr Word room = Word{1} << (8 * sizeof(Word) - 3);
/// Rows are padded with ε to a multiple of this many words.
template <class Word>
constexpr int lanes = 64 / sizeof(Word);

/// Some rows of out = left ⊗ right.
template <class Word>
struct Product {
    /// A sparse left factor has its row i at weights[starts[i]] onwards, with `columns` beside them. A dense
    /// one has no `starts`, and `inner` weights from weights[i · leftStride] on.
    const Word* weights = nullptr;
    const int* starts = nullptr;
    const int* columns = nullptr;
    int inner = 0;
    std::size_t leftStride = 0;

    const Word* right = nullptr;
    Word* out = nullptr;
    /// Of `right` and `out`.
    std::size_t stride = 0;
    int firstRow = 0;
    int lastRow = 0;
};

/// Returns the largest magnitude of a finite result.
std::int32_t multiply(const Product<std::int32_t>& product);
std::int64_t multiply(const Product<std::int64_t>& product);

} // namespace headway::kernels
