#include <QTest>
#include <set>

#include <gmpxx.h>
#include <hwy/targets.h>
#include <rapidcheck.h>

#include "core/algebra/integer_matrix.h"
#include "core/algebra/kernels.h"
#include "core/base/diagnostic.h"
#include "tests/support/dice.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"

using namespace headway;
using namespace headway::test;

namespace {

Rational number(std::string_view text) {
    return Rational::parse(text).value();
}

/// Mostly near the edges of 64 bits, where the small and the big form meet.
Rational anyRational() {
    const auto word = [] {
        return *rc::gen::oneOf(
            rc::gen::inRange<std::int64_t>(-9, 9), rc::gen::arbitrary<std::int64_t>(),
            rc::gen::element<std::int64_t>(INT64_MIN, INT64_MIN + 1, INT64_MAX, INT64_MAX / 2 + 1));
    };
    const std::int64_t numerator = word();
    const std::int64_t denominator = *rc::gen::arbitrary<bool>() ? 1 : word();
    return {numerator, denominator == 0 ? 1 : denominator};
}

/// Entries near ±magnitude or near 0, and some ε.
Matrix matrixNear(Dice& dice, int rows, int columns, const Rational& magnitude) {
    Matrix matrix(rows, columns);
    for (int i = 0; i < rows; ++i)
        for (int j = 0; j < columns; ++j)
            if (!dice.oneIn(3)) matrix(i, j) = (magnitude - dice.between(0, 1)) * dice.between(-1, 1);
    return matrix;
}

std::vector<SparseMatrix::Entry> entriesOf(const Matrix& matrix) {
    std::vector<SparseMatrix::Entry> entries;
    for (int i = 0; i < matrix.rows(); ++i)
        for (int j = 0; j < matrix.columns(); ++j)
            if (matrix(i, j).isFinite()) entries.push_back({i, j, matrix(i, j).value()});
    return entries;
}

IntegerMatrix integersOf(const Matrix& matrix) {
    return {matrix.rows(), matrix.columns(), entriesOf(matrix)};
}

} // namespace

class ArithmeticTest : public QObject {
    Q_OBJECT

private slots:
    void rationalsAgreeWithGmp() {
        QVERIFY(rc::check([] {
            const Rational a = anyRational(), b = anyRational();
            const mpq_class x(a.toString()), y(b.toString());
            RC_ASSERT((a + b).toString() == mpq_class(x + y).get_str());
            RC_ASSERT((a - b).toString() == mpq_class(x - y).get_str());
            RC_ASSERT((a * b).toString() == mpq_class(x * y).get_str());
            RC_ASSERT((a < b) == (x < y));
            RC_ASSERT(a + b - b == a);
            RC_ASSERT((a + b - b).hash() == a.hash());
            RC_ASSERT(a.floor() <= a && a < a.floor() + 1 && a.floor().isInteger());
            RC_ASSERT(number(a.toString()) == a && number(a.toDecimal()) == a);
            if (b != 0) RC_ASSERT((a / b).toString() == mpq_class(x / y).get_str());
        }));
    }

    void readsNumbersExactly() {
        QCOMPARE(number("0.1") + number(".2"), Rational(3, 10));
        QCOMPARE(number("-2.5e2"), Rational(-250));
        QCOMPARE(number("6/-4").toString(), "-3/2");
        QCOMPARE(number("1e-3").toDecimal(), "0.001");
        QCOMPARE(number("1e30").toString(), "1" + std::string(30, '0'));
        QCOMPARE(Rational(1, 3).toDecimal(), "1/3");
        QCOMPARE(Rational(UINT64_MAX).toString(), "18446744073709551615");
        for (const char* text : {"", "-", ".", "1e", "1/", "1/2/3", "0x10", "1 2", "nan"})
            QVERIFY(!Rational::parse(text));
        QVERIFY_THROWS_EXCEPTION(InputError, Rational::parse("1/0"));
        QVERIFY_THROWS_EXCEPTION(InputError, Rational::parse("1e1000"));
        QVERIFY_THROWS_EXCEPTION(InputError, Rational::parse("1e-99999999999999999999"));
    }

    void epsilonIsNotZero() {
        QVERIFY(Time() < Time(number("-1e100")));
        QVERIFY(Time() != Time(0));
        QCOMPARE(Time() + 5, Time());
        QCOMPARE(product(matrixOf("2 eps; 0 3"), vectorOf("1 eps")), vectorOf("3 1"));
    }

    void matricesFormASemiring() {
        Dice dice(1);
        for (int round = 0; round < cases(50); ++round) {
            const int size = dice.between(1, 4);
            const Matrix a = matrixNear(dice, size, size, {7, 2}), b = matrixNear(dice, size, size, 5),
                         c = matrixNear(dice, size, size, {1, 3});
            QVERIFY(product(product(a, b), c) == product(a, product(b, c)));
            QVERIFY(product(a, sum(b, c)) == sum(product(a, b), product(a, c)));
            QVERIFY(product(a, Matrix::identity(size)) == a);
            QVERIFY(power(a, 5) == product(power(a, 2), power(a, 3)));
            QVERIFY(SparseMatrix(a).transposed().transposed().dense() == a);
            const Matrix falling = shifted(a, -4);
            QVERIFY(star(falling) == power(sum(falling, Matrix::identity(size)), size));
        }
        QVERIFY(!star(matrixOf("eps 2; -1 eps")));
    }

    void everyWidthAgreesWithExactArithmeticAtItsBoundary() {
        const std::vector<Rational> boundaries{
            4,         kernels::room<std::int32_t> / 2, kernels::room<std::int32_t>,
            INT32_MAX, kernels::room<std::int64_t> / 2, kernels::room<std::int64_t>,
            INT64_MAX};
        std::set<Width> widths;
        Dice dice(2);
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            for (int round = 0; round < cases(120); ++round) {
                const auto magnitude = [&] { return boundaries[dice.between(0, 6)] + dice.between(-1, 1); };
                const int rows = dice.between(1, 4), inner = dice.between(1, 4),
                          columns = dice.between(1, 90);
                const Rational left = magnitude();
                const Matrix a = matrixNear(dice, rows, inner, left);
                const Matrix b = matrixNear(dice, inner, columns, dice.oneIn(2) ? left : magnitude());
                const Matrix exact = product(a, b);
                const IntegerMatrix dense = integersOf(b).after(integersOf(a));
                QVERIFY(dense == integersOf(exact));
                QVERIFY(integersOf(b).after(SparseIntegers(rows, entriesOf(a))) == dense);
                QVERIFY(dense.magnitude() >= integersOf(exact).magnitude());
                QCOMPARE(dense.transposed().row(0), exact.column(0));
                widths.insert(dense.width());
            }
        }
        hwy::SetSupportedTargetsForTest(0);
        QCOMPARE(widths.size(), 3U);
    }

    void comparesRows() {
        const IntegerMatrix rows = integersOf(matrixOf("1 5 eps; 2 3 eps; 0 eps 4; eps eps eps"));
        QVERIFY(rows.difference(0, rows, 1) == (Band{-1, 2}));
        QVERIFY(rows.difference(0, rows, 2) == Band{});
        QVERIFY(!rows.difference(0, rows, 3));
        const auto orders = rows.compare(0, rows, 2, {1, 2});
        QCOMPARE(orders.greater, 0b011U);
        QCOMPARE(orders.less, 0b100U);
    }
};

QTEST_GUILESS_MAIN(ArithmeticTest)
#include "arithmetic_test.moc"
