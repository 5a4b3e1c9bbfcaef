#pragma once

#include <cstdint>
#include <ranges>
#include <span>
#include <vector>

#include "core/algebra/time.h"

namespace headway {

class Matrix;

/// A square max-plus matrix that stores only its finite entries, row by row. Entries are numbered in that
/// order. Several may share a place, like parallel arcs: the largest counts.
class SparseMatrix {
public:
    struct Entry {
        int row = 0;
        int column = 0;
        Rational value;
    };

    SparseMatrix() = default;
    /// Within a row, entries keep their order.
    SparseMatrix(int size, std::vector<Entry> entries);
    explicit SparseMatrix(const Matrix& dense);

    int size() const { return static_cast<int>(starts_.size()) - 1; }
    int entryCount() const { return static_cast<int>(columns_.size()); }
    /// The numbers of the entries in row `i`.
    auto row(int i) const { return std::views::iota(starts_[i], starts_[i + 1]); }
    int column(int entry) const { return columns_[entry]; }
    const Rational& value(int entry) const { return values_[entry]; }

    SparseMatrix transposed() const;
    Matrix dense() const;

    std::span<const int> rowStarts() const { return starts_; }
    std::span<const int> columns() const { return columns_; }
    /// The least common denominator of the entries.
    const Rational& denominator() const { return denominator_; }
    /// The largest absolute value of an entry.
    const Rational& magnitude() const { return magnitude_; }
    /// Each entry times denominator(); empty unless all of those fit 32 bits.
    std::span<const std::int32_t> scaled() const { return scaled_; }

private:
    std::vector<int> starts_{0};
    std::vector<int> columns_;
    std::vector<Rational> values_;
    Rational denominator_ = 1;
    Rational magnitude_;
    std::vector<std::int32_t> scaled_;
};

/// A ⊗ x.
Vector product(const SparseMatrix& a, const Vector& x);

} // namespace headway
