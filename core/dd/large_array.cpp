#include "core/dd/large_array.h"

#include <cstring>
#include <new>
#include <sys/mman.h>

namespace bough::dd {
namespace {

constexpr std::align_val_t cacheLine{64};
constexpr std::size_t hugePage = std::size_t{2} << 20U;

} // namespace

ZeroedBlock::ZeroedBlock(std::size_t bytes) : m_bytes(bytes) {
    if (bytes < hugePage) {
        m_data = std::memset(::operator new(bytes, cacheLine), 0, bytes);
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
        ::operator delete(m_data, cacheLine);
    else
        munmap(m_data, m_bytes);
}

} // namespace bough::dd
