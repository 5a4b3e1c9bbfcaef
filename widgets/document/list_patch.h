#pragma once

#include <cstddef>
#include <vector>

namespace headway::ui {

/// For each index of a list, its index after an edit, or `gone`. The survivors keep their order.
using IdMap = std::vector<int>;
constexpr int gone = -1;

/// Pairs the items of two lists that have the same key, in one pass. A poor pairing only makes a patch
/// larger.
IdMap align(const std::vector<std::size_t>& before, const std::vector<std::size_t>& after);

/// The items that an edit removed from a list, added to it or changed. `carry(item)` is what an item that
/// merely stays looks like afterwards: arcs are renumbered when events go, and that is not worth storing.
template <class Item>
class ListPatch {
public:
    ListPatch() = default;

    template <class Stays>
    ListPatch(const std::vector<Item>& before, const std::vector<Item>& after, const IdMap& map,
              Stays stays) {
        int next = 0;
        const auto addUpTo = [&](int end) {
            for (; next < end; ++next) after_.push_back({next, after[next], false});
        };
        for (int i = 0; i < std::ssize(before); ++i) {
            if (map[i] == gone) {
                before_.push_back({i, before[i], false});
                continue;
            }
            addUpTo(map[i]);
            if (!stays(before[i], after[next])) {
                before_.push_back({i, before[i], true});
                after_.push_back({next, after[next], true});
            }
            ++next;
        }
        addUpTo(static_cast<int>(after.size()));
    }

    bool isEmpty() const { return before_.empty() && after_.empty(); }
    std::size_t storedItems() const { return before_.size() + after_.size(); }
    void reverse() { before_.swap(after_); }

    IdMap map(std::size_t sizeBefore) const {
        IdMap ids(sizeBefore);
        for (const Entry& entry : before_)
            if (!entry.paired) ids[entry.index] = gone;
        auto added = after_.begin();
        int next = 0;
        for (int& id : ids) {
            if (id == gone) continue;
            for (; added != after_.end() && added->index <= next; ++added) next += added->paired ? 0 : 1;
            id = next++;
        }
        return ids;
    }

    template <class Carry>
    std::vector<Item> applied(const std::vector<Item>& before, Carry carry) const {
        std::vector<Item> after;
        after.reserve(before.size() - before_.size() + after_.size());
        auto dropped = before_.begin();
        auto added = after_.begin();
        const auto addDue = [&] {
            for (; added != after_.end() && added->index == std::ssize(after); ++added)
                after.push_back(added->item);
        };
        for (int i = 0; i < std::ssize(before); ++i) {
            if (dropped != before_.end() && dropped->index == i) {
                ++dropped;
                continue;
            }
            addDue();
            after.push_back(carry(before[i]));
        }
        addDue();
        return after;
    }

private:
    struct Entry {
        int index = 0;
        Item item;
        /// Whether it was changed, and so has a counterpart on the other side.
        bool paired = false;
    };

    std::vector<Entry> before_;
    std::vector<Entry> after_;
};

} // namespace headway::ui
