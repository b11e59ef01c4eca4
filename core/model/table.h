#pragma once

#include "core/model/ids.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <memory>
#include <utility>
#include <vector>

namespace bough {

/// Elements by stable id. A copy shares them all, and a change copies one chunk of pointers.
template <typename Id, typename Element>
class Table {
public:
    /// One past the highest id ever given.
    [[nodiscard]] std::uint32_t size() const { return m_size; }
    [[nodiscard]] bool contains(Id id) const { return indexOf(id) < m_size && slot(id) != nullptr; }
    const Element& operator[](Id id) const {
        assert(contains(id));
        return *slot(id);
    }

    [[nodiscard]] std::vector<Id> ids() const {
        std::vector<Id> result;
        result.reserve(m_size);
        for (std::uint32_t i = 0; i < m_size; ++i)
            if (slot(Id{i}))
                result.push_back(Id{i});
        return result;
    }

    Id add(Element element) {
        if (m_size % chunkSize == 0)
            m_chunks.push_back(std::make_shared<const Chunk>());
        const Id id{m_size++};
        set(id, std::move(element));
        return id;
    }
    void set(Id id, Element element) { replace(id, std::make_shared<const Element>(std::move(element))); }
    void erase(Id id) { replace(id, nullptr); }

    /// Takes many elements at once, without a copy of a chunk for each.
    static Table of(std::vector<Element> elements) {
        Table table;
        for (std::size_t first = 0; first < elements.size(); first += chunkSize) {
            auto chunk = std::make_shared<Chunk>();
            for (std::size_t i = first; i < std::min<std::size_t>(first + chunkSize, elements.size()); ++i)
                (*chunk)[i - first] = std::make_shared<const Element>(std::move(elements[i]));
            table.m_chunks.push_back(std::move(chunk));
        }
        table.m_size = static_cast<std::uint32_t>(elements.size());
        return table;
    }

    /// The ids that were added, changed or erased between two versions. Skips the chunks they share.
    friend std::vector<Id> difference(const Table& a, const Table& b) {
        std::vector<Id> changed;
        for (std::uint32_t i = 0; i < std::max(a.m_size, b.m_size); ++i) {
            const bool inBoth = i < a.m_size && i < b.m_size;
            if (inBoth && a.m_chunks[i / chunkSize] == b.m_chunks[i / chunkSize])
                i |= chunkSize - 1;
            else if (!inBoth || a.slot(Id{i}) != b.slot(Id{i}))
                changed.push_back(Id{i});
        }
        return changed;
    }

private:
    static constexpr std::uint32_t chunkSize = 64;
    using Slot = std::shared_ptr<const Element>;
    using Chunk = std::array<Slot, chunkSize>;

    [[nodiscard]] const Slot& slot(Id id) const {
        return (*m_chunks[indexOf(id) / chunkSize])[indexOf(id) % chunkSize];
    }

    void replace(Id id, Slot element) {
        auto chunk = std::make_shared<Chunk>(*m_chunks[indexOf(id) / chunkSize]);
        (*chunk)[indexOf(id) % chunkSize] = std::move(element);
        m_chunks[indexOf(id) / chunkSize] = std::move(chunk);
    }

    std::vector<std::shared_ptr<const Chunk>> m_chunks;
    std::uint32_t m_size = 0;
};

/// A value for each id of a table.
template <typename Id, typename Value>
class PerId {
public:
    PerId() = default;
    explicit PerId(std::size_t size, const Value& initial = {}) : m_values(size, initial) {}

    decltype(auto) operator[](Id id) { return m_values[indexOf(id)]; }
    decltype(auto) operator[](Id id) const { return m_values[indexOf(id)]; }
    [[nodiscard]] bool covers(Id id) const { return indexOf(id) < m_values.size(); }

private:
    std::vector<Value> m_values;
};

template <typename Value>
using PerEvent = PerId<EventId, Value>;

} // namespace bough
