#include "engine/audio/decoders/ffmpeg_library.h"

#include <optional>

#ifdef REFRAIN_LOAD_FFMPEG
#include <dlfcn.h>
#endif

namespace refrain {
namespace {

std::optional<FfmpegLibrary> load() {
    FfmpegLibrary functions;
#ifdef REFRAIN_LOAD_FFMPEG
    // libavformat brings libavcodec and libavutil with it. They stay until the process ends.
    void* library = dlopen("libavformat.so." AV_STRINGIFY(LIBAVFORMAT_VERSION_MAJOR), RTLD_LAZY | RTLD_LOCAL);
    const auto find = [&]<class Function>(Function& function, const char* name) {
        function = reinterpret_cast<Function>(dlsym(library, name));
        return function != nullptr;
    };
#define REFRAIN_LACKS(name) || !find(functions.name, #name)
    if (library == nullptr REFRAIN_FFMPEG_FUNCTIONS(REFRAIN_LACKS)) {
        return std::nullopt;
    }
#else
#define REFRAIN_LINK(name) functions.name = &::name;
    REFRAIN_FFMPEG_FUNCTIONS(REFRAIN_LINK)
#endif
    functions.av_log_set_level(AV_LOG_QUIET);
    return functions;
}

}  // namespace

const FfmpegLibrary* ffmpegLibrary() {
    static const std::optional<FfmpegLibrary> library = load();
    return library ? &*library : nullptr;
}

}  // namespace refrain
