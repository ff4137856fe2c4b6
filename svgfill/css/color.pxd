cpdef tuple parse_color(str text, tuple current=*)
