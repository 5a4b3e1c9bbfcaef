#include <QRegularExpression>
#include <algorithm>

#include <fmt/core.h>

#include "core/io/matrix_readers.h"
#include "core/io/number_text.h"
#include "core/io/text.h"

namespace headway {

namespace {

/// The lines that programs print around the numbers.
struct Captions {
    QRegularExpression prompt{"^(>>|-->|julia>|octave(:\\d+)?>|> )"};
    QRegularExpression name{"^([A-Za-z_]\\w*)\\s*=(\\s*\\[\\d+x\\d+ \\w+\\])?$"};
    QRegularExpression size{"^(\\d{1,7})[×x](\\d{1,7}) +[A-Za-z(].*(\\}.*:|matrix.*|double|entries:)$"};
    QRegularExpression scale{"^(?:(\\S+) +\\*|Common scale factor is (\\S+))$"};
    QRegularExpression columns{"^[Cc]olumns? +\\d+( +(through|to|and) +\\d+)?:?$"};
    QRegularExpression rColumns{"^\\[,\\d+\\]"};
};

class PrintedReader {
public:
    PrintedReader(std::string_view text, const MatrixRequest& request) : text_(text), request_(request) {}

    /// Whether one of the first lines is a caption.
    bool recognises() const {
        int count = 0;
        for (const std::string_view line : TextLines(text_.substr(0, 1 << 16))) {
            const QString caption = captionOf(trimmed(line));
            for (const auto* pattern : {&captions_.name, &captions_.size, &captions_.scale,
                                        &captions_.columns, &captions_.rColumns})
                if (pattern->match(caption).hasMatch()) return true;
            if (++count == 12) break;
        }
        return false;
    }

    MatrixBlock read() && {
        for (const std::string_view line : TextLines(text_)) {
            if ((at_ = trimmed(line)).empty()) continue;
            request_.task.poll();
            try {
                if (!readCaption(captionOf(at_))) readRow(at_);
            } catch (const InputError& error) {
                throw InputError({place(), error.diagnostic().cause});
            }
        }
        at_ = text_.substr(trimmed(text_).data() - text_.data() + trimmed(text_).size());
        try {
            endMatrix();
        } catch (const InputError& error) {
            throw InputError({place(), error.diagnostic().cause});
        }
        if (found_.empty()) throw InputError({{request_.fileName}, "found no times below the caption"});
        return chooseMatrix(std::move(found_), text_, request_);
    }

private:
    static QString captionOf(std::string_view line) {
        return QString::fromUtf8(line.data(), std::min<qsizetype>(std::ssize(line), 200));
    }

    Place place() const { return placeIn(text_, at_.data() - text_.data(), request_.fileName); }

    bool readCaption(const QString& line) {
        if (captions_.prompt.match(line).hasMatch()) {
            endMatrix();
        } else if (const auto name = captions_.name.match(line); name.hasMatch()) {
            endMatrix();
            matrix_.name = name.captured(1).toStdString();
        } else if (const auto size = captions_.size.match(line); size.hasMatch()) {
            if (row_ > 0) endMatrix();
            stated_ = {size.captured(1).toInt(), size.captured(2).toInt()};
        } else if (const auto scale = captions_.scale.match(line); scale.hasMatch()) {
            scale_ = number((scale.captured(1) + scale.captured(2)).toStdString()).value();
        } else if (captions_.columns.match(line).hasMatch()) {
            endColumns();
        } else if (captions_.rColumns.match(line).hasMatch()) {
            if (line.startsWith("[,1]")) endMatrix();
            endColumns();
            labelled_ = true;
        } else {
            return line.startsWith("# ") || line.startsWith("% ");
        }
        return true;
    }

    static Time number(std::string word) {
        // Scilab writes 1.000D+09.
        if (word.find_first_of("0123456789") < 2) std::ranges::replace(word, 'D', 'e');
        return NumberReader().read(word);
    }

    void readRow(std::string_view line) {
        MatrixBlock& block = matrix_.block;
        if (row_ == 0 && block.columns == 0) matrix_.offset = line.data() - text_.data();
        if (labelled_) {
            const std::string_view label = takeWord(line);
            if (block.columns == 0 && !label.starts_with('[')) block.rowNames.emplace_back(label);
        }
        const std::string_view start = at_;
        int column = 0;
        while (!(at_ = takeWord(line)).empty()) {
            if (at_ == "!") continue; // Scilab's old frame.
            if (at_ == "…" || at_ == "..." || at_ == "⋮" || at_ == "⋱") throw InputError(abridged());
            std::string word(at_);
            // Scilab has put a space after the minus sign.
            if (word == "-" && line.size() > 1 && line[1] != ' ') word += takeWord(line);
            const Time time = number(word);
            addEntry(block, row_, block.columns + column++, time.isFinite() ? time.value() * scale_ : time);
        }
        at_ = start;
        if (column == 0) return;
        if (row_++ > 0 && column != width_) throw InputError(unevenRow(column, width_));
        width_ = column;
    }

    /// A wide matrix is printed as several groups of columns.
    void endColumns() {
        MatrixBlock& block = matrix_.block;
        if (row_ == 0) return;
        if (block.columns > 0 && row_ != block.rows)
            throw InputError(
                fmt::format("the columns above have {} rows, but the first ones have {}", row_, block.rows));
        block.rows = std::exchange(row_, 0);
        block.columns += width_;
    }

    void endMatrix() {
        endColumns();
        MatrixBlock& block = matrix_.block;
        if (block.rows == 0) return;
        if (stated_ && *stated_ != std::pair(block.rows, block.columns))
            throw InputError(fmt::format("the matrix above is said to be {} × {}, but is {} × {}",
                                         stated_->first, stated_->second, block.rows, block.columns));
        if (scale_ != 1)
            block.warnings.push_back({{request_.fileName},
                                      "numbers that are printed with a common factor are rounded. "
                                      "For all digits, print them with `format long g`"});
        sortEntries(block);
        block.description = "printed output";
        addMatrix(found_, std::move(matrix_));
        matrix_ = {};
        scale_ = 1;
        stated_.reset();
    }

    std::string_view text_;
    const MatrixRequest& request_;
    Captions captions_;
    /// What is being read, for messages.
    std::string_view at_;
    std::vector<NamedMatrix> found_;
    NamedMatrix matrix_;
    std::optional<std::pair<int, int>> stated_;
    Rational scale_ = 1;
    bool labelled_ = false;
    /// Of the present group of columns.
    int row_ = 0;
    int width_ = 0;
};

} // namespace

std::optional<MatrixBlock> readPrintedMatrix(std::string_view text, const MatrixRequest& request) {
    PrintedReader reader(text, request);
    return reader.recognises() ? std::optional(std::move(reader).read()) : std::nullopt;
}

} // namespace headway
