"""Paints all the polygons that cross a scanline into one canvas, band by band. Internal."""
