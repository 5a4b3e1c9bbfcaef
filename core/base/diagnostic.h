#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace headway {

/// Where something stands in a text. Lines and columns count from 1, columns in characters; 0 is unknown.
struct Place {
    std::string file;
    int line = 0;
    int column = 0;

    bool operator==(const Place&) const = default;
};

/// A problem with the user's input: where it is, and its cause in plain words.
struct Diagnostic {
    Place place;
    std::string cause;

    /// `file:line:column: cause`, without the parts that are unknown.
    std::string toString() const;
    bool operator==(const Diagnostic&) const = default;
};

/// The user's text in quotation marks, on one line, and cut short if it is long: for a message.
std::string cited(std::string_view text);

/// Input that cannot be used.
class InputError : public std::runtime_error {
public:
    explicit InputError(Diagnostic diagnostic);
    explicit InputError(std::string cause);

    const Diagnostic& diagnostic() const { return diagnostic_; }

private:
    Diagnostic diagnostic_;
};

} // namespace headway
