#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/toml_reader.h"

namespace headway {

/// The tokens of TOML: blanks, comments, keys, strings and bare values.
class TomlScanner {
public:
    TomlScanner(const TomlReader& reader, std::string_view text, std::size_t offset)
        : reader_(reader), text_(text), at_(offset) {}

    std::size_t offset() const { return at_; }
    std::string_view since(std::size_t start) const { return text_.substr(start, at_ - start); }
    bool atEnd() const { return at_ >= text_.size(); }
    /// 0 at the end.
    char peek() const { return atEnd() ? '\0' : text_[at_]; }
    bool accept(std::string_view token);
    void expect(std::string_view token, std::string_view wanted);
    [[noreturn]] void unexpected(std::string_view wanted) const;

    void skipBlanks();
    /// Blanks, comments and line ends.
    void skipLines();
    void endLine();

    /// The parts of a dotted key.
    std::vector<std::string> key();
    void bare();
    /// Appends what the string says to `out`, if given. `resumed` is called wherever the contents begin to
    /// run in step with the source: at the start, and after each escape.
    void string(std::string* out, const std::function<void()>& resumed = {});

private:
    void escape(std::string& out, bool multiline);

    const TomlReader& reader_;
    std::string_view text_;
    std::size_t at_;
};

bool isBareKeyCharacter(char c);

} // namespace headway
