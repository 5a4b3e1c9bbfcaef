#include "core/io/matrix_text.h"

#include "core/io/number_text.h"
#include "core/io/text.h"

namespace headway {

Matrix MatrixBlock::dense() const {
    Matrix matrix(rows, columns);
    for (const Entry& entry : entries) matrix(entry.row, entry.column) = entry.value;
    return matrix;
}

MatrixBlock readMatrixRows(std::string_view text, const Task& task) {
    MatrixBlock block;
    for (std::string_view rest = text; !(rest = trimmedStart(rest)).empty(); ++block.rows) {
        task.poll();
        std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(line.size());
        const Place place{{}, block.rows + 1};
        int column = 0;
        for (; !(line = trimmedStart(line)).empty(); ++column) {
            const std::string_view cell = line.substr(0, line.find_first_of(" \t"));
            line.remove_prefix(cell.size());
            const Time time = NumberReader().read(cell);
            if (time.isFinite()) block.entries.push_back({block.rows, column, time.value()});
        }
        if (block.rows > 0 && column != block.columns) throw InputError({place, "the rows differ in length"});
        block.columns = column;
    }
    return block;
}

MatrixBlock readMatrixText(std::string_view text, const std::string&, const Task& task) {
    return readMatrixRows(text, task);
}

} // namespace headway
