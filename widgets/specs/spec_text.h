#pragma once

#include <QString>
#include <vector>

#include "core/spec/outline.h"

namespace headway::ui {

/// Converts between the bytes that core counts and the UTF-16 positions that Qt does.
class Utf8Positions {
public:
    explicit Utf8Positions(std::string_view text = {});

    int positionOf(int byte) const;
    int byteOf(int position) const;

private:
    struct Mark {
        int byte = 0;
        int position = 0;
    };
    /// At the start, and after each character of several bytes.
    std::vector<Mark> marks_{Mark{}};
};

/// What turns one text into another: `removed` characters at `at` give way to `inserted`.
struct TextEdit {
    int at = 0;
    int removed = 0;
    QString inserted;

    /// The shortest. Where there is a choice, as in typing a letter beside its like, it ends at `cursor`.
    static TextEdit between(const QString& before, const QString& after, int cursor = 0);
    bool isEmpty() const { return removed == 0 && inserted.isEmpty(); }
};

/// Model::specs, and the text that stands for it in the editor. The two differ only where Qt would turn a
/// character into a line break, so an edit never changes what it does not touch.
class SpecText : public Utf8Positions {
public:
    explicit SpecText(std::string text = {});

    const std::string& bytes() const { return outline_.text(); }
    const Outline& outline() const { return outline_; }
    const QString& shown() const { return shown_; }
    SpecText edited(const TextEdit& edit) const;

private:
    Outline outline_;
    QString shown_;
};

} // namespace headway::ui
