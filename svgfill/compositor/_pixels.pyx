"""Holds the vector loops over rows of pixels, for every module that cimports them."""

cdef extern from "svgfill/compositor/_pixels.h":
    const PixelLoops pixel_loops_baseline
    const PixelLoops* chosen_loops "CHOOSE_LOOPS(pixel_loops)"

pixel_loops[0], pixel_loops[1] = pixel_loops_baseline, chosen_loops[0]
