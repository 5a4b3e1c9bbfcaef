#include "core/algebra/integer_matrix.h"

#include <algorithm>
#include <numeric>

#include "core/algebra/kernels.h"

namespace headway {

namespace {

using std::int32_t;
using std::int64_t;

Width widthFor(const Rational& magnitude) {
    if (magnitude < kernels::room<int32_t>) return Width::Bits32;
    return magnitude < kernels::room<int64_t> ? Width::Bits64 : Width::Unlimited;
}

// One way to read and write a cell, whatever its width. Differences of words fit 64 bits.

template <std::integral Word>
bool isFinite(Word cell) {
    return cell != kernels::epsilon<Word>;
}
bool isFinite(const Time& cell) {
    return cell.isFinite();
}

int64_t valueOf(int64_t cell) {
    return cell;
}
const Rational& valueOf(const Time& cell) {
    return cell.value();
}

template <class Cell>
Time timeOf(const Cell& cell) {
    return isFinite(cell) ? Time(valueOf(cell)) : Time();
}

template <std::integral Word>
void store(Word& cell, const Time& time) {
    cell = time.isFinite() ? static_cast<Word>(time.value().toInt64().value()) : kernels::epsilon<Word>;
}
void store(Time& cell, const Time& time) {
    cell = time;
}

template <class Cell>
void raise(Cell& cell, const Rational& value) {
    if (!isFinite(cell) || value > valueOf(cell)) store(cell, value);
}

template <class Cells>
void clear(Cells& cells) {
    typename Cells::value_type none{};
    store(none, Time());
    std::ranges::fill(cells, none);
}

Rational magnitudeOf(std::span<const SparseMatrix::Entry> entries) {
    Rational magnitude;
    for (const auto& entry : entries)
        if (entry.value > magnitude || -entry.value > magnitude) magnitude = abs(entry.value);
    return magnitude;
}

std::vector<SparseMatrix::Entry> entriesOf(const SparseIntegers& sparse) {
    std::vector<SparseMatrix::Entry> entries;
    entries.reserve(sparse.entryCount());
    for (int i = 0; i < sparse.rows(); ++i)
        for (int e : sparse.row(i)) entries.push_back({i, sparse.column(e), sparse.value(e)});
    return entries;
}

} // namespace

SparseIntegers::SparseIntegers(int rows, std::vector<SparseMatrix::Entry> entries)
    : starts_(rows + 1), columns_(entries.size()), values_(entries.size()), magnitude_(magnitudeOf(entries)) {
    for (const auto& entry : entries) ++starts_[entry.row + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    std::vector<int> next = starts_;
    for (auto& entry : entries) {
        columns_[next[entry.row]] = entry.column;
        values_[next[entry.row]++] = std::move(entry.value);
    }
    narrow();
}

SparseIntegers::SparseIntegers(const SparseMatrix& a, const Rational& offset, const Rational& scale)
    : starts_(a.rowStarts().begin(), a.rowStarts().end()),
      columns_(a.columns().begin(), a.columns().end()),
      magnitude_((a.magnitude() + abs(offset)) * scale) {
    const Rational factor = scale / a.denominator();
    const Rational shift = offset * scale;
    values_.reserve(a.entryCount());
    for (int e = 0; e < a.entryCount(); ++e)
        values_.push_back((a.scaled().empty() ? a.value(e) * scale : factor * a.scaled()[e]) - shift);
    narrow();
}

void SparseIntegers::narrow() {
    if (widthFor(magnitude_) == Width::Unlimited) return;
    words64_.reserve(values_.size());
    for (const Rational& value : values_) words64_.push_back(value.toInt64().value());
    if (widthFor(magnitude_) == Width::Bits32) words32_.assign(words64_.begin(), words64_.end());
}

SparseIntegers SparseIntegers::transposed(int columns) const {
    auto entries = entriesOf(*this);
    for (auto& entry : entries) std::swap(entry.row, entry.column);
    return {columns, std::move(entries)};
}

IntegerMatrix::IntegerMatrix(int rows, int columns, Width width) : rows_(rows), columns_(columns) {
    const int lanes = width == Width::Bits32   ? kernels::lanes<int32_t>
                      : width == Width::Bits64 ? kernels::lanes<int64_t>
                                               : 1;
    stride_ = (columns + lanes - 1) / lanes * lanes;
    const std::size_t size = rows * stride_;
    if (size > (width == Width::Unlimited ? 10'000'000U : 70'000'000U))
        throw GaveUp(GaveUp::Cause::Limit, "a matrix that this needs is past the limit on memory");
    switch (width) {
        case Width::Bits32: cells_.emplace<0>(size); break;
        case Width::Bits64: cells_.emplace<1>(size); break;
        case Width::Unlimited: cells_.emplace<2>(size); break;
    }
}

IntegerMatrix::IntegerMatrix(int rows, int columns, std::span<const SparseMatrix::Entry> entries) {
    const Rational magnitude = magnitudeOf(entries);
    *this = IntegerMatrix(rows, columns, widthFor(magnitude));
    magnitude_ = magnitude;
    std::visit(
        [&](auto& cells) {
            clear(cells);
            for (const auto& [i, j, value] : entries) raise(cells[i * stride_ + j], value);
        },
        cells_);
}

IntegerMatrix::IntegerMatrix(const SparseIntegers& sparse, int columns)
    : IntegerMatrix(sparse.rows(), columns, widthFor(sparse.magnitude())) {
    magnitude_ = sparse.magnitude();
    std::visit(
        [&](auto& cells) {
            clear(cells);
            for (int i = 0; i < rows_; ++i)
                for (int e : sparse.row(i)) raise(cells[i * stride_ + sparse.column(e)], sparse.value(e));
        },
        cells_);
}

std::size_t IntegerMatrix::bytes() const {
    // A number past 64 bits also owns its digits.
    constexpr std::size_t digitBytes = 100;
    const std::size_t owned = width() == Width::Unlimited ? rows_ * stride_ * digitBytes : 0;
    return sizeof(*this) + owned +
           std::visit([](const auto& cells) { return std::span(cells).size_bytes(); }, cells_);
}

Time IntegerMatrix::at(int i, int j) const {
    return std::visit([&](const auto& cells) { return timeOf(cells[i * stride_ + j]); }, cells_);
}

Vector IntegerMatrix::row(int i) const {
    Vector row(columns_);
    std::visit(
        [&](const auto& cells) {
            for (int j = 0; j < columns_; ++j) row[j] = timeOf(cells[i * stride_ + j]);
        },
        cells_);
    return row;
}

bool IntegerMatrix::hasFiniteEntry(int row) const {
    return std::visit(
        [&](const auto& cells) {
            return std::ranges::any_of(std::span(cells).subspan(row * stride_, columns_),
                                       [](const auto& cell) { return isFinite(cell); });
        },
        cells_);
}

IntegerMatrix IntegerMatrix::selectedRows(std::span<const int> rows) const {
    IntegerMatrix result(static_cast<int>(rows.size()), columns_, width());
    result.magnitude_ = magnitude_;
    std::visit(
        [&]<class Cells>(const Cells& cells) {
            auto* out = std::get<Cells>(result.cells_).data();
            for (int i : rows) out = std::copy_n(cells.data() + i * stride_, stride_, out);
        },
        cells_);
    return result;
}

IntegerMatrix IntegerMatrix::transposed() const {
    IntegerMatrix result(columns_, rows_, width());
    result.magnitude_ = magnitude_;
    std::visit(
        [&]<class Cells>(const Cells& cells) {
            auto& out = std::get<Cells>(result.cells_);
            clear(out);
            for (int i = 0; i < rows_; ++i)
                for (int j = 0; j < columns_; ++j) out[j * result.stride_ + i] = cells[i * stride_ + j];
        },
        cells_);
    return result;
}

const IntegerMatrix& IntegerMatrix::as(Width width, IntegerMatrix& copy) const {
    if (width == this->width()) return *this;
    copy = IntegerMatrix(rows_, columns_, width);
    copy.magnitude_ = magnitude_;
    std::visit(
        [&](auto& out, const auto& cells) {
            clear(out);
            for (int i = 0; i < rows_; ++i)
                for (int j = 0; j < columns_; ++j)
                    store(out[i * copy.stride_ + j], timeOf(cells[i * stride_ + j]));
        },
        copy.cells_, cells_);
    return copy;
}

template <class Visit>
auto IntegerMatrix::withRows(int i, const IntegerMatrix& other, int j, Visit visit) const {
    return std::visit(
        [&](const auto& mine, const auto& theirs) {
            return visit(mine.data() + i * stride_, theirs.data() + j * other.stride_);
        },
        cells_, other.cells_);
}

std::optional<Band> IntegerMatrix::difference(int i, const IntegerMatrix& other, int j) const {
    return withRows(i, other, j, [&](const auto* a, const auto* b) -> std::optional<Band> {
        decltype(valueOf(*a) - valueOf(*b)) low{}, high{};
        bool both = false, onlyA = false, onlyB = false;
        for (int c = 0; c < columns_; ++c) {
            if (isFinite(a[c]) && isFinite(b[c])) {
                const auto gap = valueOf(a[c]) - valueOf(b[c]);
                if (!both || gap < low) low = gap;
                if (!both || gap > high) high = gap;
                both = true;
            } else {
                onlyA |= isFinite(a[c]);
                onlyB |= isFinite(b[c]);
            }
        }
        if (!both && !(onlyA && onlyB)) return std::nullopt;
        Band band;
        if (!onlyB) band.low = low;
        if (!onlyA) band.high = high;
        return band;
    });
}

IntegerMatrix::Orders IntegerMatrix::compare(int i, const IntegerMatrix& other, int j,
                                             const Rational& offset) const {
    const Rational below = offset.floor();
    const Rational above = offset.ceil();
    return withRows(i, other, j, [&](const auto* a, const auto* b) {
        Orders orders;
        for (int c = 0; c < columns_; ++c) {
            const bool both = isFinite(a[c]) && isFinite(b[c]);
            const Rational gap = both ? valueOf(a[c]) - valueOf(b[c]) : Rational();
            orders.less |= std::uint64_t{both ? gap < above : isFinite(b[c])} << c;
            orders.greater |= std::uint64_t{both ? gap > below : isFinite(a[c])} << c;
        }
        return orders;
    });
}

/// Runs a kernel in slices of a millisecond or so, between which the task may end.
template <class Product>
void IntegerMatrix::fill(Product product, const IntegerMatrix& right, int64_t terms, const Task& task) {
    using Word = std::remove_pointer_t<decltype(product.out)>;
    product.right = std::get<Words<Word>>(right.cells_).data();
    product.out = std::get<Words<Word>>(cells_).data();
    product.stride = stride_;
    const int64_t slices = 1 + terms * static_cast<int64_t>(stride_) / 20'000'000;
    const int slice = static_cast<int>(rows_ / slices) + 1;
    for (product.firstRow = 0; product.firstRow < rows_; product.firstRow += slice) {
        task.poll();
        product.lastRow = std::min(rows_, product.firstRow + slice);
        magnitude_ = std::max<Rational>(magnitude_, kernels::multiply(product));
    }
}

void IntegerMatrix::include(int row, const Rational& weight, const IntegerMatrix& right, int source) {
    for (int j = 0; j < columns_; ++j) {
        Time& cell = std::get<Vector>(cells_)[row * stride_ + j];
        raiseTo(cell, std::get<Vector>(right.cells_)[source * stride_ + j] + weight);
        if (cell.value() > magnitude_ || -cell.value() > magnitude_) magnitude_ = abs(cell.value());
    }
}

IntegerMatrix IntegerMatrix::after(const SparseIntegers& left, const Task& task) const {
    IntegerMatrix result(left.rows(), columns_, widthFor(left.magnitude() + magnitude_));
    IntegerMatrix copy;
    const IntegerMatrix& right = as(result.width(), copy);
    const auto onWords = [&]<class Word>(const std::vector<Word>& weights) {
        result.fill(kernels::Product<Word>{weights.data(), left.starts_.data(), left.columns_.data()}, right,
                    left.entryCount(), task);
    };
    switch (result.width()) {
        case Width::Bits32: onWords(left.words32_); break;
        case Width::Bits64: onWords(left.words64_); break;
        case Width::Unlimited:
            for (int i = 0; i < left.rows(); ++i) {
                task.poll();
                for (int e : left.row(i)) result.include(i, left.value(e), right, left.column(e));
            }
    }
    return result;
}

IntegerMatrix IntegerMatrix::after(const IntegerMatrix& left, const Task& task) const {
    IntegerMatrix result(left.rows_, columns_, widthFor(left.magnitude_ + magnitude_));
    IntegerMatrix leftCopy, rightCopy;
    const IntegerMatrix& factor = left.as(result.width(), leftCopy);
    const IntegerMatrix& right = as(result.width(), rightCopy);
    const auto onWords = [&]<class Word>(const Words<Word>& weights) {
        result.fill(
            kernels::Product<Word>{.weights = weights.data(), .inner = rows_, .leftStride = factor.stride_},
            right, int64_t{left.rows_} * rows_, task);
    };
    switch (result.width()) {
        case Width::Bits32: onWords(std::get<0>(factor.cells_)); break;
        case Width::Bits64: onWords(std::get<1>(factor.cells_)); break;
        case Width::Unlimited:
            for (int i = 0; i < left.rows_; ++i) {
                task.poll();
                for (int k = 0; k < rows_; ++k)
                    if (const Time weight = factor.at(i, k); weight.isFinite())
                        result.include(i, weight.value(), right, k);
            }
    }
    return result;
}

bool IntegerMatrix::operator==(const IntegerMatrix& other) const {
    if (rows_ != other.rows_ || columns_ != other.columns_) return false;
    const Width common = std::max(width(), other.width());
    IntegerMatrix mine, theirs;
    return as(common, mine).cells_ == other.as(common, theirs).cells_;
}

} // namespace headway
