"""Filling for maps, masks and meshes: values, shares and vertex colours in place of paint."""
