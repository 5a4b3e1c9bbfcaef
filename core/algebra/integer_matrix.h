#pragma once

#include <cstdint>
#include <new>
#include <span>
#include <variant>
#include <vector>

#include "core/algebra/band.h"
#include "core/algebra/sparse_matrix.h"
#include "core/base/task.h"

namespace headway {

/// How whole numbers are held. Each product takes the narrowest that provably cannot overflow.
enum class Width { Bits32, Bits64, Unlimited };

/// A sparse left factor of whole numbers.
class SparseIntegers {
public:
    SparseIntegers() = default;
    SparseIntegers(int rows, std::vector<SparseMatrix::Entry> entries);
    /// (a − offset) · scale, which must be whole.
    SparseIntegers(const SparseMatrix& a, const Rational& offset, const Rational& scale);

    int rows() const { return static_cast<int>(starts_.size()) - 1; }
    int entryCount() const { return starts_.back(); }
    auto row(int i) const { return std::views::iota(starts_[i], starts_[i + 1]); }
    int column(int entry) const { return columns_[entry]; }
    const Rational& value(int entry) const { return values_[entry]; }
    const Rational& magnitude() const { return magnitude_; }
    /// `columns` is the number of rows of the result.
    SparseIntegers transposed(int columns) const;

private:
    friend class IntegerMatrix;
    void narrow();

    std::vector<int> starts_{0};
    std::vector<int> columns_;
    std::vector<Rational> values_;
    Rational magnitude_;
    /// The values again, in each width that holds them.
    std::vector<std::int32_t> words32_;
    std::vector<std::int64_t> words64_;
};

/// A dense max-plus matrix of whole numbers and ε, laid out for the vector kernels.
class IntegerMatrix {
public:
    /// Which columns of one row are below, and which above, those of another. Bit j is column j.
    struct Orders {
        std::uint64_t less = 0;
        std::uint64_t greater = 0;
    };

    IntegerMatrix() = default;
    /// ε wherever there is no entry; of several in one place the largest counts.
    IntegerMatrix(int rows, int columns, std::span<const SparseMatrix::Entry> entries);
    IntegerMatrix(const SparseIntegers& sparse, int columns);

    int rows() const { return rows_; }
    int columns() const { return columns_; }
    Width width() const { return static_cast<Width>(cells_.index()); }
    std::size_t bytes() const;
    /// No finite entry is further from 0.
    const Rational& magnitude() const { return magnitude_; }

    Time at(int i, int j) const;
    Vector row(int i) const;
    bool hasFiniteEntry(int row) const;
    IntegerMatrix selectedRows(std::span<const int> rows) const;
    IntegerMatrix transposed() const;

    /// The range of max(row i + w) − max(other's row j + w) over all finite w, which is the range of the
    /// rows' differences. Nothing if either row is all ε.
    std::optional<Band> difference(int i, const IntegerMatrix& other, int j) const;
    /// Compares row i with other's row j plus `offset`, in at most 64 columns.
    Orders compare(int i, const IntegerMatrix& other, int j, const Rational& offset) const;

    /// left ⊗ this.
    IntegerMatrix after(const SparseIntegers& left, const Task& task = {}) const;
    IntegerMatrix after(const IntegerMatrix& left, const Task& task = {}) const;

    bool operator==(const IntegerMatrix& other) const;

private:
    /// Aligns rows for the kernels, and spares a result the zeros that would be overwritten.
    template <class Word>
    struct Aligned {
        using value_type = Word;
        Aligned() = default;
        template <class Other>
        Aligned(const Aligned<Other>& /*other*/) {}
        Word* allocate(std::size_t count) {
            return static_cast<Word*>(::operator new(count * sizeof(Word), std::align_val_t{64}));
        }
        void deallocate(Word* words, std::size_t /*count*/) {
            ::operator delete(words, std::align_val_t{64});
        }
        void construct(Word* /*word*/) {}
        void construct(Word* word, Word value) { *word = value; }
        bool operator==(const Aligned& /*other*/) const { return true; }
    };
    template <class Word>
    using Words = std::vector<Word, Aligned<Word>>;

    IntegerMatrix(int rows, int columns, Width width);
    /// This matrix if it has that width, else `copy`, which it is copied to.
    const IntegerMatrix& as(Width width, IntegerMatrix& copy) const;
    template <class Visit>
    auto withRows(int i, const IntegerMatrix& other, int j, Visit visit) const;
    template <class Product>
    void fill(Product product, const IntegerMatrix& right, std::int64_t terms, const Task& task);
    void include(int row, const Rational& weight, const IntegerMatrix& right, int source);

    int rows_ = 0;
    int columns_ = 0;
    std::size_t stride_ = 0;
    Rational magnitude_;
    /// In the order of Width.
    std::variant<Words<std::int32_t>, Words<std::int64_t>, Vector> cells_;
};

} // namespace headway
