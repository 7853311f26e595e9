#include "engine/audio/decoders/ffmpeg_library.h"

#include <optional>

#include <dlfcn.h>

namespace refrain {
namespace {

#ifdef __APPLE__
constexpr const char* kLibrary = "libavformat." AV_STRINGIFY(LIBAVFORMAT_VERSION_MAJOR) ".dylib";
#else
constexpr const char* kLibrary = "libavformat.so." AV_STRINGIFY(LIBAVFORMAT_VERSION_MAJOR);
#endif

std::optional<FfmpegLibrary> load() {
    // libavformat brings libavcodec and libavutil with it. They stay until the process ends.
    void* library = dlopen(kLibrary, RTLD_LAZY | RTLD_LOCAL);
    if (library == nullptr) {
        return std::nullopt;
    }
    FfmpegLibrary functions;
    bool complete = true;
    const auto find = [&]<class Function>(Function& function, const char* name) {
        function = reinterpret_cast<Function>(dlsym(library, name));
        complete &= function != nullptr;
    };
#define REFRAIN_FIND(name) find(functions.name, #name);
    REFRAIN_FFMPEG_FUNCTIONS(REFRAIN_FIND)
#undef REFRAIN_FIND
    if (!complete) {
        return std::nullopt;
    }
    functions.av_log_set_level(AV_LOG_QUIET);
    return functions;
}

}  // namespace

const FfmpegLibrary* ffmpegLibrary() {
    static const std::optional<FfmpegLibrary> library = load();
    return library ? &*library : nullptr;
}

}  // namespace refrain
