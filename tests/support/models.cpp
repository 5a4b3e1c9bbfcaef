#include "tests/support/models.h"

#include <sstream>

#include "core/model/system.h"

namespace headway::test {

Vector vectorOf(std::string_view text) {
    Vector vector;
    std::istringstream words{std::string(text)};
    for (std::string word; words >> word;)
        vector.push_back(word == "eps" ? Time() : Rational::parse(word).value());
    return vector;
}

Matrix matrixOf(std::string_view text) {
    std::vector<Vector> rows;
    std::istringstream lines{std::string(text)};
    for (std::string line; std::getline(lines, line, ';');) rows.push_back(vectorOf(line));
    Matrix matrix(static_cast<int>(rows.size()), static_cast<int>(rows.at(0).size()));
    for (int i = 0; i < matrix.rows(); ++i)
        for (int j = 0; j < matrix.columns(); ++j) matrix(i, j) = rows[i].at(j);
    return matrix;
}

Model twoStations() {
    return modelOf(matrixOf("2 5; 3 3"));
}

Model fourStations() {
    Model model =
        modelOf(matrixOf("180 eps eps eps eps 300; 360 eps eps eps eps 60; eps 240 eps eps 60 eps;"
                         "eps eps 300 180 eps eps; eps eps 60 300 eps eps; eps 60 eps eps 300 eps"));
    model.unit = "s";
    for (Event& event : model.events) event.name.front() = 'P';
    return model;
}

std::shared_ptr<const System> systemOf(Model model) {
    return std::make_shared<const System>(std::move(model));
}

} // namespace headway::test
