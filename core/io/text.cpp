#include "core/io/text.h"

#include <QFile>
#include <QFileInfo>
#include <QStringDecoder>
#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include <fmt/core.h>

#include "core/base/limits.h"

namespace headway {

namespace {

using namespace std::string_view_literals;

constexpr std::size_t pieceSize = 1 << 16;

// No-break space, thin space, zero-width space, narrow no-break space, ideographic space, byte-order mark.
constexpr std::array wideBlanks{"\u00a0"sv, "\u2009"sv, "\u200b"sv, "\u202f"sv, "\u3000"sv, "\ufeff"sv};

bool isBlank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

bool isAscii(char c) {
    return static_cast<unsigned char>(c) < 0x80;
}

bool continuesCharacter(char c) {
    return (static_cast<unsigned char>(c) & 0xc0) == 0x80;
}

/// The length of the UTF-8 sequence that would begin with `lead`, which is not ASCII.
std::size_t sequenceLength(char lead) {
    const auto byte = static_cast<unsigned char>(lead);
    return byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
}

struct Utf8Survey {
    /// Characters beyond ASCII.
    int sound = 0;
    int broken = 0;
    std::size_t firstBroken = 0;
    /// Where a sequence begins that the next piece may complete.
    std::size_t end = 0;
};

Utf8Survey surveyUtf8(std::string_view bytes, bool last) {
    Utf8Survey survey;
    while (survey.end < bytes.size()) {
        std::size_t length = 1;
        if (!isAscii(bytes[survey.end])) {
            const std::size_t wanted = sequenceLength(bytes[survey.end]);
            const std::string_view sequence = bytes.substr(survey.end, wanted);
            if (sequence.size() < wanted && !last) break;
            if (QByteArrayView(sequence.data(), std::ssize(sequence)).isValidUtf8()) {
                ++survey.sound;
                length = wanted;
            } else if (survey.broken++ == 0) {
                survey.firstBroken = survey.end;
            }
        }
        survey.end += length;
    }
    return survey;
}

/// What to say of the binary files that people most often mistake for text.
std::optional<std::string_view> binaryKind(std::string_view start) {
    if (start.starts_with("PK\3\4") && start.find(".txt") != std::string_view::npos)
        return "this is a zip archive. If it is a GTFS feed, use `headway-cli import` or File > Import; "
               "else unpack it";
    if (start.starts_with("PK\3\4") || start.starts_with("\xd0\xcf\x11\xe0"))
        return "this is a workbook or an archive, not text. Save the sheet as CSV, or copy its cells and "
               "paste them";
    if (start.starts_with("MATLAB ") && start.substr(0, 40).find("MAT-file") != std::string_view::npos)
        return "this is a binary MAT-file. Write the matrix with writematrix(A, 'A.csv')";
    if (start.starts_with("\x93NUMPY")) return "this is a binary NumPy file. Write it with numpy.savetxt";
    if (start.starts_with("%PDF-")) return "this is a PDF file. Copy the matrix from it and paste that";
    if (start.starts_with("\x1f\x8b")) return "this file is compressed with gzip. Unpack it first";
    if (start.starts_with("{\\rtf")) return "this is rich text (RTF). Save it as plain text";
    return std::nullopt;
}

/// By the byte-order mark, or by the zero bytes that digits and separators have in UTF-16.
std::optional<QStringConverter::Encoding> wideEncoding(std::string_view start) {
    if (start.starts_with("\xff\xfe\0\0"sv)) return QStringConverter::Utf32LE;
    if (start.starts_with("\0\0\xfe\xff"sv)) return QStringConverter::Utf32BE;
    if (start.starts_with("\xff\xfe")) return QStringConverter::Utf16LE;
    if (start.starts_with("\xfe\xff")) return QStringConverter::Utf16BE;
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0';
    if (zeros[1] * 4 > start.size() && zeros[0] * 8 < zeros[1]) return QStringConverter::Utf16LE;
    if (zeros[0] * 4 > start.size() && zeros[1] * 8 < zeros[0]) return QStringConverter::Utf16BE;
    return std::nullopt;
}

void refuseIfHuge(std::int64_t bytes, const std::string& fileName) {
    if (bytes > limits::fileBytes)
        throw InputError(
            {{fileName}, fmt::format("this file is past the limit of {} MiB", limits::fileBytes >> 20)});
}

DecodedText decodeAll(const ByteSource& source, std::int64_t size, const std::string& fileName,
                      const Task& task) {
    refuseIfHuge(size, fileName);
    // A pipe has no size, so count as well.
    std::int64_t count = 0;
    const auto counted = [&] {
        task.poll();
        const std::string_view piece = source();
        refuseIfHuge(count += std::ssize(piece), fileName);
        return piece;
    };
    TextDecoder decoder(counted, fileName);
    DecodedText decoded;
    decoded.text.reserve(size);
    while (decoder.readInto(decoded.text)) refuseIfHuge(std::ssize(decoded.text), fileName);
    decoded.encoding = decoder.encoding();
    return decoded;
}

} // namespace

ByteSource fileSource(const std::string& path) {
    const auto file = std::make_shared<QFile>(QString::fromStdString(path));
    const QFileInfo info(*file);
    if (info.isDir())
        throw InputError({{path},
                          "this is a folder. If it is a GTFS feed, use `headway-cli import` or "
                          "File > Import"});
    if (!info.exists()) throw InputError({{path}, "there is no such file"});
    const auto failure = [file, path] {
        return InputError({{path}, "cannot be read: " + file->errorString().toStdString()});
    };
    if (!file->open(QIODevice::ReadOnly)) throw failure();
    return [file, failure, buffer = std::string(pieceSize, '\0')]() mutable {
        const qint64 size = file->read(buffer.data(), pieceSize);
        if (size < 0) throw failure();
        return std::string_view(buffer).substr(0, size);
    };
}

ByteSource memorySource(std::string_view bytes) {
    return [bytes]() mutable {
        const std::string_view piece = bytes.substr(0, pieceSize);
        bytes.remove_prefix(piece.size());
        return piece;
    };
}

std::string_view nameOf(Encoding encoding) {
    switch (encoding) {
        case Encoding::Utf8: return "UTF-8";
        case Encoding::Utf16: return "UTF-16";
        case Encoding::Utf32: return "UTF-32";
        case Encoding::Windows1252: return "Windows-1252";
    }
    return {};
}

struct TextDecoder::State {
    ByteSource source;
    std::string fileName;
    std::string bytes;
    /// Nothing while all has been ASCII.
    std::optional<Encoding> encoding;
    QStringDecoder converter;
    QString half;
    bool begun = false;
    bool ended = false;
    bool afterReturn = false;
    int line = 1;

    [[noreturn]] void fail(std::string_view before, const std::string& cause) const {
        throw InputError({{fileName, line + static_cast<int>(std::ranges::count(before, '\n'))}, cause});
    }

    void fill() {
        while (!ended && bytes.size() < pieceSize) {
            const std::string_view piece = source();
            ended = piece.empty();
            bytes += piece;
        }
    }

    void begin() {
        begun = true;
        if (const auto cause = binaryKind(bytes)) throw InputError({{fileName}, std::string(*cause)});
        if (const auto wide = wideEncoding(bytes)) {
            converter = QStringDecoder(*wide);
            const bool narrower = wide == QStringConverter::Utf16LE || wide == QStringConverter::Utf16BE;
            encoding = narrower ? Encoding::Utf16 : Encoding::Utf32;
        } else if (bytes.starts_with("\ufeff")) {
            bytes.erase(0, 3);
            encoding = Encoding::Utf8;
        }
    }

    std::string take(std::size_t count) {
        std::string taken = bytes.substr(0, count);
        bytes.erase(0, count);
        return taken;
    }

    std::string convert() {
        const std::size_t unit = encoding == Encoding::Utf32 ? 4 : encoding == Encoding::Utf16 ? 2 : 1;
        const std::string whole = take(bytes.size() - bytes.size() % unit);
        QString text = converter.decode(QByteArrayView(whole.data(), std::ssize(whole)));
        if (converter.hasError() || (ended && !bytes.empty()))
            fail(text.toStdString(), fmt::format("this {} text is damaged or cut short", nameOf(*encoding)));
        // Half of a surrogate pair waits for the other half.
        text.prepend(std::exchange(half, {}));
        if (!ended && !text.isEmpty() && text.back().isHighSurrogate()) half = text.last(1);
        text.chop(half.size());
        return text.toStdString();
    }

    std::string decode() {
        if (encoding.value_or(Encoding::Utf8) != Encoding::Utf8) return convert();
        const Utf8Survey survey = surveyUtf8(bytes, ended);
        if (!encoding && survey.broken > survey.sound) {
            encoding = Encoding::Windows1252;
            converter = QStringDecoder("windows-1252");
            if (!converter.isValid()) converter = QStringDecoder(QStringConverter::Latin1);
            return convert();
        }
        if (survey.broken > 0)
            fail(std::string_view(bytes).substr(0, survey.firstBroken),
                 "this line is not UTF-8, though the rest is. Save the whole file as UTF-8");
        if (survey.sound > 0) encoding = Encoding::Utf8;
        return take(survey.end);
    }

    void append(std::string piece, std::string& text) {
        if (piece.find('\0') != std::string::npos)
            throw InputError({{fileName}, "this is not a text file. Save it as CSV or plain text, in UTF-8"});
        if (afterReturn || piece.find('\r') != std::string::npos) {
            std::size_t kept = 0;
            for (const char c : piece) {
                if (c != '\n' || !afterReturn) piece[kept++] = c == '\r' ? '\n' : c;
                afterReturn = c == '\r';
            }
            piece.resize(kept);
        }
        // DOS programs end a file with Ctrl+Z.
        if (ended && piece.ends_with('\x1a')) piece.pop_back();
        line += static_cast<int>(std::ranges::count(piece, '\n'));
        text += piece;
    }
};

TextDecoder::TextDecoder(ByteSource source, std::string fileName)
    : state_(new State{.source = std::move(source), .fileName = std::move(fileName)}) {}

TextDecoder::~TextDecoder() = default;

bool TextDecoder::readInto(std::string& text) {
    if (state_->ended) return false;
    state_->fill();
    if (!state_->begun) state_->begin();
    state_->append(state_->decode(), text);
    return true;
}

Encoding TextDecoder::encoding() const {
    return state_->encoding.value_or(Encoding::Utf8);
}

DecodedText decodeText(std::string_view bytes, const std::string& fileName, const Task& task) {
    return decodeAll(memorySource(bytes), std::ssize(bytes), fileName, task);
}

DecodedText readText(const std::string& path, const Task& task) {
    return decodeAll(fileSource(path), QFileInfo(QString::fromStdString(path)).size(), path, task);
}

std::string_view takeWord(std::string_view& text) {
    text = trimmedStart(text);
    const auto endsWord = [](std::string_view rest) {
        if (isAscii(rest.front())) return isBlank(rest.front());
        return std::ranges::any_of(wideBlanks, [&](auto blank) { return rest.starts_with(blank); });
    };
    std::size_t length = 0;
    while (length < text.size() && !endsWord(text.substr(length))) ++length;
    const std::string_view word = text.substr(0, length);
    text.remove_prefix(length);
    return word;
}

Place placeIn(std::string_view text, std::size_t offset, const std::string& fileName) {
    const std::string_view before = text.substr(0, offset);
    return {fileName, 1 + static_cast<int>(std::ranges::count(before, '\n')),
            1 + characterCount(before.substr(before.rfind('\n') + 1))};
}

int characterCount(std::string_view text) {
    return static_cast<int>(std::ssize(text) - std::ranges::count_if(text, continuesCharacter));
}

std::string_view trimmedStart(std::string_view text) {
    while (!text.empty()) {
        if (isBlank(text.front())) {
            text.remove_prefix(1);
            continue;
        }
        if (isAscii(text.front())) break;
        const auto blank = std::ranges::find_if(wideBlanks, [&](auto b) { return text.starts_with(b); });
        if (blank == wideBlanks.end()) break;
        text.remove_prefix(blank->size());
    }
    return text;
}

std::string_view trimmed(std::string_view text) {
    text = trimmedStart(text);
    while (!text.empty()) {
        if (isBlank(text.back())) {
            text.remove_suffix(1);
            continue;
        }
        if (isAscii(text.back())) break;
        const auto blank = std::ranges::find_if(wideBlanks, [&](auto b) { return text.ends_with(b); });
        if (blank == wideBlanks.end()) break;
        text.remove_suffix(blank->size());
    }
    return text;
}

std::string lowered(std::string_view text) {
    std::string lower(text);
    for (char& c : lower)
        if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
    return lower;
}

std::string canonical(std::string_view text) {
    if (std::ranges::all_of(text, isAscii)) return std::string(text);
    QString composed =
        QString::fromUtf8(text.data(), std::ssize(text)).normalized(QString::NormalizationForm_C);
    std::ranges::replace_if(
        composed, [](QChar c) { return c.category() == QChar::Separator_Space; }, u' ');
    return composed.toStdString();
}

} // namespace headway
