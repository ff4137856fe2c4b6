"""Reading a document and converting it to a scene."""

# Markup, charged to `load_work`.
UNZIPPED_BYTE = 25
UNZIPPED_ELEMENT = 7000
"""What gzip data will cost to convert, since its size as stored says little about that."""
NAMESPACE_BYTE = 20
"""Each name in a foreign namespace holds a copy of its address."""

# Style sheets, charged to `load_work`.
RULE = 5000
SHEET_BYTE = 3
SELECTOR = 3000
DECLARATION = 3000
TOKENIZED_BYTE = 3000
"""Of a selector or a condition that has to go through tinycss2."""

# Style sheets, in `css_steps`. A step is one test of a selector against an element.
IMPORT_STEPS = 500
IMPORTED_BYTE_STEPS = 2
NESTED_SELECTOR_BYTE_STEPS = 4
LONG_VALUE_BYTE_STEPS = 2
LONG_SELECTOR_BYTE_STEPS = 40
"""No deadline is checked while cssselect2 reads one."""
COMPOUND_STEPS = 2
NEIGHBOUR_STEPS = 2
POSITION_STEPS = 12
SUBSTITUTION_STEPS = 4
ITEMS_PER_STEP = 8
"""Of work that only copies: rules merged, keys of ancestors."""
SUBSTITUTED_BYTES_PER_STEP = 4

# Elements that are read again through a reference, charged to `load_work`.
COPIED_ELEMENT = 5000
COPIED_ATTRIBUTE = 300
COPIED_BYTE = 300
COPIED_OUTLINE_BYTE = 10
"""Of outlines and links, which are looked up rather than parsed again."""
COPIED_EFFECTS = 20_000
RESTYLED_ELEMENT = 9600
"""A copy in a new style has to be converted again, and a few lines can ask for any number."""
PICTURE = 60_000
PICTURE_ELEMENT = 300
"""An SVG image is converted again for each fragment, and for each size if it has none itself."""
CONTEXT_PAINTED_NODE = 7200
SETTLED_NODE = 7200
"""One that is copied for a non-scaling stroke in a pattern, in a marker or with markers."""
SETTLED_CHILD = 200
SETTLED_SEGMENT = 60
MARKER = 3000
MARKED_VERTEX = 300

# Measuring, charged to `load_work`.
MEASURED_NODE = 3000
BOUNDED_SEGMENT = 60
BOUNDED_STROKED_SEGMENT = 10_000
SEGMENT_LENGTH = 7000

# Things that count as several `elements`.
NESTED_USE_ELEMENTS = 3
LINEAR_LIGHT_STOP_ELEMENTS = 512
DASHES_PER_ELEMENT = 4

# Filter markup, charged to `filter_work`.
FILTER_ELEMENT = 10_000
FILTER_FUNCTION = 30_000
INHERITED_PRIMITIVE = 200
NUMBER_LIST_BYTE = 100
