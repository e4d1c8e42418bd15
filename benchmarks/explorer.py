"""One pivot in the explorer: in Python, and from click to paint in JupyterLab."""

import io
import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from hosts import CHROMIUM_NAMES, QUIET_FLAGS, host
from playwright.sync_api import sync_playwright

import simplex_widgets as sw

from .measuring import Row, program, require_agreement, timed, within, yes_or_no

# The explorer's own resolution.
DPI = 200
EMPTY_WIDGET = """
import ipywidgets
button, count = ipywidgets.Button(description="Empty"), ipywidgets.Label("0")
button.on_click(lambda _: setattr(count, "value", str(int(count.value) + 1)))
display(sw.explore(sw.examples.wyndor), ipywidgets.HBox([button, count.add_class("count")]))
"""
# From a click until the frame after `watched` has changed and any new picture is decoded.
CLICK_TO_PAINT = """async ([label, selector]) => {
    const watched = document.querySelector(selector);
    const button = [...document.querySelectorAll("button")].find((one) => one.textContent.trim() === label);
    const everything = { attributes: true, childList: true };
    const changed = new Promise((done) => new MutationObserver(done).observe(watched, everything));
    const start = performance.now();
    button.click();
    await changed;
    await watched.decode?.();
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return (performance.now() - start) / 1000;
}"""


def _pivot_and_fresh_figure(problem: sw.LinearProgram) -> tuple[float, float]:
    """Medians over every pivot of the problem, each time in a new explorer so that no frame is one seen before."""
    pairs = []
    for _ in range(7):
        explorer = sw.explore(problem)
        while not explorer.walk.status:
            before = explorer._board.widget.view["picture"]
            pivot, fresh = timed(
                explorer._controls.step.click,
                lambda walk=explorer.walk: sw.plot(walk).savefig(io.BytesIO(), format="png", dpi=DPI),
                repeats=1,
            )
            require_agreement(explorer._board.widget.view["picture"] != before, "whether the picture moved")
            pairs.append((pivot.seconds, fresh.seconds))
        explorer.close()
    ours, theirs = zip(*pairs, strict=True)
    return statistics.median(ours), statistics.median(theirs)


def pivots() -> Iterator[Row]:
    for size, problem, target in (("two", sw.examples.wyndor, 1 / 3), ("three", sw.examples.klee_minty, 1)):
        ours, theirs = _pivot_and_fresh_figure(problem)
        yield within(f"explorer pivot, {size} variables", ours, "a fresh figure", theirs, target)


def click_to_paint() -> Iterator[Row]:
    chromium, pivot_times, empty_times = program(*CHROMIUM_NAMES), [], []
    with tempfile.TemporaryDirectory() as folder, host("jupyterlab", Path(folder)) as lab, sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=chromium, args=QUIET_FLAGS).new_page()
        page.set_viewport_size({"width": 1400, "height": 1200})
        lab.open(page, EMPTY_WIDGET, ready=".sw-frame img")

        def click(label: str, watched: str) -> float:
            page.wait_for_timeout(400)
            return page.evaluate(CLICK_TO_PAINT, [label, watched])

        for _ in range(10):
            pivot_times += [click("Step", ".sw-frame img") for _ in range(2)]
            require_agreement(page.get_by_role("status").text_content() == "Optimal: z = 36", "the verdict on screen")
            empty_times += [click("Empty", ".count") for _ in range(2)]
            click("Reset", ".sw-frame img")
    ours, theirs = statistics.median(pivot_times), statistics.median(empty_times)
    row = within("click to paint in JupyterLab", ours, "an empty widget", theirs, 2)
    yield row._replace(target=f"{row.target}, or under 100 ms", met=yes_or_no(ours <= 2 * theirs or ours < 0.1))
