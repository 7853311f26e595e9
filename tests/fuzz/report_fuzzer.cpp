#include "engine/refrain/refrain.h"
#include "tests/fuzz/fuzzing.h"

using namespace refrain;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        const std::string text(data, data + size);
        const Report report(text);
        test::require(toJson(report) == text);
        Layers layers{report.levels};
        layers.layers.push_back({"Form", report.sections});
        static_cast<void>(compare(layers, report));
    } catch (const Exception&) {
    }
    return 0;
}
