#include "core/io/matrix_text.h"

namespace headway {

std::string formatTime(const Time& time, MatrixStyle style) {
    if (!time.isFinite())
        return style == MatrixStyle::Latex ? "\\varepsilon" : style == MatrixStyle::Matlab ? "-Inf" : "eps";
    const Rational& value = time.value();
    std::string text = value.toDecimal();
    if (style != MatrixStyle::Latex || text.find('/') == std::string::npos) return text;
    return (value < 0 ? "-\\frac{" : "\\frac{") + abs(value).numerator().toString() + "}{" +
           value.denominator().toString() + '}';
}

std::string formatMatrix(const Matrix& matrix, MatrixStyle style) {
    const bool latex = style == MatrixStyle::Latex;
    const bool matlab = style == MatrixStyle::Matlab;
    std::string text;
    for (int i = 0; i < matrix.rows(); ++i) {
        if (i > 0) text += latex ? " \\\\\n" : matlab ? ";\n " : "\n";
        for (int j = 0; j < matrix.columns(); ++j) {
            if (j > 0) text += latex ? " & " : matlab ? ", " : "\t";
            text += formatTime(matrix(i, j), style);
        }
    }
    if (!latex) return matlab ? '[' + text + ']' : text + '\n';
    // amsmath's matrices stop at ten columns.
    if (matrix.columns() <= 10) return "\\begin{bmatrix}\n" + text + "\n\\end{bmatrix}";
    return "\\left[\\begin{array}{" + std::string(matrix.columns(), 'c') + "}\n" + text +
           "\n\\end{array}\\right]";
}

} // namespace headway
