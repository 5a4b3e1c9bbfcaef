#include "core/algebra/matrix.h"

#include <algorithm>

#include <fmt/core.h>

namespace headway {

Matrix::Matrix(int rows, int columns) : rows_(rows), columns_(columns) {
    constexpr std::size_t mostEntries = 25'000'000;
    if (index(rows, 0) > mostEntries)
        throw GaveUp(
            GaveUp::Cause::Limit,
            fmt::format("a full {} × {} matrix is past the limit of 25 million entries", rows, columns));
    entries_.resize(index(rows, 0));
}

Matrix::Matrix(std::initializer_list<Vector> rows)
    : rows_(static_cast<int>(rows.size())),
      columns_(rows_ == 0 ? 0 : static_cast<int>(rows.begin()->size())) {
    for (const Vector& row : rows) {
        if (std::ssize(row) != columns_) throw std::invalid_argument("the rows of a matrix differ in length");
        entries_.insert(entries_.end(), row.begin(), row.end());
    }
}

Matrix Matrix::identity(int size) {
    Matrix unit(size, size);
    for (int i = 0; i < size; ++i) unit(i, i) = 0;
    return unit;
}

Vector Matrix::column(int j) const {
    Vector column(rows_);
    for (int i = 0; i < rows_; ++i) column[i] = (*this)(i, j);
    return column;
}

Matrix sum(const Matrix& a, const Matrix& b) {
    Matrix result = a;
    for (int i = 0; i < a.rows(); ++i)
        for (int j = 0; j < a.columns(); ++j) raiseTo(result(i, j), b(i, j));
    return result;
}

Matrix product(const Matrix& a, const Matrix& b, const Task& task) {
    Matrix result(a.rows(), b.columns());
    for (int i = 0; i < a.rows(); ++i) {
        task.poll();
        for (int k = 0; k < a.columns(); ++k) {
            if (!a(i, k).isFinite()) continue;
            for (int j = 0; j < b.columns(); ++j) raiseTo(result(i, j), a(i, k) + b(k, j));
        }
    }
    return result;
}

Vector product(const Matrix& a, const Vector& x) {
    Vector result(a.rows());
    for (int i = 0; i < a.rows(); ++i)
        for (int j = 0; j < a.columns(); ++j) raiseTo(result[i], a(i, j) + x[j]);
    return result;
}

Matrix shifted(const Matrix& a, const Rational& alpha) {
    Matrix result = a;
    for (int i = 0; i < a.rows(); ++i)
        for (int j = 0; j < a.columns(); ++j) result(i, j) = a(i, j) + alpha;
    return result;
}

Matrix power(const Matrix& a, Step exponent, const Task& task) {
    Matrix result = Matrix::identity(a.rows());
    for (Matrix square = a; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1) result = product(result, square, task);
        if (exponent > 1) square = product(square, square, task);
    }
    return result;
}

std::optional<Matrix> star(const Matrix& a, const Task& task) {
    Matrix paths = sum(a, Matrix::identity(a.rows()));
    for (int via = 0; via < a.rows(); ++via) {
        task.poll();
        if (paths(via, via) > 0) return std::nullopt;
        for (int i = 0; i < a.rows(); ++i) {
            if (!paths(i, via).isFinite()) continue;
            for (int j = 0; j < a.rows(); ++j) raiseTo(paths(i, j), paths(i, via) + paths(via, j));
        }
    }
    return paths;
}

} // namespace headway
