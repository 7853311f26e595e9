#include "engine/playback/host_libraries.h"

#include <initializer_list>

#include <dlfcn.h>

namespace refrain {
namespace {

/// A function of a library that PortAudio has brought into the process, or null.
template <class Function>
Function* loaded(const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}

void ignoreAlsa(const char* /*file*/, int /*line*/, const char* /*function*/, int /*error*/,
                const char* /*format*/, ...) {}
void ignoreJack(const char* /*message*/) {}

}  // namespace

void quietenHostLibraries() {
    if (auto* setHandler = loaded<int(decltype(&ignoreAlsa))>("snd_lib_error_set_handler")) {
        setHandler(ignoreAlsa);
    }
    for (const char* name : {"jack_set_error_function", "jack_set_info_function"}) {
        if (auto* setHandler = loaded<void(decltype(&ignoreJack))>(name)) {
            setHandler(ignoreJack);
        }
    }
}

bool hostIsConfigured() {
    auto* acquire = loaded<int(void**)>("snd_config_update_ref");
    auto* search = loaded<int(void*, const char*, void**)>("snd_config_search");
    auto* release = loaded<void(void*)>("snd_config_unref");
    if (acquire == nullptr || search == nullptr || release == nullptr) {
        return true;
    }
    void* configuration = nullptr;
    if (acquire(&configuration) < 0) {
        return false;
    }
    const bool found = search(configuration, "pcm.default", nullptr) >= 0;
    release(configuration);
    return found;
}

}  // namespace refrain
