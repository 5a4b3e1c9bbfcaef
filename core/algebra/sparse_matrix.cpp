#include "core/algebra/sparse_matrix.h"

#include <numeric>

#include "core/algebra/matrix.h"

namespace headway {

namespace {

std::vector<SparseMatrix::Entry> finiteEntries(const Matrix& dense) {
    std::vector<SparseMatrix::Entry> entries;
    for (int i = 0; i < dense.rows(); ++i)
        for (int j = 0; j < dense.columns(); ++j)
            if (dense(i, j).isFinite()) entries.push_back({i, j, dense(i, j).value()});
    return entries;
}

} // namespace

SparseMatrix::SparseMatrix(int size, std::vector<Entry> entries)
    : starts_(size + 1), columns_(entries.size()), values_(entries.size()) {
    for (const Entry& entry : entries) ++starts_[entry.row + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());

    std::vector<int> next = starts_;
    for (Entry& entry : entries) {
        if (!entry.value.isInteger()) denominator_ = lcm(denominator_, entry.value.denominator());
        magnitude_ = std::max(magnitude_, abs(entry.value));
        const int place = next[entry.row]++;
        columns_[place] = entry.column;
        values_[place] = std::move(entry.value);
    }

    if (magnitude_ * denominator_ > INT32_MAX) return;
    scaled_.reserve(values_.size());
    for (const Rational& value : values_)
        scaled_.push_back(static_cast<std::int32_t>(*(value * denominator_).toInt64()));
}

SparseMatrix::SparseMatrix(const Matrix& dense) : SparseMatrix(dense.rows(), finiteEntries(dense)) {}

SparseMatrix SparseMatrix::transposed() const {
    std::vector<Entry> entries;
    entries.reserve(values_.size());
    for (int i = 0; i < size(); ++i)
        for (int e : row(i)) entries.push_back({column(e), i, value(e)});
    return {size(), std::move(entries)};
}

Matrix SparseMatrix::dense() const {
    Matrix matrix(size(), size());
    for (int i = 0; i < size(); ++i)
        for (int e : row(i)) raiseTo(matrix(i, column(e)), value(e));
    return matrix;
}

Vector product(const SparseMatrix& a, const Vector& x) {
    Vector result(a.size());
    for (int i = 0; i < a.size(); ++i)
        for (int e : a.row(i)) raiseTo(result[i], x[a.column(e)] + a.value(e));
    return result;
}

} // namespace headway
