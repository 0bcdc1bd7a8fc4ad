"""The pictures in a browser: on a bare page, in JupyterLab, untrusted, and in nbconvert's HTML."""

import random
from pathlib import Path

import nbformat
import pytest

from tests.kernel.page import Page
from tests.naive.stories import invent
from tests.views.viewing import FACTORIAL, LESSONS, pictured, started

expect = pytest.importorskip("playwright.sync_api").expect

HOSTILE = "</script><img src=x onerror=alert(1)> $x$"
LOOP = "var i = 0;\nwhile (i < 2) {\n  print(i);\n  i = i + 1;\n}"


@pytest.fixture
def show(page):
    """Put steppers on a page that must neither fail nor fetch anything, and give the first."""
    troubles = []
    page.on("pageerror", lambda error: troubles.append(error.stack))
    page.on("request", lambda request: troubles.append(request.url))

    def put(session, *texts, stdin=None):
        pictures = [pictured("trace", session, text, stdin).data["text/html"] for text in texts]
        page.set_content("<!doctype html>" + "".join(pictures))
        return page.locator(".mk-live").first

    yield put
    assert troubles == []


def go_to(stepper, code):
    for _ in range(int(stepper.get_by_role("slider").get_attribute("max"))):
        stepper.press("ArrowRight")
        if stepper.locator(".mk-what").inner_text() == code:
            return
    pytest.fail(f"no step says {code}")


def texts(stepper, selector):
    return [" ".join(text.split()) for text in stepper.locator(selector).all_inner_texts()]


def saved_notebook(language, **cells):
    """A notebook with one cell for each view, as a kernel would have left it."""
    notebook = nbformat.v4.new_notebook()
    notebook.metadata.kernelspec = {"name": language, "display_name": language}
    for view, text in cells.items():
        output = nbformat.v4.new_output(
            "display_data", pictured(view, started(language), text).data
        )
        notebook.cells.append(nbformat.v4.new_code_cell(text, outputs=[output]))
    return notebook


def test_buttons_slider_and_keys_go_forward_and_back(show):
    stepper = show(started("minielixir"), LESSONS["minielixir"])
    counter, output = stepper.locator(".mk-counter"), stepper.locator(".mk-output")
    stepper.get_by_role("button", name="Next").click(click_count=4)
    assert counter.inner_text() == "Step 4 of 14"
    stepper.get_by_role("button", name="Back").click()
    assert texts(stepper, "mark") == ["twice = fn x -> show() end"]
    stepper.get_by_role("button", name="Last step").click()
    assert (counter.inner_text(), output.inner_text()) == ("Step 14 of 14", "2\n")
    stepper.get_by_role("slider").fill("4")
    assert (texts(stepper, "mark"), output.inner_text()) == (["twice"], "")
    for key, step in [("ArrowRight", 5), ("PageUp", 4), ("Shift+ArrowRight", 13), ("Home", 0)]:
        stepper.page.keyboard.press(key)
        assert counter.inner_text() == f"Step {step} of 14"


def test_a_search_shows_the_scopes_passed_the_answer_and_what_it_hides(show):
    stepper = show(started("minielixir"), LESSONS["minielixir"])
    go_to(stepper, "x → 2")
    assert texts(stepper, ".mk-passed .mk-title") == ["show"]
    assert texts(stepper, ".mk-found .mk-title, .mk-answer") == ["twice", "x 2"]
    assert texts(stepper, ".mk-hidden") == ["x 1 hidden"]
    assert texts(stepper, "mark, .mk-bubble") == ["x", "2"]
    assert stepper.locator(".mk-search").count() == 1


def test_a_parameter_is_skipped(show):
    stepper = show(started("bpl"), LESSONS["bpl"])
    go_to(stepper, "x → 5")
    assert texts(stepper, ".mk-skipped .mk-title, .mk-private") == ["scale", "x 50 parameter"]
    assert texts(stepper, ".mk-found .mk-title") == ["main"]


def test_a_closure_keeps_its_scope_and_its_caller_is_out_of_reach(show):
    stepper = show(started("advcalc"), LESSONS["advcalc"])
    go_to(stepper, "rate → 0.25")
    assert texts(stepper, ".mk-kept .mk-title") == ["tax", "{ }"]
    assert texts(stepper, ".mk-unreachable .mk-title") == ["bill"]
    assert stepper.locator(".mk-closure").count() == 2


def test_contexts_in_portuguese(show):
    stepper = show(started("le2", locale="pt"), LESSONS["le2"])
    go_to(stepper, "x → 10")
    assert texts(stepper, ".mk-context, .mk-hidden") == ['[("x", 10)]', "x 2 oculto"]
    assert stepper.get_by_role("button", name="Avançar").is_visible()


def test_two_variables_point_to_one_list(show):
    stepper = show(started("minidart"), LESSONS["minidart"])
    go_to(stepper, "a, b → [9, 2]")
    assert texts(stepper, ".mk-binding") == ["a #1", "b #1", "c #2 final var"]
    assert texts(stepper, ".mk-collection") == ["list #1 0 9 1 2", "list #2 0 1 1 2"]
    assert texts(stepper, ".mk-item.mk-changed") == ["0 9"]


def test_an_error_in_an_earlier_cell_is_marked_there_even_after_emoji(show):
    stepper = show(started("minielixir", 'f = fn -> "😀😀" <> 1 end'), 'puts("😀") f()')
    stepper.press("End")
    assert texts(stepper, ".mk-source-name") == ["[1]", "this cell"]
    assert texts(stepper, "mark, .mk-what") == ["01: Operação inválida", "<>"]


def test_a_deep_stack_is_folded_and_the_cut_is_announced(show):
    stepper = show(started("advcalc"), "def f(n) = if n = 500 then x else f(n + 1)\nf(1)")
    stepper.press("End")
    assert texts(stepper, ".mk-fold") == ["165 more scopes", "325 scopes not recorded"]
    assert "cut at 1,000 steps" in stepper.locator(".mk-notice").inner_text()


def test_ten_calls_are_not_folded_and_empty_blocks_are_small(show, page):
    page.set_viewport_size({"width": 850, "height": 600})
    stepper = show(started("minielixir"), FACTORIAL.format(10))
    go_to(stepper, "if")
    assert texts(stepper, ".mk-scope:not(.mk-small) .mk-title")[1:] == [
        f"fat#{n + 1}" for n in range(10)
    ]
    assert stepper.locator(".mk-small").count() == 10
    assert stepper.locator(".mk-scopes").evaluate("pane => pane.scrollHeight <= pane.clientHeight")


def test_a_fold_opens_and_stays_open(show):
    stepper = show(started("minielixir"), FACTORIAL.format(20))
    stepper.get_by_role("slider").fill("158")
    stepper.get_by_role("button", name="20 more scopes").click()
    stepper.page.keyboard.press("ArrowLeft")
    assert stepper.locator(".mk-counter").inner_text().startswith("Step 157")
    assert texts(stepper, ".mk-binding")[1:] == [
        *(f"n {n} hidden" for n in range(20, 1, -1)),
        "n 1",
    ]
    stepper.get_by_role("button", name="Show all").click()
    assert stepper.locator(".mk-fold").count() == 1


def test_the_badge_is_at_its_expression_and_a_bpl_print_has_none(show):
    stepper = show(started("bpl"), "var n\nvar rest\nn = 6\nrest = n - 1\nprint(rest)")
    go_to(stepper, "n → 6")
    assert stepper.locator(".mk-now > samp").text_content() == "rest = n6 - 1"
    assert texts(stepper, "mark + .mk-bubble") == ["6"]
    go_to(stepper, "print(rest) → print(5)")
    assert texts(stepper, ".mk-bubble, .mk-fresh") == ["5"]


def test_stepping_by_line_stops_when_each_line_has_done_its_work(show):
    stepper = show(started("minidart"), LOOP)
    stepper.get_by_role("button", name="By line").click()
    seen = []
    for key in ["PageDown"] * 7 + ["PageUp"]:
        stepper.page.keyboard.press(key)
        seen += texts(stepper, ".mk-now .mk-line-number")
    assert "".join(seen) == "12342343"
    assert stepper.locator(".mk-output").inner_text() == "0\n1\n"


def test_a_click_on_a_line_goes_to_the_next_time_that_it_runs(show):
    stepper = show(started("minidart"), LOOP)
    seen = []
    for _ in range(3):
        stepper.locator(".mk-row", has_text="print").click()
        seen += texts(stepper, ".mk-what")
    assert seen == ["i → 0", "i → 1", "i → 0"]
    stepper.page.keyboard.press("ArrowDown")
    assert stepper.locator(".mk-output").inner_text() == "0\n"


def test_a_click_on_a_literal_goes_to_the_step_after_it(show):
    stepper = show(started("minielixir"), FACTORIAL.format(3))
    stepper.locator(".mk-row").nth(2).click()
    assert texts(stepper, ".mk-what, .mk-current .mk-title") == ["if n <= 1 do … end → 1", "fat#3"]


@pytest.mark.parametrize("allowed", [True, False])
def test_full_screen_or_else_the_whole_window(show, page, allowed):
    stepper = show(started("bpl"), LESSONS["bpl"])
    if not allowed:
        page.evaluate("delete Element.prototype.requestFullscreen")
    before, button = stepper.bounding_box(), stepper.get_by_role("button", name="Full screen")
    button.click()
    expect(button).to_have_attribute("aria-pressed", "true")
    assert stepper.bounding_box() == {"x": 0, "y": 0, **page.viewport_size}
    assert stepper.evaluate("live => parseFloat(getComputedStyle(live).fontSize)") > 20
    button.click()
    expect(button).to_have_attribute("aria-pressed", "false")
    assert stepper.bounding_box() == before


def test_compared_runs_step_together_and_jump_to_where_they_part(page):
    cell = "%%compare let=sequential,collateral\n%%trace\nlet x = 4 in let x = 5, y = x in y"
    page.set_content(Page("le2").run(cell).displays[0]["text/html"])
    page.get_by_role("button", name="Go there").click()
    assert texts(page, ".mk-what") == ["x → 5", "x → 4"]
    assert texts(page, ".mk-found .mk-title") == ["let#2", "let#1"]
    page.keyboard.press("End")
    assert texts(page, ".mk-what") == ["5", "4"]
    page.keyboard.press("Home")
    assert [count.split(" of ")[0] for count in texts(page, ".mk-count")] == ["Step 0"] * 2


def test_on_paper_a_stepper_is_its_text_form(show, page):
    stepper = show(started("le2"), "1 + 2")
    page.emulate_media(media="print")
    assert stepper.is_hidden() and "1 + 2 → 3" in page.locator("body").inner_text()


def test_pictures_saved_by_the_first_release_are_the_same_beside_new_ones(page):
    saved = nbformat.read(Path(__file__).with_name("saved-by-0.1.0.ipynb"), 4)
    old = [cell.outputs[0].data["text/html"] for cell in saved.cells]
    new = [
        pictured(view, started("minielixir"), LESSONS["minielixir"]).data["text/html"]
        for view in ("tokens", "tree", "trace")
    ]

    def looks(*pictures):
        page.set_content("<!doctype html>" + "".join(f"<section>{p}</section>" for p in pictures))
        for stepper in page.locator(".mk-live:has(input)").all():
            stepper.get_by_role("slider").fill("8")
            assert texts(stepper, ".mk-what, .mk-found .mk-title") == ["x → 2", "twice"]
        page.evaluate("document.activeElement.blur()")
        return page.locator("section").evaluate_all(
            """sections => sections.map(section => [...section.querySelectorAll('*')].map(each => {
                const { color, background, border, display, font } = getComputedStyle(each);
                const { width, height } = each.getBoundingClientRect();
                return [color, background, border, display, font, width | 0, height | 0].join();
            }))"""
        )

    alone = looks(*old) + looks(*new)
    assert looks(*old, *new) == alone
    assert looks(*new, *old) == alone[3:] + alone[:3]


def test_steppers_on_one_page_are_independent(show, page):
    show(started("le2"), "1 + 2", "3 * 4 * 5")
    page.locator(".mk-live").last.press("End")
    assert texts(page, ".mk-counter") == ["Step 0 of 2", "Step 3 of 3"]


@pytest.mark.parametrize("language", LESSONS)
def test_every_step_of_generated_programs_can_be_drawn(show, page, language):
    story = invent(language, random.Random(1))
    cells = [scene.text for scene in story.scenes()[:2]]
    show(started(language, max_steps=40, **story.options), *cells, "", "@", stdin=story.stdin)
    ends = page.locator(".mk-live").evaluate_all(
        """steppers => steppers.map(stepper => {
            for (let step = 0; step < 40; step++) stepper.querySelector('.mk-forward').click();
            return stepper.querySelector('.mk-stage').dataset.kind;
        })"""
    )
    assert len(ends) == len(cells) + 2 and set(ends) == {"end", "error"}


def test_in_jupyterlab_keys_step_and_leave_the_notebook_alone(lab):
    program = f"var a$ = ['{HOSTILE}'], $b = a$;\nprint($b[0]);"
    lab.new_notebook("minidart", f"%%tokens\n{program}", f"%%trace\n{program}", f"%%ast\n{program}")
    tokens, output, tree = (lab.run_cell(index) for index in range(3))
    expect(tokens.locator("tbody tr")).to_have_count(20)
    expect(tree.locator(".mk-view svg")).to_be_visible()
    expect(tree.locator(".mk-plain")).to_be_hidden()
    stepper = output.locator(".mk-live")
    stepper.get_by_role("button", name="Next").click()
    for key in ["ArrowDown", "ArrowDown", "ArrowUp", "Enter", "Space"]:
        lab.page.keyboard.press(key)
    expect(stepper.locator(".mk-counter")).to_have_text("Step 4 of 7")
    lab.page.keyboard.press("End")
    assert stepper.locator(".mk-output").inner_text() == f"{HOSTILE}\n"
    notebook = "jupyterapp.shell.currentWidget.content"
    assert lab.page.evaluate(f"[{notebook}.activeCellIndex, {notebook}.mode]") == [1, "command"]
    assert lab.page.locator("[data-picture] :is(img, mjx-container)").count() == 0

    def colour():
        return stepper.locator(".mk-keyword").first.evaluate("word => getComputedStyle(word).color")

    light = colour()
    lab.theme("dark")
    assert colour() != light


def test_an_untrusted_notebook_shows_the_text_forms(lab):
    name, lesson = lab.server.new_name(".ipynb"), LESSONS["bpl"]
    nbformat.write(saved_notebook("bpl", tree=lesson, trace=lesson), lab.server.root / name)
    lab.open(name)
    expect(lab.cell(1).locator(".jp-OutputArea-output")).to_contain_text(
        "The parameter `x` of `scale` is skipped."
    )
    # Even beside a trusted tree, whose styles apply to the whole page.
    html = pictured("tree", started("le2"), "1").data["text/html"]
    lab.cell(1).evaluate("(cell, html) => cell.insertAdjacentHTML('beforeend', html)", html)
    outline = lab.cell(0).locator(".jp-OutputArea-output").inner_text()
    assert outline.startswith("program  <funcs>\n├─ function show()")


def test_nbconverts_html_works_with_no_kernel_and_no_network(page):
    from nbconvert import HTMLExporter

    lesson = LESSONS["le2"]
    notebook = saved_notebook("le2", tokens=lesson, tree=lesson, trace=lesson)
    page.route("**/*", lambda route: route.abort())
    page.set_content(HTMLExporter().from_notebook_node(notebook)[0])
    assert page.locator(".mk-view svg").bounding_box()["width"] > 200
    page.get_by_role("button", name="Last step").click()
    assert texts(page, ".mk-what") == ["22"]
