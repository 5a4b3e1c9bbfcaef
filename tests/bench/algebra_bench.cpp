// The eigenvalue against LEMON, and the dense product against a plain loop. Each side starts from its own
// data structure, built beforehand, and the answers must agree.

#include <random>

#include "core/algebra/integer_matrix.h"
#include "core/algebra/spectrum.h"
#include "tests/bench/lemon_howard.h"
#include "tests/bench/stopwatch.h"

using namespace headway;
using namespace headway::bench;

namespace {

constexpr int seeds = 5;

void require(bool agree) {
    if (!agree) throw std::logic_error("the two sides disagree");
}

/// Arcs leave each event for every other, or for `degree` random ones; times are 1 to 10,000.
void compareEigenvalues(const char* work, int events, int degree) {
    double ours = 0, theirs = 0;
    for (int seed = 1; seed <= seeds; ++seed) {
        std::mt19937 random(seed);
        std::vector<std::pair<int, int>> ends;
        std::vector<int> times;
        std::vector<SparseMatrix::Entry> entries;
        for (int from = 0; from < events; ++from) {
            for (int n = 0; n < degree; ++n) {
                const int to = degree == events ? n : static_cast<int>(random() % events);
                ends.emplace_back(from, to);
                times.push_back(1 + static_cast<int>(random() % 10'000));
                entries.push_back({to, from, times.back()});
            }
        }
        const auto lemon = prepareLemon(events, ends, times);
        const SparseMatrix matrix(events, std::move(entries));

        Time mine, other;
        ours += bestSecondsOf([&] { mine = eigenvalue(matrix); });
        theirs += bestSecondsOf([&] { other = std::make_from_tuple<Rational>(lemon()); });
        require(mine == other);
    }
    printRatio(work, "LEMON's HowardMmc", ours / seeds, theirs / seeds);
}

/// In the order that suits the cache, and with no test for ε.
[[gnu::noinline]] std::vector<int> plainProduct(const std::vector<int>& a, const std::vector<int>& b,
                                                int size) {
    std::vector<int> c(a.size(), INT32_MIN);
    for (int i = 0; i < size; ++i)
        for (int k = 0; k < size; ++k)
            for (int j = 0; j < size; ++j)
                c[i * size + j] = std::max(c[i * size + j], a[i * size + k] + b[k * size + j]);
    return c;
}

void compareProducts(int size) {
    std::mt19937 random(1);
    std::vector<int> plain;
    std::vector<SparseMatrix::Entry> entries;
    for (int cell = 0; cell < size * size; ++cell) {
        plain.push_back(static_cast<int>(random() % 10'000));
        entries.push_back({cell / size, cell % size, plain.back()});
    }
    const IntegerMatrix matrix(size, size, entries);
    IntegerMatrix mine;
    std::vector<int> other;
    const double ours = bestSecondsOf([&] { mine = matrix.after(matrix); });
    const double theirs = bestSecondsOf([&] { other = plainProduct(plain, plain, size); });
    for (int cell = 0; cell < size * size; ++cell) require(mine.at(cell / size, cell % size) == other[cell]);
    printRatio("Dense product, 256 × 256", "a plain loop at -O2", ours, theirs);
}

} // namespace

int main() {
    printRatioHeader();
    compareEigenvalues("Eigenvalue, dense, 1,000 events", 1'000, 1'000);
    compareEigenvalues("Eigenvalue, 100,000 events and 600,000 arcs", 100'000, 6);
    compareProducts(256);
}
