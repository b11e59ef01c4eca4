#include <bough/bough.h>

#include <iostream>

int main(int argc, char** argv) try {
    const auto model = bough::api::Model::load({argv + 1, argv + argc});
    for (const auto& result : model.analyze({.missionTime = 24}).results)
        std::cout << result.gate << ": " << result.high << ", " << result.cutSetCount << " cut sets\n";
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
