"""The names, arguments, options and flags of 0.1.0. Later releases may only add to them."""

import dataclasses
import importlib
import inspect
import pickle
import subprocess
import sys
from importlib.metadata import entry_points

import pytest

import svgfill

SVG = b"""<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2">
    <path id="p" d="M0 0H2V2"/></svg>"""
NAMES = {
    "svgfill": """BackendError Document LimitError Limits ParseError Polygon PolygonArray Result
        Stats SvgWarning SvgfillError backends convert_many labels load paint render spans to_image
        to_png""",
    "svgfill.backends": "Backend failures get hookimpl names",
    "svgfill.compat": "cairosvg",
    "svgfill.compat.cairosvg": "svg2png",
    "svgfill.testing": "BackendMismatch Comparison ReferenceMatcher check_backend compare_images",
}
GRID = "width height transform backend"
# Before the star, the parameters that may be given by position.
PARAMETERS = {
    "svgfill:Document.bbox": "self id *",
    "svgfill:Document.to_png": "self output *",
    "svgfill:LimitError": "message limit *",
    "svgfill:ParseError": "message line column *",
    "svgfill:Polygon": "rings fill_rule color * id",
    "svgfill:PolygonArray": "points ring_offsets polygon_offsets * fill_rule",
    "svgfill:Result": "source output png error warnings *",
    "svgfill:convert_many": "jobs executor * in_flight",
    "svgfill:labels": f"shapes * {GRID} threads",
    "svgfill:load": "source *",
    "svgfill:paint": f"shapes * {GRID} threads colors background antialias",
    "svgfill:render": "source *",
    "svgfill:spans": f"shape * {GRID}",
    "svgfill:to_image": "source *",
    "svgfill:to_png": "source output *",
    "svgfill.backends:get": "name *",
    "svgfill.testing:BackendMismatch": "message polygon rows *",
    "svgfill.testing:Comparison": "actual expected tolerance max_pixels *",
    "svgfill.testing:check_backend": "backend * polygons seed",
    "svgfill.testing:compare_images": "actual expected * tolerance max_pixels",
    "svgfill.compat.cairosvg:svg2png": """bytestring * file_obj url dpi parent_width parent_height
        scale unsafe background_color negate_colors invert_images write_to output_width
        output_height""",
}
LOAD_OPTIONS = """stylesheet color fonts system_fonts font_family font_size generic_families
    languages resources limits strict"""
VIEW_OPTIONS = "width height scale dpi element crop"
DRAW_OPTIONS = f"{VIEW_OPTIONS} background antialias backend threads progress stats"
LIMITS = """input_bytes gzip_ratio entity_bytes depth elements points css_steps css_value_bytes
    image_pixels canvas_pixels natural_pixels load_work paint_work filter_bytes filter_work
    seconds"""
FLAGS = {
    "svgfill": """-o --output -f --format --compression --quality -j --jobs -w --width -h --height
        -z --zoom --scale -d --dpi -i --export-id --element --crop --no-crop -b --background
        --antialias --backend --threads -s --stylesheet --color -l --languages --fonts
        --no-system-fonts --skip-system-fonts --font-family --font-size --generic-family
        --resources --no-resources --limit --strict -q --quiet --stats --explain --query-all
        --list-fonts --list-backends --version --help""",
    "svgfill-compare": """--tolerance --max-pixels --report --width --height --background --font
        --no-system-fonts""",
}


def defaults(names):
    return dict.fromkeys(names.split())


@pytest.mark.parametrize("package", NAMES)
def test_names(package):
    module = importlib.import_module(package)
    for name in NAMES[package].split():
        assert name in module.__all__
        assert getattr(module, name) is not None


@pytest.mark.parametrize("address", PARAMETERS)
def test_parameters(address):
    package, _, path = address.partition(":")
    function = importlib.import_module(package)
    for name in path.split("."):
        function = getattr(function, name)
    positional, keywords = (part.split() for part in PARAMETERS[address].split("*"))
    signature = inspect.signature(function)
    assert list(signature.parameters)[: len(positional)] == positional
    signature.bind(*positional, **dict.fromkeys(keywords))


def test_options():
    document = svgfill.load(SVG, **defaults(LOAD_OPTIONS))
    both = defaults(f"{LOAD_OPTIONS} {DRAW_OPTIONS}")
    assert svgfill.render(SVG, **both).shape == (2, 4, 4)
    assert svgfill.to_image(SVG, **both).mode == "RGBA"
    assert svgfill.to_png(SVG, compression=None, **both) == document.to_png()
    assert document.render(**defaults(DRAW_OPTIONS)).shape == (2, 4, 4)
    assert len(document.polygons(**defaults(VIEW_OPTIONS))) == len(document.paths()) == 1
    assert (document.size, document.ids(), document.bbox("p")) == ((4, 2), ["p"], (0, 0, 2, 2))


def test_a_document_pickles():
    document = svgfill.load(SVG)
    assert pickle.loads(pickle.dumps(document)).to_png() == document.to_png()


def test_a_result_unpacks_into_five():
    source, output, png, error, warnings = next(iter(svgfill.convert_many([SVG])))
    assert (source, output, png, error, list(warnings)) == (
        SVG,
        None,
        svgfill.to_png(SVG),
        None,
        [],
    )


def test_limits():
    limits = dataclasses.replace(svgfill.Limits(), **dict.fromkeys(LIMITS.split(), 7))
    assert {getattr(limits, name) for name in LIMITS.split()} == {7}


@pytest.mark.parametrize("command", FLAGS)
def test_flags(command):
    script = entry_points(group="console_scripts")[command]
    code = f"from {script.module} import {script.attr}; {script.attr}(['--help'])"
    shown = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert set(FLAGS[command].split()) <= set(shown.replace(",", " ").split())
