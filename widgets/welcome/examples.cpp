#include "widgets/welcome/examples.h"

#include <QDirIterator>
#include <algorithm>
#include <tuple>

#include "core/io/model_file.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

Example exampleAt(const QString& path, const Task& task) {
    const auto model = std::make_shared<const Model>(readModel(path.toStdString(), task).model);
    return {.path = path,
            .title = model->title.empty() ? QFileInfo(path).baseName() : qt(model->title),
            .summary = qt(model->notes).section("\n\n", 0, 0).simplified(),
            .isUnderground = path.startsWith(":/examples/underground/"),
            .model = model};
}

std::vector<Example> readExamples(const Task& task) {
    std::vector<Example> all;
    for (QDirIterator files(":/examples", {"*.toml"}, QDir::Files, QDirIterator::Subdirectories);
         files.hasNext();)
        all.push_back(exampleAt(files.next(), task));
    std::ranges::sort(all, {}, [](const Example& example) {
        const Model& model = *example.model;
        return std::tuple(example.isUnderground,
                          example.isUnderground ? model.lines.size() : model.events.size(), example.title);
    });
    return all;
}

} // namespace

void Examples::load() {
    if (std::exchange(begun_, true)) return;
    reading_.start(
        readExamples,
        [this](std::vector<Example> found) {
            all_ = std::move(found);
            emit loaded();
        },
        [](const QString& reason) { qWarning("An example cannot be read: %s", qPrintable(reason)); });
}

} // namespace headway::ui
