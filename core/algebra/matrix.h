#pragma once

#include <initializer_list>
#include <span>

#include "core/algebra/time.h"
#include "core/base/task.h"

namespace headway {

/// A dense max-plus matrix. Row i, column j is the arc from j to i.
class Matrix {
public:
    Matrix() = default;
    /// All ε. Throws GaveUp past 25 million entries.
    Matrix(int rows, int columns);
    Matrix(std::initializer_list<Vector> rows);

    static Matrix identity(int size);

    int rows() const { return rows_; }
    int columns() const { return columns_; }
    Time& operator()(int i, int j) { return entries_[index(i, j)]; }
    const Time& operator()(int i, int j) const { return entries_[index(i, j)]; }
    std::span<const Time> row(int i) const { return std::span(entries_).subspan(index(i, 0), columns_); }
    Vector column(int j) const;

    bool operator==(const Matrix&) const = default;

private:
    std::size_t index(int i, int j) const { return static_cast<std::size_t>(i) * columns_ + j; }

    int rows_ = 0;
    int columns_ = 0;
    Vector entries_;
};

/// A ⊕ B.
Matrix sum(const Matrix& a, const Matrix& b);
/// A ⊗ B.
Matrix product(const Matrix& a, const Matrix& b, const Task& task = {});
/// A ⊗ x.
Vector product(const Matrix& a, const Vector& x);
/// α ⊗ A.
Matrix shifted(const Matrix& a, const Rational& alpha);
/// Aᵏ, by squaring.
Matrix power(const Matrix& a, Step exponent, const Task& task = {});
/// The Kleene star I ⊕ A ⊕ A² ⊕ …, or nothing if a circuit has positive weight.
std::optional<Matrix> star(const Matrix& a, const Task& task = {});

} // namespace headway
