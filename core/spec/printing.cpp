#include "core/spec/printing.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/spec/lexer.h"

namespace headway {

namespace {

std::string_view pick(Notation notation, std::string_view ascii, std::string_view display) {
    return notation == Notation::Ascii ? ascii : display;
}

std::string_view minus(Notation notation) {
    return pick(notation, "-", "−");
}

/// Higher binds more tightly.
int precedence(Op op) {
    switch (op) {
        case Op::Implies:
        case Op::Iff: return 0;
        case Op::Or: return 1;
        case Op::And: return 2;
        case Op::Until:
        case Op::WeakUntil:
        case Op::Release: return 3;
        default: return 4;
    }
}

std::string operatorText(const Node& node, Notation notation) {
    switch (node.op) {
        case Op::Not: return std::string(pick(notation, "!", "¬"));
        case Op::And: return std::string(pick(notation, " & ", " ∧ "));
        case Op::Or: return std::string(pick(notation, " | ", " ∨ "));
        case Op::Implies: return std::string(pick(notation, " -> ", " → "));
        case Op::Iff: return std::string(pick(notation, " <-> ", " ↔ "));
        case Op::Next: return node.from == 1 ? "X " : fmt::format("X[{}] ", node.from);
        case Op::Finally: return "F ";
        case Op::Globally: return "G ";
        case Op::FinallyWithin: return fmt::format("F[{}..{}] ", node.from, node.to);
        case Op::GloballyWithin: return fmt::format("G[{}..{}] ", node.from, node.to);
        case Op::Until: return " U ";
        case Op::WeakUntil: return " W ";
        case Op::Release: return " R ";
        default: return {};
    }
}

template <class AtomType>
class Printer {
public:
    Printer(const BasicFormula<AtomType>& formula, EventNames names, Notation notation, std::size_t maxBytes)
        : formula_(formula), names_(names), notation_(notation), maxBytes_(maxBytes) {}

    std::string textOf(NodeId id) && {
        write(id);
        if (!full()) return std::move(text_);
        std::size_t length = maxBytes_;
        while (length > 0 && (text_[length] & 0xC0) == 0x80) --length;
        return text_.substr(0, length) + "…";
    }

private:
    bool full() const { return text_.size() > maxBytes_; }

    void write(NodeId id) {
        const Node& node = formula_.nodes[id];
        if (node.op == Op::Atom) {
            text_ += atomText(formula_.atoms[node.atom], names_, notation_);
        } else if (node.operands.empty()) {
            text_ += node.op == Op::True || node.op == Op::And ? "true" : "false";
        } else {
            const std::string symbol = operatorText(node, notation_);
            const bool prefix = precedence(node.op) == precedence(Op::Not);
            for (std::size_t i = 0; i < node.operands.size() && !full(); ++i) {
                if (prefix || i > 0) text_ += symbol;
                writeOperand(node, node.operands[i], prefix);
            }
        }
    }

    void writeOperand(const Node& parent, NodeId id, bool prefix) {
        const Op op = formula_.nodes[id].op;
        // A comparison needs none, but beside a letter it is hard to read without.
        const bool parentheses = op == Op::Atom ? precedence(parent.op) >= precedence(Op::Until)
                                                : precedence(op) < precedence(parent.op) + (prefix ? 0 : 1);
        if (parentheses) text_ += '(';
        write(id);
        if (parentheses) text_ += ')';
    }

    const BasicFormula<AtomType>& formula_;
    EventNames names_;
    Notation notation_;
    std::size_t maxBytes_;
    std::string text_;
};

} // namespace

std::string quoteName(std::string_view name) {
    const Token token = nextToken(name);
    if (token.kind == TokenKind::Name && slice(name, token.range) == name && name.front() != '"')
        return std::string(name);
    std::string quoted = "\"";
    for (const char c : name) {
        if (c == '"' || c == '\\') quoted += '\\';
        if (static_cast<unsigned char>(c) < ' ')
            quoted += c == '\n' ? "\\n" : c == '\t' ? "\\t" : fmt::format("\\u{:04x}", static_cast<int>(c));
        else
            quoted += c;
    }
    return quoted + '"';
}

std::string_view comparisonText(Comparison comparison, Notation notation) {
    switch (comparison) {
        case Comparison::Less: return "<";
        case Comparison::AtMost: return pick(notation, "<=", "≤");
        case Comparison::Equal: return "=";
        case Comparison::Unequal: return pick(notation, "!=", "≠");
        case Comparison::AtLeast: return pick(notation, ">=", "≥");
        case Comparison::Greater: return ">";
    }
    return {};
}

std::string numberText(const Rational& number, Notation notation) {
    return std::string(number < 0 ? minus(notation) : "") + abs(number).toDecimal();
}

std::string termText(Term term, EventNames names) {
    const std::string name = quoteName(names[term.event]);
    return term.ahead == 0 ? name : fmt::format("{}[{}]", name, term.ahead);
}

std::string differenceText(Term left, Term right, EventNames names, Notation notation) {
    return fmt::format("{} {} {}", termText(left, names), minus(notation), termText(right, names));
}

std::string atomText(const Atom& atom, EventNames names, Notation notation) {
    return fmt::format("{} {} {}", differenceText(atom.left, atom.right, names, notation),
                       comparisonText(atom.comparison, notation), numberText(atom.bound, notation));
}

std::string atomText(const LinearAtom& atom, EventNames names, Notation notation) {
    std::vector<Summand> sum = atom.sum;
    std::ranges::stable_partition(sum, [](const Summand& summand) { return summand.coefficient > 0; });
    std::string text;
    for (const auto& [event, coefficient] : sum) {
        if (!text.empty())
            text += fmt::format(" {} ", coefficient < 0 ? minus(notation) : "+");
        else if (coefficient < 0)
            text += minus(notation);
        if (abs(coefficient) != 1) text += abs(coefficient).toDecimal() + '*';
        text += quoteName(names[event]);
    }
    return fmt::format("{} {} {}", text, comparisonText(atom.comparison, notation),
                       numberText(atom.bound, notation));
}

std::string formulaText(const Formula& formula, NodeId node, EventNames names, Notation notation,
                        std::size_t maxBytes) {
    return Printer(formula, names, notation, maxBytes).textOf(node);
}

std::string formulaText(const Condition& condition, NodeId node, EventNames names, Notation notation,
                        std::size_t maxBytes) {
    return Printer(condition, names, notation, maxBytes).textOf(node);
}

std::string startText(const Vector& start, EventNames names) {
    std::vector<std::string> started;
    std::vector<std::string> times;
    for (EventId event = 0; event < std::ssize(start); ++event) {
        if (!start[event].isFinite()) continue;
        started.push_back(quoteName(names[event]));
        times.push_back(started.back() + " = " + numberText(start[event].value()));
    }
    if (started.empty()) return "start {}\n";
    const std::string init = fmt::format("init {}\n", fmt::join(times, " & "));
    return started.size() == start.size() ? init
                                          : fmt::format("start {}\n{}", fmt::join(started, ", "), init);
}

} // namespace headway
