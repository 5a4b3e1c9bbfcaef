#include "core/io/toml_reader.h"

#include <algorithm>
#include <span>

#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/io/text.h"
#include "core/io/toml_scanner.h"

namespace headway {

namespace {

using Kind = TomlValue::Kind;
using Key = std::span<const std::string>;

/// Held in memory at once, which the elements of an array are not.
constexpr int keyLimit = 1'000'000;

bool isControl(char c) {
    return static_cast<unsigned char>(c) < ' ' || c == '\x7f';
}

void appendEscaped(std::string& out, char c) {
    constexpr std::string_view special = "\"\\\n\r\t";
    if (const std::size_t index = special.find(c); index != std::string_view::npos) {
        out += '\\';
        out += "\"\\nrt"[index];
    } else if (isControl(c)) {
        out += fmt::format("\\u{:04X}", static_cast<int>(c));
    } else {
        out += c;
    }
}

std::string keyText(const std::string& key) {
    return !key.empty() && std::ranges::all_of(key, isBareKeyCharacter) ? key : tomlString(key);
}

auto inOrder(const TomlValue& table) {
    std::vector<const std::pair<const std::string, TomlValue>*> pairs;
    for (const auto& pair : table.keys) pairs.push_back(&pair);
    std::ranges::sort(pairs, {}, [](const auto* pair) { return pair->second.keyAt; });
    return pairs;
}

void advance(int& line, int& column, std::string_view over) {
    const Place end = placeIn(over, over.size(), {});
    column = end.line == 1 ? column + end.column - 1 : end.column;
    line += end.line - 1;
}

} // namespace

/// Where a table or a value is null, the text is checked and nothing is kept.
class TomlReader::Parser {
public:
    struct Header {
        std::size_t at = 0;
        std::vector<std::string> key;
        bool array = false;
    };

    Parser(const TomlReader& reader, std::size_t offset)
        : reader_(reader), in_(reader, reader.text_, offset) {}

    void document(TomlValue& root) {
        in_.skipLines();
        body(&root, 0);
        while (!in_.atEnd()) {
            const Header next = header();
            const auto known = root.keys.find(next.key.front());
            const bool listed = known != root.keys.end() && known->second.kind == Kind::TableArray;
            if (listed || (next.array && next.key.size() == 1)) {
                TomlValue& list = listed ? known->second : add(root, next.key.front(), next.at);
                list.kind = Kind::TableArray;
                if (!next.array && next.key.size() == 1) twice(next.key.front(), next.at);
                list.headers.push_back(next.at);
                body(nullptr, std::ssize(next.key));
            } else {
                body(&open(root, next.key, next), std::ssize(next.key));
            }
        }
    }

    Header header() {
        Header read{.at = in_.offset(), .array = in_.accept("[[")};
        if (!read.array) in_.accept("[");
        read.key = in_.key();
        checkDepth(std::ssize(read.key));
        in_.expect(read.array ? "]]" : "]", read.array ? "]]" : "]");
        in_.endLine();
        return read;
    }

    /// The table that a header names, by the part of its key that is below `table`.
    TomlValue& open(TomlValue& table, Key key, const Header& by) {
        TomlValue& parent = descend(table, key.first(key.size() - 1), by.at);
        const auto known = parent.keys.find(key.back());
        const bool fresh = known == parent.keys.end();
        TomlValue& named = fresh ? add(parent, key.back(), by.at) : known->second;
        if (fresh && by.array) named.kind = Kind::TableArray;
        if (named.kind != (by.array ? Kind::TableArray : Kind::Table) || named.declared ||
            !named.source.empty())
            twice(key.back(), by.at);
        if (by.array) {
            count();
            return named.tables.emplace_back(TomlValue{.at = by.at});
        }
        named.declared = true;
        return named;
    }

    void body(TomlValue* table, std::ptrdiff_t depth) {
        while (!in_.atEnd() && in_.peek() != '[') {
            pair(table, depth);
            if (in_.peek() == ',') decimalComma();
            in_.endLine();
        }
    }

    /// Returns its length.
    std::int64_t array(std::ptrdiff_t depth, const std::function<void(TomlValue&)>& visit) {
        std::int64_t length = 0;
        in_.accept("[");
        for (in_.skipLines(); !in_.accept("]"); in_.skipLines()) {
            ++length;
            TomlValue element;
            keys_ = visit ? 0 : keys_;
            value(visit ? &element : nullptr, depth + 1);
            if (visit) visit(element);
            in_.skipLines();
            if (in_.peek() != ']') in_.expect(",", "a comma or ]");
        }
        return length;
    }

private:
    void checkDepth(std::ptrdiff_t depth) const {
        if (depth > limits::nesting)
            reader_.fail(in_.offset(), fmt::format("this is nested past the limit of {}", limits::nesting));
    }

    void count() {
        if (++keys_ > keyLimit)
            reader_.fail(in_.offset(), fmt::format("this file is past the limit of {} keys", keyLimit));
    }

    [[noreturn]] void twice(const std::string& key, std::size_t at) const {
        reader_.fail(at, cited(key) + " is given twice");
    }

    /// Fails at a comma that has digits on both sides.
    void decimalComma() const {
        const std::string_view around = reader_.text_.substr(in_.offset() - 1, 3);
        const auto digits = std::ranges::count_if(around, [](char c) { return c >= '0' && c <= '9'; });
        const std::size_t after = reader_.text_.find_first_not_of("0123456789 ", in_.offset() + 1);
        if (digits == 2 && (after == std::string_view::npos || reader_.text_[after] != '='))
            reader_.fail(in_.offset(), "a number in a model file has a decimal point, and no commas");
    }

    TomlValue& add(TomlValue& table, const std::string& key, std::size_t at) {
        count();
        const auto [entry, fresh] = table.keys.try_emplace(key);
        if (!fresh) twice(key, at);
        entry->second.at = entry->second.keyAt = at;
        return entry->second;
    }

    TomlValue& descend(TomlValue& table, Key key, std::size_t at) {
        TomlValue* inner = &table;
        for (const std::string& part : key) {
            const auto known = inner->keys.find(part);
            inner = known == inner->keys.end() ? &add(*inner, part, at) : &known->second;
            if (!inner->tables.empty()) inner = &inner->tables.back();
            if (inner->kind != Kind::Table || !inner->source.empty()) twice(part, at);
        }
        return *inner;
    }

    void pair(TomlValue* table, std::ptrdiff_t depth) {
        const std::size_t at = in_.offset();
        const std::vector<std::string> key = in_.key();
        checkDepth(depth += std::ssize(key));
        in_.expect("=", "= after the key");
        in_.skipBlanks();
        value(table ? &add(descend(*table, Key(key).first(key.size() - 1), at), key.back(), at) : nullptr,
              depth);
    }

    void inlineTable(TomlValue* table, std::ptrdiff_t depth) {
        in_.accept("{");
        for (in_.skipLines(); !in_.accept("}"); in_.skipLines()) {
            pair(table, depth);
            if (in_.peek() == ',') decimalComma();
            in_.skipLines();
            if (in_.peek() != '}') in_.expect(",", "a comma or }");
        }
    }

    void value(TomlValue* out, std::ptrdiff_t depth) {
        checkDepth(depth);
        if (++values_ % 4096 == 0) reader_.task_.poll();
        const std::size_t start = in_.offset();
        const char first = in_.peek();
        const Kind kind = first == '['                    ? Kind::Array
                          : first == '{'                  ? Kind::Table
                          : first == '"' || first == '\'' ? Kind::String
                                                          : Kind::Bare;
        const std::int64_t length = kind == Kind::Array ? array(depth, {}) : 0;
        if (kind == Kind::Table) inlineTable(out, depth);
        if (kind == Kind::String) in_.string(nullptr);
        if (kind == Kind::Bare) in_.bare();
        if (!out) return;
        out->kind = kind;
        out->at = start;
        out->length = length;
        out->source = in_.since(start);
    }

    const TomlReader& reader_;
    TomlScanner in_;
    int keys_ = 0;
    std::size_t values_ = 0;
};

std::optional<TomlValue> TomlValue::take(std::string_view key) {
    const auto entry = keys.find(key);
    if (entry == keys.end()) return std::nullopt;
    return std::move(keys.extract(entry).mapped());
}

TomlReader::TomlReader(std::string_view text, std::string fileName, Task task)
    : text_(text), fileName_(std::move(fileName)), task_(std::move(task)) {}

void TomlReader::readDocument(TomlValue& root) const {
    Parser(*this, 0).document(root);
}

void TomlReader::forEach(const TomlValue& array, const std::function<void(TomlValue&)>& visit) const {
    if (array.kind == Kind::Array) Parser(*this, array.at).array(1, visit);
    for (TomlValue table : array.tables) visit(table);
    std::optional<TomlValue> element;
    for (const std::size_t at : array.headers) {
        task_.poll();
        Parser parser(*this, at);
        const Parser::Header header = parser.header();
        const Key below = Key(header.key).subspan(1);
        if (below.empty()) {
            if (element) visit(*element);
            element = TomlValue{.at = at};
        }
        parser.body(below.empty() ? &*element : &parser.open(*element, below, header),
                    std::ssize(header.key));
    }
    if (element) visit(*element);
}

std::string TomlReader::contents(const TomlValue& string, StringPlaces* places) const {
    std::string said;
    TomlScanner in(*this, text_, string.at);
    if (!places) {
        in.string(&said);
        return said;
    }
    *places = {.file = fileName_};
    StringPlaces::Anchor anchor{1, 1, 1, 1};
    std::size_t saidSoFar = 0;
    std::size_t readSoFar = 0;
    in.string(&said, [&] {
        advance(anchor.line, anchor.column, std::string_view(said).substr(saidSoFar));
        advance(anchor.fileLine, anchor.fileColumn, in.since(readSoFar));
        saidSoFar = said.size();
        readSoFar = in.offset();
        places->anchors.push_back(anchor);
    });
    return said;
}

std::string TomlReader::valueText(const TomlValue& value) const {
    if (!value.source.empty()) return std::string(value.source);
    if (value.kind == Kind::Table) return "{ " + pairsText(value, ", ") + " }";
    std::string text;
    for (const TomlValue& table : value.tables) text += (text.empty() ? "[" : ", ") + valueText(table);
    return text + ']';
}

std::string TomlReader::pairsText(const TomlValue& table, std::string_view separator) const {
    std::string text;
    for (const auto* pair : inOrder(table)) {
        if (!text.empty()) text += separator;
        text += keyText(pair->first) + " = " + valueText(pair->second);
    }
    return text;
}

std::string TomlReader::documentText(const TomlValue& root) const {
    std::string pairs;
    std::string sections;
    for (const auto* pair : inOrder(root)) {
        const std::string key = keyText(pair->first);
        const TomlValue& value = pair->second;
        const auto section = [&](const TomlValue& table) {
            sections += value.kind == Kind::Table ? "\n[" + key + "]\n" : "\n[[" + key + "]]\n";
            if (!table.keys.empty()) sections += pairsText(table, "\n") + '\n';
        };
        if (!value.source.empty()) {
            pairs += key + " = " + valueText(value) + '\n';
        } else if (value.kind == Kind::Table) {
            section(value);
        } else {
            forEach(value, section);
        }
    }
    return pairs + sections;
}

Place TomlReader::place(std::size_t offset) const {
    return placeIn(text_, offset, fileName_);
}

void TomlReader::fail(std::size_t offset, std::string cause) const {
    throw InputError({place(offset), std::move(cause)});
}

std::string tomlString(std::string_view text) {
    std::string out = "\"";
    for (const char c : text) appendEscaped(out, c);
    return out + '"';
}

std::string tomlBlock(std::string_view text) {
    const auto needsEscape = [](char c) { return isControl(c) && c != '\n' && c != '\t'; };
    if (text.find("'''") == std::string_view::npos && !text.ends_with('\'') &&
        std::ranges::none_of(text, needsEscape))
        return "'''\n" + std::string(text) + "'''";
    std::string out = "\"\"\"\n";
    for (const char c : text) {
        if (c == '\n' || c == '\t') {
            out += c;
        } else {
            appendEscaped(out, c);
        }
    }
    return out + R"(""")";
}

} // namespace headway
