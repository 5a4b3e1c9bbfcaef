#pragma once

#include <algorithm>
#include <chrono>
#include <numeric>
#include <vector>

#include <fmt/core.h>

namespace headway::bench {

template <class Work>
double secondsOf(Work work) {
    const auto began = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

/// Short work is run up to twenty times, so that a cold cache does not decide.
template <class Work>
double bestSecondsOf(Work work) {
    double best = secondsOf(work);
    for (int again = 0; again < 19 && again * best < 0.2 && best < 0.5; ++again)
        best = std::min(best, secondsOf(work));
    return best;
}

inline double median(std::vector<double> values) {
    std::ranges::sort(values);
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

inline double total(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

inline void printRatioHeader() {
    fmt::print("| Work | Against | Headway | The other | Ratio |\n|---|---|--:|--:|--:|\n");
}

inline void printRatio(const char* work, const char* against, double ours, double theirs) {
    fmt::print("| {} | {} | {:.2f} ms | {:.1f} ms | {:.1f}× |\n", work, against, 1000 * ours, 1000 * theirs,
               theirs / ours);
    std::fflush(stdout);
}

} // namespace headway::bench
