#include "engine/core/wording.h"

#include <algorithm>

#include <fmt/format.h>

namespace refrain {
namespace {

// Brackets that can be read where a message is left unworded, and that names of files hardly ever hold.
constexpr std::string_view kOpen = "⟦";
constexpr std::string_view kClose = "⟧";

}  // namespace

std::string mention(std::string_view option, std::string_view value) {
    return fmt::format("{}{}={}{}", kOpen, option, value, kClose);
}

std::string worded(std::string_view message, const Wording& wording) {
    std::string text;
    for (std::size_t close = 0; (close = message.find(kClose)) != std::string_view::npos;) {
        const std::size_t open = std::min(message.rfind(kOpen, close), close);
        const std::size_t name = open + kOpen.size();
        const std::size_t equals = message.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", name);
        if (equals > name && equals < close && message[equals] == '=') {
            text += message.substr(0, open);
            text +=
                wording(message.substr(name, equals - name), message.substr(equals + 1, close - equals - 1));
        } else {
            text += message.substr(0, close + kClose.size());
        }
        message.remove_prefix(close + kClose.size());
    }
    return text.append(message);
}

bool mentions(std::string_view message, std::string_view option) {
    bool found = false;
    static_cast<void>(worded(message, [&](std::string_view named, std::string_view /*value*/) {
        found = found || named == option;
        return std::string();
    }));
    return found;
}

std::string withFlags(std::string_view message) {
    return worded(message, [](std::string_view option, std::string_view value) {
        return fmt::format("--{}{}{}", option, value.empty() ? "" : " ", value);
    });
}

}  // namespace refrain
