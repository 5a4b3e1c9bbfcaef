#include "core/spec/sheet.h"

#include <algorithm>
#include <unordered_set>

#include "core/spec/hints.h"

namespace headway {

namespace {

using namespace syntax;

/// Looking for a hint takes a pass over all names.
constexpr std::size_t mostHints = 20;

/// Moves `place`, which is that of the first byte of `text`, past it.
void advance(Place& place, std::string_view text) {
    for (const char byte : text) {
        if (byte == '\n')
            place = {.line = place.line + 1, .column = 1};
        else if ((byte & 0xC0) != 0x80)
            ++place.column;
    }
}

EventIndex indexOf(const std::vector<std::string>& names) {
    EventIndex index(names.size());
    for (EventId event = 0; event < std::ssize(names); ++event) index.emplace(names[event], event);
    return index;
}

/// Reads definitions first, so that `start`, `init` and specs may stand anywhere.
class SheetReader {
public:
    SheetReader(std::string text, std::optional<int> formulaAt, const std::vector<std::string>& names,
                const Time& eigenvalue, const Task& task)
        : text_(std::move(text)),
          formulaAt_(formulaAt.value_or(0)),
          events_(static_cast<int>(names.size())),
          tree_(parse(text_, formulaAt, task)),
          index_(indexOf(names)),
          budget_(task),
          draft_(names, budget_),
          expander_(tree_, index_, events_, eigenvalue, draft_, budget_) {
        readDefinitions();
    }

    Sheet sheet() && {
        for (const Statement& statement : tree_.statements)
            if (statement.fault) report(statement, *statement.fault);
        readInitialSet();
        readSpecs();
        locateErrors();
        return std::move(sheet_);
    }

    Formula bareFormula() {
        Formula formula;
        readBare([&](ExpressionId body) { formula = draft_.formula(expander_.formula(body)); });
        for (Node& node : formula.nodes) node.range = {};
        return formula;
    }

    Difference bareDifference() {
        Difference difference;
        readBare([&](ExpressionId body) { difference = differenceIn(body); });
        return difference;
    }

private:
    void report(const Statement& statement, Fault fault) {
        if (sheet_.errors.size() < mostHints)
            fault = withHint(std::move(fault), statement, tree_, text_, index_);
        sheet_.errors.push_back({{.cause = std::move(fault.cause)}, fault.range});
    }

    /// Whether `work` ended without a fault.
    bool attempt(const Statement& statement, auto work) {
        const int size = draft_.size();
        try {
            work();
            return true;
        } catch (const BrokenDefinition& fault) {
            // One fault is not repeated down a chain of definitions.
            if (!defines(statement)) sheet_.errors.push_back({{.cause = fault.cause}, fault.range});
        } catch (const Fault& fault) {
            report(statement, fault);
        }
        draft_.truncate(size);
        return false;
    }

    static bool defines(const Statement& statement) {
        return statement.name && (statement.keyword == TokenKind::Set || statement.keyword == TokenKind::Let);
    }

    void readDefinitions() {
        std::unordered_set<Symbol> clashing;
        for (const Statement& statement : tree_.statements)
            if (defines(statement) && !attempt(statement, [&] { expander_.declare(statement); }))
                clashing.insert(*statement.name);
        for (const TokenKind keyword : {TokenKind::Set, TokenKind::Let}) {
            for (const Statement& statement : tree_.statements) {
                if (statement.keyword != keyword || !statement.name || clashing.contains(*statement.name))
                    continue;
                attempt(statement, [&] {
                    expander_.define(statement);
                    if (keyword == TokenKind::Set && statement.body)
                        sheet_.sets.push_back(
                            {tree_.names[*statement.name], expander_.events(*statement.body)});
                });
            }
        }
    }

    /// Nothing if a `start` has a fault.
    std::optional<std::vector<bool>> readStarts() {
        std::vector<bool> started(
            events_, std::ranges::count(tree_.statements, TokenKind::Start, &Statement::keyword) == 0);
        bool sound = true;
        for (const Statement& statement : tree_.statements) {
            if (statement.keyword != TokenKind::Start) continue;
            sound &= statement.body && attempt(statement, [&] {
                         for (const EventId event : expander_.events(*statement.body)) started[event] = true;
                     });
        }
        return sound ? std::optional(started) : std::nullopt;
    }

    void readInitialSet() {
        const auto started = readStarts();
        InitialSet initial = started ? InitialSet{.started = *started} : InitialSet::everything(events_);
        bool sound =
            started && std::ranges::count(tree_.statements, TokenKind::Invalid, &Statement::keyword) == 0;
        const int size = draft_.size();
        const Statement* first = nullptr;
        std::vector<NodeId> parts;
        for (const Statement& statement : tree_.statements) {
            if (statement.keyword != TokenKind::Init) continue;
            if (first == nullptr) first = &statement;
            sound &= statement.body && attempt(statement, [&] {
                         parts.push_back(expander_.formula(*statement.body));
                         initial.condition = draft_.condition(parts.back(), initial.started);
                     });
        }
        if (first != nullptr) sheet_.initRange = first->range;
        if (sound && parts.size() > 1)
            sound = attempt(*first, [&] {
                initial.condition = draft_.condition(draft_.conjoin(parts, first->range), initial.started);
            });
        if (sound) sheet_.initial = std::move(initial);
        draft_.truncate(size);
    }

    void readSpecs() {
        const int size = draft_.size();
        std::unordered_set<Symbol> taken;
        for (const Statement& statement : tree_.statements) {
            if (statement.keyword != TokenKind::Spec || !statement.name) continue;
            Spec spec{.name = tree_.names[*statement.name], .range = statement.range};
            if (!taken.insert(*statement.name).second)
                report(statement, {statement.nameRange, "there is already a spec named " + cited(spec.name)});
            else if (statement.body)
                attempt(statement,
                        [&] { spec.formula = draft_.formula(expander_.formula(*statement.body)); });
            sheet_.specs.push_back(std::move(spec));
            draft_.truncate(size);
        }
    }

    void locateErrors() {
        std::vector<SheetError>& errors = sheet_.errors;
        std::ranges::stable_sort(errors, {}, [](const SheetError& error) { return error.range.begin; });
        // A fault inside a let is met by each statement that uses it.
        const auto repeats = std::ranges::unique(errors, [](const SheetError& a, const SheetError& b) {
            return a.range == b.range && a.diagnostic.cause == b.diagnostic.cause;
        });
        errors.erase(repeats.begin(), repeats.end());
        Place place{.line = 1, .column = 1};
        int at = 0;
        for (SheetError& error : errors) {
            advance(place, slice(text_, {std::exchange(at, error.range.begin), error.range.begin}));
            error.diagnostic.place = place;
        }
    }

    void readBare(auto read) {
        const Statement& statement = tree_.statements.back();
        sheet_.errors.clear();
        if (statement.fault)
            report(statement, *statement.fault);
        else if (attempt(statement, [&] { read(*statement.body); }))
            return;
        SheetError& error = sheet_.errors.back();
        error.diagnostic.place = {.line = 1, .column = 1};
        advance(error.diagnostic.place, slice(text_, {formulaAt_, std::max(formulaAt_, error.range.begin)}));
        throw InputError(error.diagnostic);
    }

    Difference differenceIn(ExpressionId body) {
        const Quantity value = expander_.quantity(body);
        const std::vector<Multiple>& sum = value.multiples;
        if (value.constant == 0 && value.absolutes.empty() && sum.size() == 2 && abs(sum[0].factor) == 1 &&
            sum[0].factor == -sum[1].factor)
            return sum[0].factor > 0 ? Difference{sum[0].term, sum[1].term}
                                     : Difference{sum[1].term, sum[0].term};
        // A term minus itself has cancelled.
        const Expression& written = tree_[body];
        if (value.isConstant() && written.kind == Kind::Sum && written.operands.size() == 2)
            return {expander_.term(written.operands[0]), expander_.term(written.operands[1])};
        throw Fault{written.range, "a difference is needed: one time minus another, as in a[1] - b"};
    }

    std::string text_;
    int formulaAt_;
    int events_;
    Tree tree_;
    EventIndex index_;
    Budget budget_;
    Draft draft_;
    Expander expander_;
    Sheet sheet_;
};

SheetReader readerOfBare(std::string_view text, const std::vector<std::string>& names, const Time& eigenvalue,
                         std::string_view sheet, const Task& task) {
    return {std::string(sheet).append("\n").append(text), static_cast<int>(sheet.size()) + 1, names,
            eigenvalue, task};
}

} // namespace

Sheet parseSheet(std::string_view text, const std::vector<std::string>& eventNames, const Time& eigenvalue,
                 const Task& task) {
    return SheetReader(std::string(text), std::nullopt, eventNames, eigenvalue, task).sheet();
}

Formula parseFormula(std::string_view text, const std::vector<std::string>& eventNames,
                     const Time& eigenvalue, std::string_view sheet, const Task& task) {
    return readerOfBare(text, eventNames, eigenvalue, sheet, task).bareFormula();
}

Difference parseDifference(std::string_view text, const std::vector<std::string>& eventNames,
                           const Time& eigenvalue, std::string_view sheet, const Task& task) {
    return readerOfBare(text, eventNames, eigenvalue, sheet, task).bareDifference();
}

} // namespace headway
