#include "core/dd/large_array.h"

#include <cstdlib>
#include <new>
#include <sys/mman.h>

namespace bough::dd {
namespace {

constexpr std::size_t hugePage = std::size_t{2} << 20U;

} // namespace

ZeroedBlock::ZeroedBlock(std::size_t bytes) : m_bytes(bytes) {
    if (bytes < hugePage) {
        m_data = std::calloc(bytes, 1);
        if (m_data == nullptr)
            throw std::bad_alloc();
        return;
    }
    m_data = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (m_data == MAP_FAILED)
        throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    madvise(m_data, bytes, MADV_HUGEPAGE);
#endif
}

ZeroedBlock::~ZeroedBlock() {
    if (m_bytes < hugePage)
        std::free(m_data);
    else
        munmap(m_data, m_bytes);
}

} // namespace bough::dd
