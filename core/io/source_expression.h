#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/io/matrix_readers.h"
#include "core/io/source_lexer.h"

namespace headway {

/// Reads numbers and matrices as programming languages write them. It works out nothing but signs, fractions
/// and changes of shape, and refuses all else. Throws InputError without a place; offset() has that.
class SourceExpressions {
public:
    /// Numbers that earlier statements have named, as in `e = -Inf`.
    using Constants = std::map<std::string, Time, std::less<>>;

    SourceExpressions(SourceLexer& in, const Constants& constants, const Task& task)
        : in_(in), constants_(constants), task_(task) {}

    MatrixBlock matrix(int depth = 0);
    Time number(int depth = 0);
    /// The strings from here to the end of this argument or statement.
    std::vector<std::string> skipStrings();

    /// Where the error that was thrown stands.
    std::size_t offset() const { return blamed_.value_or(in_.token().offset); }
    [[noreturn]] void refuseExpression();

private:
    struct Options;

    [[noreturn]] void fail(std::size_t offset, const std::string& cause);
    Time operand(int depth);
    Time call(const SourceToken& function, int depth);
    bool continuesLine();
    void entries(MatrixBlock& block, char close, bool linesAreRows);
    void endRow(MatrixBlock& block, int length, std::size_t offset);
    MatrixBlock literal();
    MatrixBlock function(int depth);
    MatrixBlock bound(bool asColumns, int depth);
    Options options();
    void reshape(MatrixBlock& block, const Options& options, bool byRow);

    SourceLexer& in_;
    const Constants& constants_;
    const Task& task_;
    std::optional<std::size_t> blamed_;
};

} // namespace headway
