#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <memory>
#include <string>
#include <string_view>

#include "core/base/diagnostic.h"
#include "core/base/task.h"

namespace headway {

/// Gives the next piece of a stream, valid until the next call, and an empty one at the end.
using ByteSource = std::function<std::string_view()>;

/// A file or a Qt resource, of any size. Throws InputError, now or while it is read.
ByteSource fileSource(const std::string& path);
/// `bytes` must outlive the source.
ByteSource memorySource(std::string_view bytes);

enum class Encoding { Utf8, Utf16, Utf32, Windows1252 };
std::string_view nameOf(Encoding encoding);

/// Turns bytes into UTF-8 whose lines end in '\n', piece by piece. A byte-order mark decides the encoding;
/// without one, text that is not UTF-8 is Windows-1252.
class TextDecoder {
public:
    /// `fileName` is for messages.
    TextDecoder(ByteSource source, std::string fileName);
    ~TextDecoder();

    /// Appends more text, or returns false at the end. Throws InputError for what is not text.
    bool readInto(std::string& text);
    /// As far as the text has been read.
    Encoding encoding() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

struct DecodedText {
    std::string text;
    Encoding encoding = Encoding::Utf8;
};

/// All of the text, as TextDecoder gives it. Throws InputError, also past limits::fileBytes.
DecodedText decodeText(std::string_view bytes, const std::string& fileName, const Task& task = {});
DecodedText readText(const std::string& path, const Task& task = {});

/// The lines of a text, without their ends, for a range-based for.
class TextLines {
public:
    explicit TextLines(std::string_view text) : rest_(text), line_(text.substr(0, text.find('\n'))) {}

    TextLines begin() const { return *this; }
    std::default_sentinel_t end() const { return {}; }
    bool operator==(std::default_sentinel_t) const { return rest_.empty(); }
    std::string_view operator*() const { return line_; }
    void operator++() { *this = TextLines(rest_.substr(std::min(line_.size() + 1, rest_.size()))); }

private:
    std::string_view rest_;
    std::string_view line_;
};

/// Removes the first run of characters that are not blanks from `text`, and returns it. Empty at the end.
std::string_view takeWord(std::string_view& text);

/// The line and column of a byte of `text`.
Place placeIn(std::string_view text, std::size_t offset, const std::string& fileName);
/// The number of characters in UTF-8 text.
int characterCount(std::string_view text);
/// Without blanks at its start, or at either end. No-break and zero-width spaces are blanks too.
std::string_view trimmedStart(std::string_view text);
std::string_view trimmed(std::string_view text);
/// With A to Z in lower case.
std::string lowered(std::string_view text);
/// One spelling for texts that look the same: accents are composed, and blanks beyond ASCII are spaces.
std::string canonical(std::string_view text);

} // namespace headway
