#pragma once

#include <QDataStream>
#include <QIODevice>
#include <map>

namespace headway::test {

/// Contents by name.
using Files = std::map<QByteArray, QByteArray>;

inline quint32 crc32Of(const QByteArray& bytes) {
    quint32 crc = ~0U;
    for (const char byte : bytes) {
        crc ^= static_cast<quint8>(byte);
        for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ (crc & 1 ? 0xEDB88320U : 0);
    }
    return ~crc;
}

/// A deflated zip archive. Unlike a library, it can state a wrong size for the files in `statedSizes`.
inline QByteArray zipOf(const Files& files, const std::map<QByteArray, quint32>& statedSizes = {}) {
    const auto packed = [](auto... numbers) {
        QByteArray bytes;
        QDataStream stream(&bytes, QIODevice::WriteOnly);
        stream.setByteOrder(QDataStream::LittleEndian);
        (stream << ... << numbers);
        return bytes;
    };
    const auto sizeOf = [](const QByteArray& bytes) { return static_cast<quint32>(bytes.size()); };
    QByteArray body;
    QByteArray directory;
    for (const auto& [name, content] : files) {
        // Without Qt's length and zlib's header and checksum.
        const QByteArray deflated = qCompress(content).mid(6).chopped(4);
        const quint32 size = statedSizes.contains(name) ? statedSizes.at(name) : sizeOf(content);
        const QByteArray fields =
            packed(quint16{20}, quint16{0}, quint16{8}, quint32{0}, crc32Of(content), sizeOf(deflated), size,
                   static_cast<quint16>(name.size()), quint16{0});
        directory +=
            "PK\1\2" + packed(quint16{20}) + fields + QByteArray(10, 0) + packed(sizeOf(body)) + name;
        body += "PK\3\4" + fields + name + deflated;
    }
    const auto count = static_cast<quint16>(files.size());
    return body + directory + "PK\5\6" +
           packed(quint32{0}, count, count, sizeOf(directory), sizeOf(body), quint16{0});
}

} // namespace headway::test
