"""SVG's mixed-case names, which trips through HTML tools put in lower case."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.markup._tree import SVG_NAMESPACE, Tree

if TYPE_CHECKING:
    from svgfill._base.report import Reporter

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

_TAGS = {name.lower(): name for name in _MIXED_TAGS.split()}
_ATTRIBUTES = {name.lower(): name for name in _MIXED_ATTRIBUTES.split()}
_LOWERED = frozenset({*_TAGS, *_ATTRIBUTES})
_INTACT = frozenset(_ATTRIBUTES.values())
_ENOUGH_INTACT = 8


def has_lowered_names(tree: Tree) -> bool:
    """Look for lost capitals in the few elements that would show them.

    A tool that lowers names lowers them all, so a number of intact ones settles the question.
    """
    if _LOWERED.isdisjoint(tree.names):
        return False
    intact = 0
    for element in tree.with_tags(*_TAGS, *_TAGS.values(), *_TAGS_WITH_MIXED_ATTRIBUTES.split()):
        names = element.attributes
        if element.tag in _TAGS or not _ATTRIBUTES.keys().isdisjoint(names):
            return True
        intact += not _INTACT.isdisjoint(names)
        if intact == _ENOUGH_INTACT:
            break
    return False


def restore_case(tree: Tree, reporter: Reporter) -> None:
    """Respell names such as `viewbox`, unless the element has the right one as well."""
    repairs: dict[str, int] = {}
    for element in tree.root.subtree():
        if element.namespace != SVG_NAMESPACE:
            continue
        if element.tag in _TAGS:
            element.tag = _TAGS[element.tag]
            repairs.setdefault(element.tag, element.line)
        for name, value in element.attributes.items():
            if name in _ATTRIBUTES and element.get(_ATTRIBUTES[name]) is None:
                element.set(name, None)
                element.set(_ATTRIBUTES[name], value)
                repairs.setdefault(_ATTRIBUTES[name], element.line)
    if repairs:
        line = next(iter(repairs.values()))
        reporter.warn(f"names in lower case were read as {', '.join(repairs)}", line)
