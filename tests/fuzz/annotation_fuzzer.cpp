#include <algorithm>

#include "engine/annotations/reading.h"
#include "engine/annotations/writing.h"
#include "tests/fuzz/fuzzing.h"

using namespace refrain;
using test::require;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    Annotation annotation;
    try {
        annotation = parseAnnotation({data, data + size}, "fuzzed");
    } catch (const InputError&) {
        return 0;
    }
    for (const Layer& layer : annotation.layers) {
        require(std::ranges::is_sorted(layer.sections, {}, [](const Section& s) { return s.span.start; }));
        for (const Section& section : layer.sections) {
            const auto [start, end] = section.span;
            require(Seconds(0) <= start && start < end && end <= kLatestTime);
        }
    }
    for (const AnnotationWriter& writer : annotationWriters()) {
        require(!writer.write(annotation.layers, {}).empty() || annotation.layers.empty());
    }
    return 0;
}
