"""CSS images: their syntax, gradients as paints, and the layers of a background or a mask."""
