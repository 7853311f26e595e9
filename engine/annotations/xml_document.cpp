#include "engine/annotations/xml_document.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

/// Its traversal fails at an element that is nested too deeply.
class NestingCheck : public pugi::xml_tree_walker {
public:
    bool for_each(pugi::xml_node& node) override {
        return node.type() != pugi::node_element || depth() < kMaxNesting;
    }
};

}  // namespace

bool holdsXml(const TextFile& file) {
    const std::string_view text = trimmed(file.text());
    // A table may begin with a label such as "<b>".
    return text.starts_with("<?") || text.starts_with("<!") || text.starts_with("<sv") ||
           (text.starts_with('<') && text.ends_with('>') && text.find("</") != std::string_view::npos);
}

XmlDocument::XmlDocument(const TextFile& file) : file_(file) {
    const std::string_view xml = file.text();
    // pugixml expands no entity; a file that declares one would be misread in silence.
    if (xml.find("<!ENTITY") != std::string_view::npos) {
        file.refuse("it declares XML entities, which are never expanded");
    }
    file.requireAtMost(std::ranges::count(xml, '<') + std::ranges::count(xml, '='), kMaxValues, "values");
    for (std::size_t at = xml.find('\n'); at != std::string_view::npos; at = xml.find('\n', at + 1)) {
        lineBreaks_.push_back(static_cast<int>(at));
    }
    if (const auto result =
            document_.load_buffer(xml.data(), xml.size(), pugi::parse_default, pugi::encoding_utf8);
        !result) {
        file.refuse(fmt::format("it is not valid XML (line {}: {})", lineAt(result.offset),
                                lowerCase(result.description())));
    }
    if (NestingCheck check; !document_.traverse(check)) {
        file.refuseMoreThan(kMaxNesting, "levels of nesting");
    }
}

int XmlDocument::lineAt(std::ptrdiff_t offset) const {
    return static_cast<int>(std::ranges::lower_bound(lineBreaks_, offset) - lineBreaks_.begin()) + 1;
}

double XmlDocument::numberIn(pugi::xml_node node, const char* attribute) const {
    const std::optional<double> number = numberOf(trimmed(node.attribute(attribute).value()));
    if (!number || !std::isfinite(*number)) {
        file_.refuse(fmt::format("the {} in line {} is missing or is not a number", attribute, lineOf(node)));
    }
    return *number;
}

Seconds XmlDocument::timeIn(pugi::xml_node node, const char* attribute) const {
    return file_.timeIn(node.attribute(attribute).value(), lineOf(node));
}

}  // namespace refrain
