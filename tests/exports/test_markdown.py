import re
from xml.etree import ElementTree

import simplex_widgets as sw


def test_it_holds_the_engines_numbers_and_links_its_pictures(tmp_path, walk, latex_tableaux, engine_tableaux):
    text = sw.export(walk, tmp_path / "week 3.md").read_text(encoding="utf-8")
    assert latex_tableaux(text) == engine_tableaux(walk)
    linked = set(re.findall(r"\]\(([\w.-]+)\)", text))
    assert linked == {path.name for path in tmp_path.iterdir()} - {"week 3.md"}
    assert {ElementTree.parse(tmp_path / name).getroot().tag for name in linked} == {"{http://www.w3.org/2000/svg}svg"}


def test_names_are_text(tmp_path, awkward_names):
    text = sw.export(awkward_names, tmp_path / "notes.md", pace="brief", title="*木材*").read_text(encoding="utf-8")
    assert all(name in text for name in (r"# \*木材\*", r"R\&D\_50%", r"\<b\> enters", r"\$x enters"))
    assert "<b>" not in text
    assert "<i>" not in text


def test_what_no_page_holds_still_has_a_format(tmp_path, dense, latex_tableaux, engine_tableaux):
    walk = sw.Walk(dense(3, 60)).run()
    text = sw.export(walk, tmp_path / "notes.md", pace="brief").read_text(encoding="utf-8")
    assert latex_tableaux(text) == engine_tableaux(walk)
