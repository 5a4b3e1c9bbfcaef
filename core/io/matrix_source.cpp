#include <algorithm>

#include "core/io/source_expression.h"
#include "core/io/text.h"

namespace headway {

namespace {

using Kind = SourceToken::Kind;

/// Looks through a script for the statements that make a matrix. No other statement is run, so one that
/// changes such a matrix afterwards is an error.
class SourceReader {
public:
    SourceReader(std::string_view text, const MatrixRequest& request)
        : text_(text), request_(request), in_(text) {}

    std::optional<MatrixBlock> read() && {
        for (int count = 0; in_.token().kind != Kind::End; ++count) {
            if (count % 256 == 0) request_.task.poll();
            statement();
        }
        if (found_.empty()) return std::nullopt;
        MatrixBlock block = chooseMatrix(std::move(found_), text_, request_);
        if (block.rowNames.empty() && block.columnNames.empty() && std::ssize(names_) == block.rows)
            block.rowNames = names_;
        block.description = "source code or printed output";
        return block;
    }

private:
    static bool endsStatement(const SourceToken& token) {
        return token.kind == Kind::End || token.kind == Kind::LineEnd || token.is(";");
    }

    static bool assigns(const SourceToken& token) { return token.is("=") || token.is("<-"); }

    void skipStatement() {
        while (!endsStatement(in_.advance())) {
        }
    }

    /// Whether a list of numbers opens in what follows: a bracket, or R's c(.
    bool listFollows() const {
        SourceLexer ahead = in_;
        for (int count = 0; count < 24 && ahead.token().kind != Kind::End; ++count) {
            const SourceToken token = ahead.advance();
            const bool opens = token.isOneOf("[{") || (token.text == "c" && ahead.accept("(")) ||
                               (token.is("(") && ahead.token().is("("));
            if (opens || token.is("(")) ahead.skipLineEnds();
            if (opens) return ahead.token().kind != Kind::String;
            if (endsStatement(token)) break;
        }
        return false;
    }

    /// Without a name in front, brackets may as well be a label in a table: `[1,]`, or `Time [min]`.
    bool standsAlone() const {
        SourceLexer ahead = in_;
        if (ahead.token().kind == Kind::Word)
            return ahead.next().is("(") && !ahead.next().afterBlank && listFollows();
        if (!ahead.token().isOneOf("[{")) return false;
        ahead.advance();
        ahead.skipLineEnds();
        if (ahead.token().isOneOf("[({")) return true;
        int numbers = 0;
        for (; !ahead.token().isOneOf("]}"); ahead.advance()) {
            if (ahead.token().is(",") && ahead.next().is("]")) return false;
            if ((numbers += ahead.token().kind == Kind::Number) > 1 || endsStatement(ahead.token()))
                return true;
        }
        return text_.data() + in_.token().offset == &body_.front() &&
               text_.data() + ahead.token().offset == &body_.back();
    }

    void readMatrix(std::string_view name) {
        NamedMatrix matrix{.name = std::string(name), .offset = in_.token().offset};
        SourceExpressions expressions(in_, constants_, request_.task);
        try {
            matrix.block = expressions.matrix();
            if (!endsStatement(in_.token()) && !in_.token().is(",")) expressions.refuseExpression();
        } catch (const InputError& error) {
            matrix.fault = error.diagnostic().cause;
            matrix.faultOffset = expressions.offset();
            // What is left of it must not pass for further matrices.
            broken_ = true;
        }
        if (std::ranges::count(found_, matrix.name, &NamedMatrix::name) > 0 && !name.empty())
            return noteChange(name, matrix.offset);
        addMatrix(found_, std::move(matrix));
    }

    void readConstant(std::string_view name) {
        constants_.erase(std::string(name));
        try {
            const Time value = SourceExpressions(in_, constants_, request_.task).number();
            if ((endsStatement(in_.token()) || in_.token().is(",")) && constants_.size() < 10'000)
                constants_.emplace(name, value);
        } catch (const InputError&) {
            // It is no number, which matters only if a matrix uses it.
        }
    }

    void noteChange(std::string_view name, std::size_t offset) {
        for (NamedMatrix& matrix : found_) {
            if (matrix.name != name || !matrix.fault.empty()) continue;
            matrix.fault =
                cited(name) + " is changed here, and Headway runs no code. Print the matrix and use that";
            matrix.faultOffset = offset;
        }
    }

    void readNames() { names_ = SourceExpressions(in_, constants_, request_.task).skipStrings(); }

    void assignment(const SourceToken& target) {
        const std::string name = lowered(target.text);
        const bool caption = in_.token().kind == Kind::LineEnd;
        in_.skipLineEnds();
        // Scilab prints "A = [3x3 double]" above a matrix.
        const bool sized =
            in_.next().kind == Kind::Number && in_.next().text.find('x') != std::string_view::npos;
        if (name == "names" || name == "events" || name == "labels" || name == "stations") {
            readNames();
        } else if (listFollows() && !sized && (!caption || standsAlone())) {
            readMatrix(target.text);
        } else {
            noteChange(target.text, target.offset);
            readConstant(target.text);
        }
    }

    void statement() {
        if (in_.token().text == "const") in_.advance();
        const SourceToken first = in_.token();
        if (first.kind == Kind::Word && assigns(in_.next())) {
            in_.advance();
            in_.advance();
            assignment(first);
            if (in_.accept(",")) return;
        } else if (first.text == "rownames" || first.text == "colnames") {
            readNames();
        } else if (!broken_ && !named() && standsAlone()) {
            readMatrix({});
        } else if (first.kind == Kind::Word && !found_.empty()) {
            while (!endsStatement(in_.token()))
                if (assigns(in_.advance())) noteChange(first.text, first.offset);
        }
        skipStatement();
    }

    /// A session echoes a named matrix, and uses it in calls; neither is another matrix.
    bool named() const { return !found_.empty() && !found_.back().name.empty(); }

    std::string_view text_;
    std::string_view body_ = trimmed(text_);
    const MatrixRequest& request_;
    SourceLexer in_;
    SourceExpressions::Constants constants_;
    std::vector<NamedMatrix> found_;
    std::vector<std::string> names_;
    bool broken_ = false;
};

} // namespace

std::optional<MatrixBlock> readSourceMatrix(std::string_view text, const MatrixRequest& request) {
    if (text.find_first_of("[{(") == std::string_view::npos) return std::nullopt;
    return SourceReader(text, request).read();
}

} // namespace headway
