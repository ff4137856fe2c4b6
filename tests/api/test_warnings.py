import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from polygons import svg

import svgfill


def doubtful(number):
    return svg(f'<use href="#absent{number}"/>')


def test_each_thread_hears_only_of_its_own_document():
    def convert(number):
        heard = []
        svgfill.to_png(doubtful(number), on_warning=heard.append)
        return heard

    with ThreadPoolExecutor(4) as pool:
        for number, [warning] in enumerate(pool.map(convert, range(40))):
            assert isinstance(warning, svgfill.SvgWarning)
            assert f"#absent{number}'" in str(warning)


def test_a_document_keeps_its_warnings():
    with pytest.warns(svgfill.SvgWarning) as issued:
        document = svgfill.load(doubtful(1))
    assert document.warnings == (issued[0].message,)
    assert svgfill.load(svg("")).warnings == ()


def test_a_document_pickles_without_its_callback():
    document = svgfill.load(doubtful(1), on_warning=lambda warning: None)
    [warning] = pickle.loads(pickle.dumps(document)).warnings
    assert "#absent1" in str(warning)


def test_the_callback_may_raise():
    def refuse(warning):
        raise warning

    with pytest.raises(svgfill.SvgWarning, match="absent"):
        svgfill.load(doubtful(1), on_warning=refuse)
    with pytest.raises(TypeError, match="on_warning must be callable"):
        svgfill.load(svg(""), on_warning=[])
