"""The one table of CSS properties, in sections. `Style` has an attribute for each.

`Style.stroke_width` is the property, and `style.stroke_width` its value on an element.
"""
