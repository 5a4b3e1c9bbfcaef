#include "core/io/model_file.h"

#include <QDir>
#include <QFileInfo>
#include <QSaveFile>

#include "core/io/model_parser.h"
#include "core/io/text.h"

namespace headway {

Diagnostic LoadedModel::located(Diagnostic inSpecs) const {
    inSpecs.place = specPlaces.inFile(inSpecs.place);
    return inSpecs;
}

LoadedModel parseModelFile(std::string_view text, const std::string& fileName, const Task& task) {
    return parseModelText(decodeText(text, fileName, task).text, fileName, task);
}

void saveModel(const Model& model, const std::string& path) {
    const std::string text = formatModelFile(model);
    // A file that opens is never replaced by one that does not, such as one past a limit.
    try {
        parseModelFile(text, path);
    } catch (const InputError& error) {
        throw InputError({{path}, "not saved, because it would not open again: " + error.diagnostic().cause});
    }
    writeFile(path, text);
}

void writeFile(const std::string& path, std::string_view bytes) {
    const QFileInfo target(QString::fromStdString(path));
    const auto fail = [&](const std::string& cause) {
        throw InputError({{path}, "cannot be written: " + cause});
    };
    if (target.isDir()) fail("it is a folder");
    if (!target.dir().exists()) fail("its folder does not exist");
    if (target.exists() && !target.isFile()) fail("it is not an ordinary file");

    // QSaveFile follows links, keeps permissions, and renames over the old file only once all is on disk.
    QSaveFile file(target.filePath());
    const auto size = static_cast<qint64>(bytes.size());
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes.data(), size) != size || !file.flush() ||
        !file.commit())
        fail(file.errorString().toStdString());
}

} // namespace headway
