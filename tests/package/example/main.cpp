#include <iostream>

#include <headway/headway.h>

int main() {
    using namespace headway::api;
    const Model model = Model::parse("[2 5; 3 3]").withSpecs(R"(
        init x1 = x2
        spec near: G (abs(x1 - x2) <= 2)
        spec quick: G (x1[1] - x1 <= 4))");
    std::cout << "cycle time " << model.eigenvalue().toString() << '\n';
    for (const Result& result : model.check())
        std::cout << result.name << ": " << (result.verdict == Verdict::Holds ? "holds" : result.explanation)
                  << '\n';
}
