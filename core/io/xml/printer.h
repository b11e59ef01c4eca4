#pragma once

#include "core/model/markup.h"

#include <string>
#include <vector>

namespace bough {

/// Writes indented XML with one element to a line, so that a change to one element is a change to its lines only.
class XmlPrinter {
public:
    XmlPrinter();

    void open(std::string_view tag, const std::vector<XmlAttribute>& attributes = {}, const MarkupPtr& markup = {});
    /// Closes the innermost open element.
    void close();
    void leaf(std::string_view tag, const std::vector<XmlAttribute>& attributes = {}, const MarkupPtr& markup = {});
    void textElement(std::string_view tag, std::string_view text, const MarkupPtr& markup = {});
    void comments(const std::vector<Comment>& comments);
    void node(const XmlNode& node);

    std::string take() { return std::move(m_text) + '\n'; }

private:
    struct OpenElement {
        std::string tag;
        MarkupPtr markup;
        bool isEmpty = true;
    };

    void beginContent();
    void newLine();
    void appendAttributes(const std::vector<XmlAttribute>& attributes);
    void appendInline(const XmlNode& node);

    std::string m_text;
    std::vector<OpenElement> m_open;
};

} // namespace bough
