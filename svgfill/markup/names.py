"""SVG's namespaces and mixed-case names, which trips through HTML tools put in lower case."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from lxml.etree import _Element

    from svgfill._base.report import Reporter

SVG_NAMESPACE = "http://www.w3.org/2000/svg"
XLINK_NAMESPACE = "http://www.w3.org/1999/xlink"
XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml"
SVG = f"{{{SVG_NAMESPACE}}}"
SVG_ROOT = SVG + "svg"

_MIXED_TAGS = """
    clipPath feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix
    feDiffuseLighting feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG
    feFuncR feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset fePointLight
    feSpecularLighting feSpotLight feTile feTurbulence flowDiv flowLine flowPara flowRegion
    flowRoot flowSpan foreignObject linearGradient radialGradient textPath
"""
_MIXED_ATTRIBUTES = """
    baseFrequency clipPathUnits diffuseConstant edgeMode filterUnits gradientTransform
    gradientUnits kernelMatrix kernelUnitLength lengthAdjust limitingConeAngle markerHeight
    markerUnits markerWidth maskContentUnits maskUnits numOctaves pathLength patternContentUnits
    patternTransform patternUnits pointsAtX pointsAtY pointsAtZ preserveAlpha preserveAspectRatio
    primitiveUnits refX refY requiredExtensions requiredFeatures specularConstant specularExponent
    spreadMethod startOffset stdDeviation stitchTiles surfaceScale systemLanguage tableValues
    targetX targetY textLength viewBox xChannelSelector yChannelSelector
"""
_TAGS_WITH_MIXED_ATTRIBUTES = "filter image marker mask pattern svg symbol text tspan view"

_TAGS = {SVG + name.lower(): SVG + name for name in _MIXED_TAGS.split()}
_ATTRIBUTES = {name.lower(): name for name in _MIXED_ATTRIBUTES.split()}
_INTACT = frozenset(_ATTRIBUTES.values())
_ENOUGH_INTACT = 8
_TELLTALES = frozenset(
    [*_TAGS, *_TAGS.values(), *(SVG + name for name in _TAGS_WITH_MIXED_ATTRIBUTES.split())]
)
# From this many bytes on, it pays to have lxml pick out the telltale elements.
_LARGE_FILE = 20_000


def source_line(element: _Element) -> int | None:
    return cast("int | None", element.sourceline)


def has_lowered_names(root: _Element, size: int) -> bool:
    """Look for lost capitals in the few elements that would show them.

    A tool that lowers names lowers them all, so a number of intact ones settles the question.
    """
    lowered, intact = _ATTRIBUTES.keys(), 0
    for element in root.iter(*_TELLTALES) if size > _LARGE_FILE else root.iter():
        if (tag := element.tag) in _TELLTALES:
            names = element.keys()
            if tag in _TAGS or not lowered.isdisjoint(names):
                return True
            intact += not _INTACT.isdisjoint(names)
            if intact == _ENOUGH_INTACT:
                break
    return False


def restore_case(root: _Element, reporter: Reporter) -> None:
    """Respell names such as `viewbox`, unless the element has the right one as well."""
    repairs: dict[str, int | None] = {}
    for element in root.iter(SVG + "*"):
        if element.tag in _TAGS:
            element.tag = _TAGS[element.tag]
            repairs.setdefault(element.tag.removeprefix(SVG), source_line(element))
        for name in [str(key) for key in element.attrib if key in _ATTRIBUTES]:
            if element.get(_ATTRIBUTES[name]) is None:
                element.set(_ATTRIBUTES[name], element.attrib.pop(name, ""))
                repairs.setdefault(_ATTRIBUTES[name], source_line(element))
    if repairs:
        line = next(iter(repairs.values()))
        reporter.warn(f"names in lower case were read as {', '.join(repairs)}", line)
