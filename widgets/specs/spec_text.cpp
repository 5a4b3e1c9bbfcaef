#include "widgets/specs/spec_text.h"

#include <QStringDecoder>
#include <algorithm>

namespace headway::ui {

Utf8Positions::Utf8Positions(std::string_view text) {
    for (int byte = 0, position = 0; byte < std::ssize(text);) {
        const auto lead = static_cast<unsigned char>(text[byte]);
        const int length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC0 ? 2 : 1;
        byte += length;
        position += length == 4 ? 2 : 1;
        if (length > 1) marks_.push_back({byte, position});
    }
}

int Utf8Positions::positionOf(int byte) const {
    const Mark& mark = *std::prev(std::ranges::upper_bound(marks_, std::max(byte, 0), {}, &Mark::byte));
    return mark.position + byte - mark.byte;
}

int Utf8Positions::byteOf(int position) const {
    const Mark& mark =
        *std::prev(std::ranges::upper_bound(marks_, std::max(position, 0), {}, &Mark::position));
    return mark.byte + position - mark.position;
}

TextEdit TextEdit::between(const QString& before, const QString& after, int cursor) {
    const qsizetype shorter = std::min(before.size(), after.size());
    qsizetype head = 0;
    qsizetype tail = 0;
    const auto matchTail = [&](qsizetype most) {
        while (tail < most && before[before.size() - 1 - tail] == after[after.size() - 1 - tail]) ++tail;
    };
    if (cursor > 0) matchTail(std::min(shorter, after.size() - cursor));
    while (head < shorter - tail && before[head] == after[head]) ++head;
    matchTail(shorter - head);
    // Never between the halves of a character.
    if (head > 0 && before[head - 1].isHighSurrogate()) --head;
    if (tail > 0 && before[before.size() - tail].isLowSurrogate()) --tail;
    return {static_cast<int>(head), static_cast<int>(before.size() - head - tail),
            after.mid(head, after.size() - head - tail)};
}

SpecText::SpecText(std::string text) : Utf8Positions(text), outline_(std::move(text)) {
    shown_ = QStringDecoder(QStringDecoder::Utf8,
                            QStringDecoder::Flag::ConvertInitialBom)(QByteArrayView(bytes()));
    for (const char16_t breaking : {u'\r', u'\u2029', u'\uFDD0', u'\uFDD1'}) shown_.replace(breaking, u' ');
}

SpecText SpecText::edited(const TextEdit& edit) const {
    const int begin = byteOf(edit.at);
    return SpecText(std::string(bytes()).replace(begin, byteOf(edit.at + edit.removed) - begin,
                                                 edit.inserted.toStdString()));
}

} // namespace headway::ui
