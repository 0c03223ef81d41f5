#include "core/io/scratch_disk.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <cstring>
#include <system_error>

namespace railway {
namespace {

/// A longer request is made in pieces, to bound the memory and the wait for a stop.
constexpr std::uint64_t bufferBytes = 16 << 20;

[[noreturn]] void fail(const std::string& what) {
    throw InputError(what + ": " + std::generic_category().message(errno));
}

int openNameless(const std::string& folder) {
    int file = ::open(folder.c_str(), O_TMPFILE | O_RDWR | O_EXCL | O_CLOEXEC, 0600);
    // Not every file system has those. There the file has a name between two calls.
    if (file < 0 && (errno == EOPNOTSUPP || errno == EISDIR || errno == EINVAL)) {
        std::string name = folder + "/.railway-XXXXXX";
        file = ::mkostemp(name.data(), O_CLOEXEC);
        if (file >= 0)
            ::unlink(name.c_str());
    }
    if (file < 0)
        fail("no file can be made in this folder");
    return file;
}

/// What the kernel has fetched from storage for this thread.
double bytesFetched() {
    rusage usage{};
    ::getrusage(RUSAGE_THREAD, &usage);
    return 512.0 * static_cast<double>(usage.ru_inblock);
}

class ScratchDisk : public Disk {
public:
    ScratchDisk(const std::string& folder, std::stop_token stop)
        : stop_(std::move(stop)), file_(openNameless(folder)) {
        setDirect(true);
        ::posix_fadvise(file_, 0, 0, POSIX_FADV_RANDOM);
    }
    ScratchDisk(const ScratchDisk&) = delete;
    ScratchDisk& operator=(const ScratchDisk&) = delete;
    ~ScratchDisk() override { ::close(file_); }

    double freeBytes() const override {
        struct statvfs space {};
        if (::fstatvfs(file_, &space) < 0)
            fail("the free space is unknown");
        // A write past the limit on a file's size would end the program.
        rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
        ::getrlimit(RLIMIT_FSIZE, &limit);
        return std::min(static_cast<double>(space.f_bavail) * static_cast<double>(space.f_frsize),
                        static_cast<double>(limit.rlim_cur));
    }

    void append(std::span<const std::byte> bytes) override {
        while (!bytes.empty()) {
            const std::size_t length = std::min<std::size_t>(bytes.size(), bufferBytes);
            std::memcpy(buffer_.data(), bytes.data(), length);
            bytes = bytes.subspan(transfer("the layouts cannot be written",
                                           [&] { return ::write(file_, buffer_.data(), length); }));
        }
        if (::fdatasync(file_) < 0 && errno != EINVAL)
            fail("the layouts cannot be written");
        forgetCached();
    }

    double read(std::uint64_t offset, std::uint64_t bytes) override {
        // Direct reads are of whole pages.
        std::uint64_t next = offset / page * page;
        const std::uint64_t end = (offset + bytes + page - 1) / page * page;
        asked_ += static_cast<double>(end - next);
        const double fetchedBefore = bytesFetched();
        const double start = now();
        while (next < end && !stop_.stop_requested())
            next += transfer("the layouts cannot be read back", [&] {
                return ::pread(file_, buffer_.data(), std::min(end - next, bufferBytes),
                               static_cast<off_t>(next));
            });
        const double seconds = now() - start;
        fetched_ += bytesFetched() - fetchedBefore;
        forgetCached();
        return seconds;
    }

    // Counted, since tmpfs and others accept direct reads and still serve them from memory.
    bool uncached() const override { return fetched_ > 0.9 * asked_; }

    double now() const override {
        return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
            .count();
    }

private:
    struct alignas(page) Page {
        std::array<std::byte, page> bytes;
    };

    void setDirect(bool direct) {
        const int flags = ::fcntl(file_, F_GETFL) & ~O_DIRECT;
        direct_ = ::fcntl(file_, F_SETFL, flags | (direct ? O_DIRECT : 0)) == 0 && direct;
    }

    void forgetCached() const {
        if (!direct_)
            ::posix_fadvise(file_, 0, 0, POSIX_FADV_DONTNEED);
    }

    /// Returns how many bytes the call moved: one at least.
    template <typename Call>
    std::size_t transfer(const char* failure, const Call& call) {
        for (;;) {
            const ssize_t moved = call();
            if (moved > 0)
                return moved;
            if (moved == 0)
                errno = EIO;
            if (errno == EINVAL && direct_)
                setDirect(false);
            else if (errno != EINTR)
                fail(failure);
        }
    }

    std::stop_token stop_;
    std::vector<Page> buffer_ = std::vector<Page>(bufferBytes / page);
    int file_;
    bool direct_ = false;
    double asked_ = 0;
    double fetched_ = 0;
};

} // namespace

std::unique_ptr<Disk> openScratchDisk(const std::string& folder, std::stop_token stop) {
    return std::make_unique<ScratchDisk>(folder, std::move(stop));
}

} // namespace railway
