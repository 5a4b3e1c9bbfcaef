#pragma once

#include <algorithm>
#include <cctype>
#include <functional>
#include <map>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/algebra/time.h"

namespace headway::test {

/// Reads the part of the SMV language that the export uses, and evaluates it on one path. It is stricter than
/// nuXmv: operators of different kinds need parentheses, so no precedence is taken on trust. Throws on any
/// fault of spelling, grammar or type.
class SmvReader {
public:
    /// A variable's value at a step, with 0 and 1 for Booleans.
    using Path = std::function<Rational(const std::string& variable, Step)>;

    /// Within `horizon` steps of any step, the path has shown all that it ever will.
    SmvReader(const std::string& text, Path path, Step horizon)
        : tokens_(tokensOf(text)), path_(std::move(path)), horizon_(horizon) {
        expect("MODULE");
        expect("main");
        for (bool more = take("VAR"); more && tokens_[at_ + 1] == ":";) readVariable();
        for (bool more = take("DEFINE"); more && tokens_[at_ + 1] == ":=";) {
            const std::string name = newName();
            expect(":=");
            meanings_[name] = statement();
        }
        expect("INIT");
        initial_ = statement();
        section_ = Section::Transition;
        while (take("TRANS")) transition_.push_back(statement());
        section_ = Section::Spec;
        while (take("LTLSPEC")) {
            expect("NAME");
            newName();
            expect(":=");
            specs_.push_back(statement());
        }
        expect("");
    }
    SmvReader(const SmvReader&) = delete;

    const std::vector<std::string>& variables() const { return variables_; }
    bool allowsStart() const { return initial_.at(0) == 1; }
    bool allowsStepFrom(Step k) const {
        return std::ranges::all_of(transition_, [&](const Value& value) { return value.at(k) == 1; });
    }
    bool specHolds(int index) const { return specs_.at(index).at(0) == 1; }

    /// Without comments, and with two empty tokens at the end.
    static std::vector<std::string> tokensOf(const std::string& text) {
        std::vector<std::string> tokens;
        for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
            const auto span = [&](std::size_t from, const std::string& characters) {
                return std::min(text.find_first_not_of(characters, from), text.size());
            };
            const std::string_view rest = std::string_view(text).substr(at);
            end = at + 1;
            if (rest[0] == ' ' || rest[0] == '\n') continue;
            if (rest.starts_with("--")) {
                end = text.find_first_of("\n\r", at);
                continue;
            }
            if (rest.starts_with("f'") || digits.find(rest[0]) != std::string::npos)
                end = rest[0] == 'f' ? span(at + 2, digits + "/") : span(at, digits);
            else if (letters.find(rest[0]) != std::string::npos)
                end = span(at, letters + digits + "$#-");
            for (const std::string_view symbol : {"<->", "->", ":=", ">="})
                if (rest.starts_with(symbol)) end = at + symbol.size();
            tokens.push_back(text.substr(at, end - at));
        }
        tokens.resize(tokens.size() + 2);
        return tokens;
    }

private:
    enum class Section { State, Transition, Spec };
    struct Value {
        bool isReal = false;
        std::function<Rational(Step)> at;
    };

    static inline const std::string digits = "0123456789";
    static inline const std::string letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_";

    void require(bool condition) const {
        if (!condition) throw std::runtime_error("bad SMV at " + tokens_[at_] + " " + tokens_[at_ + 1]);
    }
    bool take(const char* token) { return tokens_[at_] == token && (*token == 0 || ++at_ > 0); }
    void expect(const char* token) { require(take(token)); }

    /// No keyword is a small letter followed by a digit.
    std::string newName() {
        const std::string& name = tokens_[at_];
        require(name.size() > 1 && std::islower(name[0]) && std::isdigit(name[1]));
        require(names_.insert(name).second);
        return tokens_[at_++];
    }

    void readVariable() {
        const std::string name = variables_.emplace_back(newName());
        expect(":");
        const bool isReal = take("real");
        if (!isReal) expect("boolean");
        expect(";");
        meanings_[name] = {isReal, [this, name](Step k) { return path_(name, k); }};
    }

    Value statement() {
        Value value = chain();
        require(!value.isReal);
        expect(";");
        return value;
    }

    Value chain() {
        static const std::set<std::string> repeatable{"+", "-", "&", "|"};
        Value value = operand();
        for (std::string previous; tokens_[at_] != ")" && tokens_[at_] != ";";) {
            const std::string op = tokens_[at_++];
            require(previous.empty() || (repeatable.contains(op) && repeatable.contains(previous) &&
                                         (op == previous || value.isReal)));
            value = binary(op, value, operand());
            previous = op;
        }
        return value;
    }

    Value binary(const std::string& op, const Value& left, const Value& right) const {
        using Operator = std::function<Rational(const Rational&, const Rational&)>;
        const auto truth = [](auto test) -> Operator {
            return [test](const Rational& a, const Rational& b) { return Rational(test(a, b) ? 1 : 0); };
        };
        static const std::map<std::string, Operator> arithmetic{{"+", std::plus()},
                                                                {"-", std::minus()},
                                                                {"*", std::multiplies()},
                                                                {">", truth(std::greater())},
                                                                {">=", truth(std::greater_equal())}};
        static const std::map<std::string, Operator> logic{
            {"&", std::multiplies()},
            {"|", [](const Rational& a, const Rational& b) { return std::max(a, b); }},
            {"->", truth(std::less_equal())},
            {"<->", truth(std::equal_to())},
            {"xor", truth(std::not_equal_to())}};
        require(left.isReal == right.isReal);
        if (op == "U" || op == "V") {
            require(section_ == Section::Spec && !left.isReal);
            return {false, [=, horizon = horizon_, goal = op == "U" ? 1 : 0](Step k) -> Rational {
                        for (Step later = k; later <= k + horizon; ++later) {
                            if (right.at(later) == goal) return goal;
                            if (left.at(later) != goal) break;
                        }
                        return 1 - goal;
                    }};
        }
        const auto& table = left.isReal ? arithmetic : logic;
        require(table.contains(op));
        return {left.isReal && op[0] != '>',
                [=, apply = table.at(op)](Step k) { return apply(left.at(k), right.at(k)); }};
    }

    Value temporal(const std::string& op) {
        Step from = op == "X" ? 1 : 0, to = op == "X" ? 1 : horizon_;
        if (op != "X" && take("[")) {
            from = std::stoll(tokens_[at_++]);
            expect(",");
            to = std::stoll(tokens_[at_++]);
            expect("]");
        }
        const Value inner = operand();
        require(section_ == Section::Spec && !inner.isReal);
        return {false, [=, enough = op == "G" ? 0 : 1](Step k) -> Rational {
                    for (Step later = k + from; later <= k + to; ++later)
                        if (inner.at(later) == enough) return enough;
                    return 1 - enough;
                }};
    }

    Value operand() {
        const std::string token = tokens_[at_++];
        const auto constant = [](bool isReal, const Rational& value) {
            return Value{isReal, [value](Step) { return value; }};
        };
        if (token == "TRUE" || token == "FALSE") return constant(false, token == "TRUE" ? 1 : 0);
        if (token.starts_with("f'")) return constant(true, Rational::parse(token.substr(2)).value());
        if (std::isdigit(token[0])) return constant(true, std::stoi(token));
        if (token == "X" || token == "F" || token == "G") return temporal(token);
        if (token == "-") return binary("-", constant(true, 0), operand());
        if (token == "!") return binary("xor", constant(false, 1), operand());
        if (token == "next") {
            require(section_ == Section::Transition && tokens_[at_] == "(");
            const Value inner = operand();
            return {inner.isReal, [inner](Step k) { return inner.at(k + 1); }};
        }
        if (token == "(") {
            Value inner = chain();
            expect(")");
            return inner;
        }
        require(meanings_.contains(token));
        return meanings_.at(token);
    }

    std::vector<std::string> tokens_;
    Path path_;
    Step horizon_;
    std::size_t at_ = 0;
    Section section_ = Section::State;
    std::set<std::string> names_;
    std::vector<std::string> variables_;
    std::map<std::string, Value> meanings_;
    Value initial_;
    std::vector<Value> transition_;
    std::vector<Value> specs_;
};

} // namespace headway::test
