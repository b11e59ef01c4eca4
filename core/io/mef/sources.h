#pragma once

#include "core/io/xml/parser.h"

#include <filesystem>
#include <set>

namespace bough {

/// Parses the files of a model and replaces each `<include>` and XInclude by what it names. Only local files.
class MefSources {
public:
    explicit MefSources(Diagnostics& diagnostics) : m_diagnostics(diagnostics) {}

    /// `bytes` is the content of `path`. Gives nothing, and an error, if any file is unreadable.
    std::optional<XmlDocument> load(const std::filesystem::path& path, std::string_view bytes);
    /// Whether the whole file is part of the model already.
    [[nodiscard]] bool holds(const std::filesystem::path& path) const;
    [[nodiscard]] const std::vector<std::string>& files() const { return m_files; }

private:
    [[nodiscard]] bool isWithinLimits() const;
    std::optional<XmlDocument> parse(const std::filesystem::path& path, std::string_view bytes);
    void expandIncludes(XmlNode& parent, std::vector<std::string> prefixes, std::size_t depth);
    std::vector<XmlNode> included(const XmlNode& directive, const std::vector<std::string>& prefixes,
                                  std::size_t depth);
    std::vector<XmlNode> contentOf(const XmlNode& directive, const std::filesystem::path& path, std::string_view bytes,
                                   std::size_t depth);
    void fail(const XmlNode& directive, Phrase message, Phrase remedy = {});

    Diagnostics& m_diagnostics;
    std::vector<std::string> m_files;
    std::vector<std::filesystem::path> m_including;
    std::set<std::pair<std::filesystem::path, std::string>> m_loaded;
    std::size_t m_includeCount = 0;
    std::size_t m_bytes = 0;
    std::size_t m_tags = 0;
    bool m_failed = false;
};

} // namespace bough
