from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t


cdef struct Group:
    uint64_t attachment
    int64_t size


cdef class Grouper:
    cdef object arrays
    cdef Group* groups
    cdef int32_t* buckets  # a group's number plus one
    cdef int32_t* bucket_of_group
    cdef int bits

    cdef Py_ssize_t group(self, const uint32_t* attachments, Py_ssize_t size) noexcept nogil
