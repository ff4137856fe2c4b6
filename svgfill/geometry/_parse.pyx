"""The grammars of path data, point lists, number lists and transform lists."""

from cpython.unicode cimport PyUnicode_AsUTF8AndSize
from libc.math cimport M_PI, fmod, isfinite, tan

from svgfill.geometry._path cimport (
    Builder, close_path, cubic_to, finish, line_to, move_to, new_builder, quadratic_to,
)
from svgfill.geometry._scanner cimport (
    Cursor, scan_number, skip_separator, skip_space, starts_number,
)
from svgfill.geometry._shapes cimport arc_to
from svgfill.geometry._types cimport Vec
from svgfill.geometry._vec cimport minus, plus, vec

from svgfill.geometry.affine import IDENTITY, multiply, rotation

cdef enum:
    LOWER_CASE = 0x20
    # Shorter text is parsed in less time than it takes to get the GIL back from another thread.
    LONG_TEXT = 4096


cdef struct Text:
    Cursor start, at, end


cdef str open_text(str source, Text* text):
    """Point `text` past any leading space. The result owns the bytes, one for each character."""
    cdef Py_ssize_t size
    if not source.isascii():
        source = source.encode("ascii", "replace").decode("ascii")
    text.start = text.at = PyUnicode_AsUTF8AndSize(source, &size)
    text.end = text.start + size
    skip_space(&text.at)
    return source


def parse_path(str d not None):
    """Return the path up to the first error, and the offset of that error or None."""
    cdef Text text
    cdef Builder builder = new_builder()
    cdef bint complete
    d = open_text(d, &text)
    if text.end - text.start < LONG_TEXT:
        complete = scan_path(&text, &builder)
    else:
        with nogil:
            complete = scan_path(&text, &builder)
    return finish(&builder), None if complete else text.at - text.start


cdef bint scan_path(Text* text, Builder* builder) noexcept nogil:
    cdef char command = 0, previous = 0
    cdef double[7] arguments
    cdef Vec control = vec(0, 0)
    while text.at < text.end:
        if not starts_number(text.at[0]):
            command = text.at[0]
            if argument_count(command) < 0 or not (previous or command in b"Mm"):
                return False
            text.at += 1
            skip_space(&text.at)
        elif command in b"Mm":
            command = c'L' if command == c'M' else c'l'
        elif argument_count(command) <= 0:
            return False
        if not scan_arguments(&text.at, command, arguments):
            return False
        control = draw(builder, command, arguments, previous, control)
        previous = command
        skip_separator(&text.at)
    return True


cdef inline int argument_count(char command) noexcept nogil:
    if command in b"MmLlTt":
        return 2
    if command in b"Cc":
        return 6
    if command in b"HhVv":
        return 1
    if command in b"SsQq":
        return 4
    if command in b"Aa":
        return 7
    return 0 if command in b"Zz" else -1


cdef inline bint scan_arguments(Cursor* cursor, char command, double* arguments) noexcept nogil:
    cdef int i
    for i in range(argument_count(command)):
        if i:
            skip_separator(cursor)
        if command in b"Aa" and 3 <= i <= 4:  # A flag is one digit, and needs no separator.
            if cursor[0][0] not in b"01":
                return False
            arguments[i] = cursor[0][0] - c'0'
            cursor[0] += 1
        elif not scan_number(cursor, &arguments[i]):
            return False
    return True


cdef inline Vec draw(
    Builder* builder, char command, const double* a, char previous, Vec control
) noexcept nogil:
    """Carry out one command. Return its last control point, which S and T go on to mirror."""
    cdef Vec here = builder.current
    cdef Vec origin = here if command & LOWER_CASE else vec(0, 0)
    cdef Vec mirrored = plus(here, minus(here, control))
    if command in b"Ll":
        line_to(builder, point(origin, a))
    elif command in b"Cc":
        control = point(origin, a + 2)
        cubic_to(builder, point(origin, a), control, point(origin, a + 4))
    elif command in b"Ss":
        control = point(origin, a)
        cubic_to(builder, mirrored if previous in b"CcSs" else here, control, point(origin, a + 2))
    elif command in b"Qq":
        control = point(origin, a)
        quadratic_to(builder, control, point(origin, a + 2))
    elif command in b"Tt":
        control = mirrored if previous in b"QqTt" else here
        quadratic_to(builder, control, point(origin, a))
    elif command in b"Hh":
        line_to(builder, vec(origin.x + a[0], here.y))
    elif command in b"Vv":
        line_to(builder, vec(here.x, origin.y + a[0]))
    elif command in b"Aa":
        arc_to(builder, vec(a[0], a[1]), a[2], a[3] != 0, a[4] != 0, point(origin, a + 5))
    elif command in b"Mm":
        move_to(builder, point(origin, a))
    else:
        close_path(builder)
    return control


cdef inline Vec point(Vec origin, const double* xy) noexcept nogil:
    return vec(origin.x + xy[0], origin.y + xy[1])


def parse_points(str points not None, bint closed):
    """Return the polyline or polygon up to the first error, and that error's offset or None."""
    cdef Text text
    cdef Builder builder = new_builder()
    cdef bint complete
    points = open_text(points, &text)
    if text.end - text.start < LONG_TEXT:
        complete = scan_points(&text, &builder)
    else:
        with nogil:
            complete = scan_points(&text, &builder)
    if closed:
        close_path(&builder)
    return finish(&builder), None if complete else text.at - text.start


cdef bint scan_points(Text* text, Builder* builder) noexcept nogil:
    cdef double[2] xy
    while text.at < text.end:
        if not scan_arguments(&text.at, c'L', xy):
            return False
        if builder.drawing:
            line_to(builder, vec(xy[0], xy[1]))
        else:
            move_to(builder, vec(xy[0], xy[1]))
        skip_separator(&text.at)
    return True


def parse_numbers(str source not None):
    """Return numbers separated by commas or white space, or None if there is anything else."""
    cdef Text text
    cdef double number
    source = open_text(source, &text)
    numbers = []
    while text.at < text.end:
        if not scan_number(&text.at, &number):
            return None
        numbers.append(number)
        skip_separator(&text.at)
    return numbers


def parse_transform(str source not None):
    """Return the product of a `transform` attribute's list, or None if it is malformed."""
    cdef Text text
    cdef double entry
    source = open_text(source, &text)
    matrix = IDENTITY
    while text.at < text.end:
        step = scan_transform(&text.at)
        if step is None:
            return None
        matrix = step if matrix is IDENTITY else multiply(matrix, step)
        skip_separator(&text.at)
    for entry in matrix:
        if not isfinite(entry):
            return None
    return matrix


cdef tuple scan_transform(Cursor* cursor):
    cdef Cursor start = cursor[0]
    while c'a' <= (cursor[0][0] | LOWER_CASE) <= c'z':
        cursor[0] += 1
    cdef bytes name = start[:cursor[0] - start]
    skip_space(cursor)
    if cursor[0][0] != c'(':
        return None
    cursor[0] += 1
    skip_space(cursor)

    cdef double[6] arguments
    cdef int count = 0
    cdef bint comma = False
    while count < 6 and scan_number(cursor, &arguments[count]):
        count += 1
        comma = skip_separator(cursor)
    if comma or cursor[0][0] != c')':
        return None
    cursor[0] += 1
    return transform_matrix(name, arguments, count)


cdef tuple transform_matrix(bytes name, const double* a, int count):
    cdef double cos, sin
    if name == b"translate" and 1 <= count <= 2:
        return (1.0, 0.0, 0.0, 1.0, a[0], a[1] if count == 2 else 0.0)
    if name == b"matrix" and count == 6:
        return (a[0], a[1], a[2], a[3], a[4], a[5])
    if name == b"scale" and 1 <= count <= 2:
        return (a[0], 0.0, 0.0, a[count - 1], 0.0, 0.0)
    if name == b"rotate" and count == 1:
        return rotation(a[0])
    if name == b"rotate" and count == 3:
        cos, sin = rotation(a[0])[:2]
        return (cos, sin, -sin, cos, a[1] - cos * a[1] + sin * a[2], a[2] - sin * a[1] - cos * a[2])
    if name == b"skewX" and count == 1:
        return (1.0, 0.0, slope(a[0]), 1.0, 0.0, 0.0)
    if name == b"skewY" and count == 1:
        return (1.0, slope(a[0]), 0.0, 1.0, 0.0, 0.0)
    return None


cdef inline double slope(double degrees) noexcept nogil:
    return tan(fmod(degrees, 180) * (M_PI / 180))
