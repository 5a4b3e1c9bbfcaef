#include "widgets/document/list_patch.h"

#include <unordered_map>

namespace headway::ui {

IdMap align(const std::vector<std::size_t>& before, const std::vector<std::size_t>& after) {
    IdMap map(before.size(), gone);
    int i = 0;
    int j = 0;
    int iEnd = static_cast<int>(before.size());
    int jEnd = static_cast<int>(after.size());
    while (i < iEnd && j < jEnd && before[i] == after[j]) map[i++] = j++;
    while (i < iEnd && j < jEnd && before[iEnd - 1] == after[jEnd - 1]) map[--iEnd] = --jEnd;

    // How often each key is still to come, on either side.
    std::unordered_map<std::size_t, int> inBefore;
    std::unordered_map<std::size_t, int> inAfter;
    for (int k = i; k < iEnd; ++k) ++inBefore[before[k]];
    for (int k = j; k < jEnd; ++k) ++inAfter[after[k]];

    while (i < iEnd && j < jEnd) {
        const bool left = inAfter[before[i]] < inBefore[before[i]];
        const bool arrived = inBefore[after[j]] < inAfter[after[j]];
        const int surplus = (iEnd - i) - (jEnd - j);
        if (before[i] == after[j] || (left && arrived && surplus == 0)) {
            --inBefore[before[i]];
            --inAfter[after[j]];
            map[i++] = j++;
        } else if (arrived && (!left || surplus < 0)) {
            --inAfter[after[j++]];
        } else {
            --inBefore[before[i++]];
        }
    }
    return map;
}

} // namespace headway::ui
