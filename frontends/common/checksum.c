#include "frontends/common/checksum.h"

#include "frontends/common/paths.h"

#ifdef HAVE_ZLIB
#include <fcntl.h>
#include <unistd.h>
#include <zlib.h>

enum { READ_SIZE = 128 << 10 };

void checksum_add(Checksum *sum, const void *bytes, size_t count) {
    sum->crc = (uint32_t)crc32_z(sum->crc, bytes, count);
    sum->length += count;
}

bool checksum_add_file(Checksum *sum, const char *path, uint64_t end) {
    char bytes[READ_SIZE];
    const int file = is_file(path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    ssize_t count = file >= 0 ? 1 : -1;
    while (count > 0 && sum->length < end) {
        const uint64_t left = end - sum->length;
        count = pread(file, bytes, left < READ_SIZE ? (size_t)left : READ_SIZE, (off_t)sum->length);
        checksum_add(sum, bytes, count > 0 ? (size_t)count : 0);
    }
    if (file >= 0) {
        close(file);
    }
    return count >= 0;
}
#else
void checksum_add(Checksum *sum, const void *bytes, size_t count) {
    (void)sum, (void)bytes, (void)count;
}

bool checksum_add_file(Checksum *sum, const char *path, uint64_t end) {
    (void)sum, (void)path, (void)end;
    return false;
}
#endif
