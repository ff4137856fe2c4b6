"""Path data, flattening, stroking and dashing: from curves to polygons. Internal."""
