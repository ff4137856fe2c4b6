"""A guard for recursion in compiled code, which Python's own limit does not see."""

from svgfill._base.errors import LimitError


cdef extern from "stack.h":
    bint svgfill_stack_is_low()


cpdef int check_stack() except -1:
    """Refuse to go deeper if little is left of this thread's stack."""
    if svgfill_stack_is_low():
        raise LimitError(
            "the nesting of elements and references is too deep for this thread's stack; "
            "give the thread a larger one, as with threading.stack_size()",
            "depth",
        )
    return 0
