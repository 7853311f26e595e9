#include "engine/project/project.h"
#include "tests/fuzz/fuzzing.h"

using namespace refrain;
using test::require;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        const WorkspaceState state = parseProject({data, data + size}, "/fuzzed.refrain").state;
        require(state.input.file.is_absolute());
        require(state.reference == 0 || state.reference < std::ssize(state.annotations));
        for (const auto& [layer, traits] : state.annotations) {
            for (const Section& section : layer.sections) {
                require(section.span.start >= Seconds(0) &&
                        (section.span.length() > Seconds(0)) != traits.markers);
            }
        }
    } catch (const InputError&) {
    }
    return 0;
}
