#pragma once

#include <vector>

#include <pugixml.hpp>

#include "engine/annotations/raw_annotation.h"

namespace refrain {

/// Whether the file's text begins as XML does.
[[nodiscard]] bool holdsXml(const TextFile& file);

/// A file's text as XML.
class XmlDocument {
public:
    /// Refuses text that is not XML, declares entities, or is nested too deeply. `file` must outlive it.
    explicit XmlDocument(const TextFile& file);

    [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
    [[nodiscard]] int lineOf(pugi::xml_node node) const { return lineAt(node.offset_debug()); }
    /// These refuse an attribute that is missing, or is no finite number or no time.
    [[nodiscard]] double numberIn(pugi::xml_node node, const char* attribute) const;
    [[nodiscard]] Seconds timeIn(pugi::xml_node node, const char* attribute) const;

private:
    [[nodiscard]] int lineAt(std::ptrdiff_t offset) const;

    const TextFile& file_;
    std::vector<int> lineBreaks_;
    pugi::xml_document document_;
};

}  // namespace refrain
