"""From characters to clusters of glyphs, with HarfBuzz.

Text is laid out along a line that runs from left to right, with y pointing down. Vertical text
is such a line turned a quarter turn, on which the upright glyphs lie turned back.
"""

cimport cython

from svgfill.geometry._types cimport Affine, compose
from svgfill.text._clusters cimport Cluster, Glyph, Run, new_cluster, new_run
from svgfill.text._segments cimport Item, itemize, new_item

import re

import uharfbuzz as hb

from svgfill._base.prices.text import SHAPING_ITEM
from svgfill.fonts.font import EM
from svgfill.text import characters

cdef enum:
    CONTEXT = 5  # how many characters on each side of an item HarfBuzz looks at to join letters

cdef double SMALL_CAPS_SCALE = 0.7
cdef str WORD_SEPARATORS = " \xa0\u1361\U00010100\U00010101\U0001039f\U0001091f"
cdef object BLANK = re.compile(f"[\x00-\x1f\x7f-\x9f\u2028\u2029{characters.OBJECT}]")

# How the glyphs of an item are set, in user units.
cdef struct Setting:
    double scale
    double middle  # the height of the font's central baseline
    double centre  # where that of the look's first font lies, downwards


@cython.boundscheck(True)
cpdef list shape(
    str text, list looks, list levels, breaks=(), bint vertical=False, bint rigid=False
):
    """Return the clusters in reading order.

    `looks` and `levels` have an entry for each character. Nothing joins across `breaks`.
    `rigid` promises that nothing will move or paint part of the text between two breaks, so
    that one cluster may hold many letters.
    """
    cdef list clusters = []
    cdef Py_ssize_t start = 0, end, first, last
    cdef Item item
    cdef int level
    for end in sorted({len(text), *breaks}):
        piece, first = text[start:end], start
        while first < end:
            last = run_end(looks, levels, first, end)
            look, level = looks[first], levels[first] if levels else 0
            for item in itemize(text[first:last], look, vertical):
                look.budget.spend("load_work", SHAPING_ITEM, "shaping text")
                buffer = shape_item(piece, first - start, item, look, level)
                clusters += read_clusters(buffer, first, item, look, level, rigid)
                first += item.length
        start = end
    add_spacing(text, looks, clusters)
    return clusters


@cython.boundscheck(True)
cdef Py_ssize_t run_end(list looks, list levels, Py_ssize_t start, Py_ssize_t end) except -1:
    """Find where the direction changes, or the look does in a way that matters to HarfBuzz."""
    cdef Py_ssize_t index
    for index in range(start + 1, end):
        look, previous = looks[index], looks[index - 1]
        if look is not previous and look.key != previous.key:
            return index
        if levels and levels[index] != levels[index - 1]:
            return index
    return end


cdef object shape_item(str text, Py_ssize_t start, Item item, look, int level):
    cdef Py_ssize_t before = min(start, CONTEXT)
    text = text[start - before:start + item.length + CONTEXT]
    if item.small_caps:
        text = "".join([char.upper()[0] for char in list(text)])
    buffer = hb.Buffer()
    # Control characters become zero-width spaces, which HarfBuzz draws as nothing.
    buffer.add_str(BLANK.sub("\u200b", text), before, item.length)
    buffer.direction = "ttb" if item.upright else "rtl" if level % 2 else "ltr"
    buffer.script = item.script
    buffer.language = look.language or "und"
    hb.shape(item.font.shaper, buffer, look.features)
    return buffer


cdef Setting setting_of(Item item, look) except *:
    cdef double size = look.size_in(item.font)
    if item.small_caps:
        size *= SMALL_CAPS_SCALE
    cdef Setting setting = Setting(size / <double>EM, 0, 0)
    if item.centred:
        setting.middle = (item.font.metrics.ascent - item.font.metrics.descent) / 2 * size
        setting.centre = (look.descent - look.ascent) / 2
    return setting


@cython.boundscheck(True)
cdef list read_clusters(buffer, Py_ssize_t start, Item item, look, int level, bint rigid):
    cdef list infos = buffer.glyph_infos, positions = buffer.glyph_positions, clusters = []
    cdef Py_ssize_t i, index = start, origin, count = len(infos)
    if not count:
        return clusters
    cdef Setting setting = setting_of(item, look)
    cdef double scale = setting.scale, x, y, x_advance, y_advance
    # In a column, each font's central baseline lies on that of the first font.
    cdef double drop = setting.centre + setting.middle
    # The pen is at `pen` user units plus `units` of the font, which a long cluster adds up exactly.
    cdef double pen = 0, units = 0
    cdef Run run = new_run(item.font, count)
    cdef Cluster cluster = None
    cdef Glyph* glyph
    rigid = rigid and not (item.centred or item.small_caps)
    origin = start - min(infos[0].cluster, infos[count - 1].cluster)
    for i in range(count):
        if not rigid:
            index = origin + <Py_ssize_t>infos[i].cluster
        if cluster is None or cluster.index != index:
            cluster, pen = new_cluster(run, i, index, level), 0
            clusters.append(cluster)
        x, y, x_advance, y_advance = <tuple?>positions[i].position
        glyph = &run.glyphs[i]
        glyph.number = infos[i].codepoint
        if item.upright:
            glyph.placement = upright(item.font.shaper, glyph.number, &setting, pen, x, y)
        else:
            x, y = pen + (units + x) * scale, drop - y * scale
            glyph.placement = Affine(scale, 0, 0, -scale, x, y)
        if rigid:
            units += x_advance
        else:
            pen += (x_advance - y_advance) * scale
        cluster.last, cluster.advance = i + 1, pen + units * scale
    if level % 2 and not item.upright:
        clusters.reverse()
    if item.inverted:
        for cluster in clusters:
            turn_over(cluster, setting.centre)
    return clusters


cdef Affine upright(
    shaper, unsigned int glyph, const Setting* setting, double pen, double x, double y
) except *:
    """Place a glyph of a column, with its own middle on the middle of its advance."""
    cdef double scale = setting.scale, advance = shaper.get_glyph_v_advance(glyph)
    y += <double>shaper.get_glyph_v_origin(glyph)[1]
    cdef double down = setting.middle - advance * scale / 2 - y * scale
    return Affine(0, -scale, -scale, 0, pen + down, setting.centre - x * scale)


cdef void turn_over(Cluster cluster, double centre) noexcept:
    cdef Affine half_turn = Affine(-1, 0, 0, -1, cluster.advance, 2 * centre)
    cdef Glyph* glyphs = cluster.run.glyphs
    cdef Py_ssize_t i
    for i in range(cluster.first, cluster.last):
        glyphs[i].placement = compose(&half_turn, &glyphs[i].placement)


@cython.boundscheck(True)
cdef int add_spacing(str text, list looks, list clusters) except -1:
    cdef Cluster cluster
    for cluster in clusters:
        look = looks[cluster.index]
        if not look.spaced:
            continue
        char = text[cluster.index]
        if look.letter_spacing and cluster.advance and not characters.is_cursive(char):
            cluster.spacing = look.letter_spacing
        if look.word_spacing and char in WORD_SEPARATORS:
            cluster.advance += look.word_spacing
        if look.kerning:
            cluster.advance += look.kerning
    return 0


@cython.boundscheck(True)
cdef int kern_across_faces(str text, list looks, list clusters, set breaks) except -1:
    """Keep the kerning of a pair of letters that differ only in weight.

    CSS Text asks that shaping go on across a change of style where that is possible. No font
    holds a pair from two faces, but the weights of a family kern much alike.
    """
    cdef Cluster left, right
    cdef Py_ssize_t i
    for i in range(1, len(clusters)):
        left, right = clusters[i - 1], clusters[i]
        font = left.run.font
        if font is right.run.font or left.level or right.level or right.index in breaks:
            continue
        look, other = looks[left.index], looks[right.index]
        pair = text[left.index:right.index + 1]
        if (
            len(pair) == 2
            and " " not in pair
            and other.unweighted == look.unweighted
            and other.row_orientation == "sideways"
            and font.covers(pair)
        ):
            left.advance += kerning(pair, font, look) * look.size_in(font) / EM
    return 0


cdef object kerning(str pair, font, look):
    script = characters.script(pair[0]) or "Latn"
    alone = shape_item(pair, 0, new_item(font, script, 1), look, 0).glyph_positions
    paired = shape_item(pair, 0, new_item(font, script, 2), look, 0).glyph_positions
    if alone and len(paired) == len(alone) + 1:  # They did not make a ligature.
        return paired[0].x_advance - alone[0].x_advance
    return 0
