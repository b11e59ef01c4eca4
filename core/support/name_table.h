#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace bough {

/// A map from names that only grows. A node-based map misses the cache several times in each search, which made a
/// model of ten times the size take twenty times as long; Boost has a flat one only from 1.81.
template <typename Value>
class NameTable {
public:
    [[nodiscard]] std::optional<Value> find(const std::string& name) const {
        return valueIn(m_slots[slotFor(name, hashOf(name))]);
    }

    /// Returns the value that the name already has, if it has one; that one stays.
    std::optional<Value> add(std::string name, Value value) {
        if (2 * m_entries.size() >= m_slots.size())
            grow();
        const std::uint32_t hash = hashOf(name);
        Slot& slot = m_slots[slotFor(name, hash)];
        if (slot.entry != 0)
            return valueIn(slot);
        m_entries.emplace_back(std::move(name), value);
        slot = {hash, static_cast<std::uint32_t>(m_entries.size())};
        return std::nullopt;
    }

private:
    struct Slot {
        std::uint32_t hash = 0;
        /// From 1; 0 if the slot is free.
        std::uint32_t entry = 0;
    };

    static std::uint32_t hashOf(const std::string& name) {
        return static_cast<std::uint32_t>(std::hash<std::string>()(name));
    }

    [[nodiscard]] std::optional<Value> valueIn(Slot slot) const {
        return slot.entry != 0 ? std::optional(m_entries[slot.entry - 1].second) : std::nullopt;
    }

    [[nodiscard]] std::size_t slotFor(const std::string& name, std::uint32_t hash) const {
        std::size_t at = hash & (m_slots.size() - 1);
        while (m_slots[at].entry != 0 && (m_slots[at].hash != hash || m_entries[m_slots[at].entry - 1].first != name))
            at = (at + 1) & (m_slots.size() - 1);
        return at;
    }

    void grow() {
        for (const Slot slot : std::exchange(m_slots, std::vector<Slot>(2 * m_slots.size())))
            if (slot.entry != 0)
                m_slots[slotFor(m_entries[slot.entry - 1].first, slot.hash)] = slot;
    }

    std::vector<Slot> m_slots = std::vector<Slot>(16);
    std::vector<std::pair<std::string, Value>> m_entries;
};

} // namespace bough
