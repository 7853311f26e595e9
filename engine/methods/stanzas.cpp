#include "engine/methods/form.h"
#include "engine/methods/method.h"
#include "engine/methods/pictures.h"
#include "engine/stages/presets.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

MethodResult runStanzas(const MethodCall& call) {
    const auto similarity = call.pipeline.similarity(call.settings, call.task);
    const FoundFamilies found = call.families({{parameter::kTop, 1}});
    MethodResult result = resultWithForm(*similarity, found.families, 1);
    result.search = found.search;
    result.pictures.push_back(familiesPicture("Stanzas against the reference", *similarity, found.families));
    return result;
}

}  // namespace

Method stanzasMethod() {
    return {.name = "stanzas",
            .summary = "The stanzas of a strophic song; a given segment is the reference stanza",
            .ignored = {&parameter::kTop},
            .settings = presetNamed("folk").settings,
            .run = runStanzas};
}

}  // namespace refrain
