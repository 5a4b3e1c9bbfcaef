#include "widgets/help/manual.h"

#include <QDir>
#include <QRegularExpression>

#include "widgets/style/markdown_view.h"

namespace headway::ui {

std::vector<ManualPage> readManual(const QString& folder) {
    static const QRegularExpression link(R"(\]\(([^)#/:]+\.md))");
    static const QRegularExpression heading("^# +(.+)$", QRegularExpression::MultilineOption);

    QStringList names{QStringLiteral("README.md")};
    for (const QRegularExpressionMatch& match : link.globalMatch(readPage(folder + "/README.md")))
        names << match.captured(1);
    names << QDir(folder).entryList({"*.md"}, QDir::Files, QDir::Name);
    names.removeDuplicates();

    std::vector<ManualPage> pages;
    for (const QString& name : names) {
        const QString path = folder + '/' + name;
        const QString markdown = readPage(path);
        const QString title = heading.match(markdown).captured(1).remove('`');
        if (!markdown.isEmpty()) pages.push_back({path, title.isEmpty() ? name : title, markdown});
    }
    return pages;
}

} // namespace headway::ui
