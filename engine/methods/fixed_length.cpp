#include "engine/methods/fixed_length.h"

#include <fmt/format.h>

#include "engine/stages/stage_parameters.h"

namespace refrain {

Seconds fixedLengthOf(const Settings& settings, const Parameter& length, Warnings& warnings) {
    const double wanted = settings.number(length);
    const double greatest = settings.number(parameter::kMaxLength);
    const double allowed =
        std::max(settings.number(parameter::kMinLength), greatest > 0 ? std::min(wanted, greatest) : wanted);
    if (allowed != wanted) {
        const Parameter& bound = allowed > wanted ? parameter::kMinLength : parameter::kMaxLength;
        warnings.push_back(fmt::format("Thumbnails last {:g} s, as {} demands, and not the {:g} s of {}.",
                                       allowed, mention(bound.name), wanted, mention(length.name)));
    }
    return Seconds(allowed);
}

}  // namespace refrain
