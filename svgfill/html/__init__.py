"""The HTML in a `foreignObject`: elements to boxes, boxes to fragments, fragments to the scene.

`tree` makes the boxes, from the styles that `defaults` and the cascade give. Each kind of box has
a module, and is a subclass of `box.Box`. `painting` walks the fragments. What only SVG can do is
asked of a `page.Host`.
"""
