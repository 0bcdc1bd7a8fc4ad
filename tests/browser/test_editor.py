"""The editor extension, in a real JupyterLab and Notebook 7."""

import shutil
from pathlib import Path

import pytest
from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Keyword, Name, Number, Operator, String

from minilangs import registry
from tests.browser.lab import Lab, leave_out_extensions
from tests.lexers.samples import SAMPLES

expect = pytest.importorskip("playwright.sync_api").expect

NOTEBOOKS = Path(__file__).parents[2] / "notebooks" / "en"
THEME_COLOURS = {
    String.Symbol: "atom",
    String: "string",
    Keyword: "keyword",
    Name.Builtin: "builtin",
    Number: "number",
    Operator: "operator",
    Comment: "comment",
}

# Gives each character that is not a space, with the names of the theme's colours that it has.
COLOURED = """(editor, names) => {
    const swatch = editor.parentElement.appendChild(document.createElement('i'));
    const colours = names.map(name => {
        swatch.style.color = `var(--jp-mirror-editor-${name}-color)`;
        return getComputedStyle(swatch).color;
    });
    swatch.remove();
    const found = [], texts = document.createTreeWalker(editor, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
        const { color } = getComputedStyle(texts.currentNode.parentElement);
        for (const char of texts.currentNode.data.replace(/\\s/g, ''))
            found.push([char, names.filter((_, index) => colours[index] === color)]);
    }
    return found;
}"""


def coloured(editor):
    editor.locator(".cm-line span").first.wait_for()
    return editor.evaluate(COLOURED, [*THEME_COLOURS.values(), "meta"])


def assert_coloured_as_pygments_does(editor, name, text):
    expected = []
    for kind, word in get_lexer_by_name(name).get_tokens(text):
        colour = next((colour for key, colour in THEME_COLOURS.items() if kind in key), None)
        if kind is Keyword and word not in registry.load(name).lexicon.keywords:
            colour = "meta"  # a magic, with its percent signs
            for index in (-1, -2):
                if expected[index:][:1] == [("%", "operator")]:
                    expected[index] = ("%", colour)
        expected += [(char, colour) for char in "".join(word.split())]
    found = coloured(editor)
    assert [char for char, _ in found] == [char for char, _ in expected]
    for index, ((char, colours), (_, colour)) in enumerate(zip(found, expected, strict=True)):
        assert colour in colours if colour else not colours, (index, char, colour, colours)


def text_of(editor):
    return "\n".join(editor.locator(".cm-line").all_text_contents())


def open_file(lab, name, text=""):
    path = lab.server.new_name(registry.load(name).extension)
    (lab.server.root / path).write_text(text, encoding="utf-8")
    lab.open(path)
    editor = lab.page.locator(".jp-FileEditor:visible .cm-content")
    expect(editor).to_have_attribute("data-language", name)
    editor.focus()
    return editor


def type_unindented(keyboard, text):
    for number, line in enumerate(text.split("\n")):
        if number:
            keyboard.press("Enter")
        # Only a line's first word can move it; the rest goes in at once, which is quicker.
        first, space, rest = line.lstrip().partition(" ")
        keyboard.type(first)
        if space:
            keyboard.insert_text(space + rest)


@pytest.mark.parametrize("name", registry.NAMES)
def test_a_source_file_is_indented_coloured_and_commented(lab, name):
    editor, keyboard = open_file(lab, name), lab.page.keyboard
    type_unindented(keyboard, SAMPLES[name])
    assert text_of(editor) == SAMPLES[name]
    assert_coloured_as_pygments_does(editor, name, SAMPLES[name])

    last = SAMPLES[name].rpartition("\n")[2]
    keyboard.press("ControlOrMeta+/")
    comment = registry.load(name).lexicon.comment
    expect(editor.locator(".cm-line").last).to_have_text(f"{comment} {last}")
    keyboard.press("ControlOrMeta+/")
    expect(editor.locator(".cm-line").last).to_have_text(last)


def test_a_string_of_several_lines_is_neither_indented_nor_code(lab):
    editor = open_file(lab, "minielixir")
    text = 'f = fn ->\n    "one (\nend two"\n    3\nend'
    type_unindented(lab.page.keyboard, text)
    assert text_of(editor) == text
    assert_coloured_as_pygments_does(editor, "minielixir", text)


def test_a_new_line_follows_its_blocks_own_indentation(lab):
    editor = open_file(lab, "minidart", "while (true) {\n  print(1);")
    lab.page.keyboard.press("ControlOrMeta+End")
    type_unindented(lab.page.keyboard, "\nprint(2);\n}")
    assert text_of(editor) == "while (true) {\n  print(1);\n  print(2);\n}"


def test_brackets_match_past_those_in_strings_and_comments(lab):
    editor = open_file(lab, "minidart", "print(\n  '(' // (\n)")
    lab.page.keyboard.press("ControlOrMeta+End")
    lines = editor.locator(".cm-line", has=lab.page.locator(".cm-matchingBracket"))
    expect(lines).to_have_text(["print(", ")"])


def test_a_console_is_coloured(lab):
    lab.command("console:create", kernelPreference={"name": "minielixir"})
    lab.await_kernel()
    editor = lab.page.locator(".jp-CodeConsole-promptCell .cm-content")
    expect(editor).to_have_attribute("data-language", "minielixir")
    editor.fill("unless :nil do hd([1]) end")
    assert_coloured_as_pygments_does(editor, "minielixir", "unless :nil do hd([1]) end")


def test_notebook_7_colours_indents_and_comments_a_cell(lab_server, page):
    notebook = Lab(lab_server, page)
    notebook.visit(f"notebooks/{lab_server.write_notebook('bpl', [''])}")
    notebook.await_kernel()
    editor = notebook.cell(0).locator(".cm-content")
    expect(editor).to_have_attribute("data-language", "bpl")
    editor.click()
    type_unindented(page.keyboard, SAMPLES["bpl"])
    assert text_of(editor) == SAMPLES["bpl"]
    assert_coloured_as_pygments_does(editor, "bpl", SAMPLES["bpl"])
    page.keyboard.press("ControlOrMeta+/")
    expect(editor.locator(".cm-line").last).to_have_text("// end")


def test_without_the_extension_the_nearest_mode_is_used(lab_server, page):
    plain, home = Lab(lab_server, page), lab_server.root.parent
    leave_out_extensions(home, "minikernels-editor")
    try:
        plain.visit(f"notebooks/{lab_server.write_notebook('minielixir', ['if 1 do 2 end'])}")
    finally:
        leave_out_extensions(home)
    editor = plain.cell(0).locator(".cm-content")
    expect(editor).to_have_attribute("data-language", "ruby")
    assert "keyword" in coloured(editor)[0][1]


def test_a_handout_is_coloured_and_a_read_is_answered_in_the_input_box(lab):
    handout = next(path for path in sorted(NOTEBOOKS.rglob("*.ipynb")) if "minidart" in str(path))
    shutil.copy(handout, lab.server.root)
    lab.open(handout.name)
    editor = lab.cell(0).locator(".jp-InputArea .cm-content")
    expect(editor).to_have_attribute("data-language", "minidart")
    assert_coloured_as_pygments_does(editor, "minidart", text_of(editor))

    editor.fill("print('Olá, ' + read('Name: '));")
    output = lab.start_cell(0)
    expect(output.locator(".jp-Stdin-prompt")).to_have_text("Name:")
    output.locator(".jp-Stdin-input").fill("João")
    lab.page.keyboard.press("Enter")
    expect(output).to_contain_text("Olá, João")


def test_the_launcher_makes_a_source_file_whose_console_has_its_kernel(lab):
    lab.command("launcher:create")
    lab.page.locator(".jp-LauncherCard:visible", has_text="miniElixir File").click()
    editor = lab.page.locator(".jp-FileEditor:visible .cm-content")
    expect(editor).to_have_attribute("data-language", "minielixir")
    lab.command("fileeditor:create-console")
    lab.await_kernel()
    kernel = "jupyterapp.shell.currentWidget.sessionContext.session.kernel.name"
    assert lab.page.evaluate(kernel) == "minielixir"


def test_run_saves_a_file_and_runs_it_afresh_in_one_console(lab):
    path = "aula 1/olá mundo.mdart"
    (lab.server.root / path).parent.mkdir()
    (lab.server.root / path).write_text("var n = read('Name: '); print(n + '!');", encoding="utf-8")
    lab.open(path)
    run = lab.page.locator('[data-jp-item-name="minikernels-run"]:visible')
    outputs = lab.page.locator(".jp-CodeConsole .jp-CodeCell .jp-OutputArea")
    run.click()
    outputs.locator(".jp-Stdin-input").fill("João")
    lab.page.keyboard.press("Enter")
    expect(outputs.first).to_contain_text("João!")

    lab.page.locator(".jp-FileEditor:visible .cm-content").fill("print(n);")
    run.click()
    expect(outputs.nth(1)).to_contain_text("01: Operação inválida")
    expect(lab.page.locator(".jp-CodeConsole")).to_have_count(1)


@pytest.mark.parametrize("stuck", ["while (true) {}", "read('');"])
def test_run_stops_a_run_that_has_not_ended(lab, stuck):
    editor = open_file(lab, "minidart", f"print('first'); {stuck}")
    run = lab.page.locator('[data-jp-item-name="minikernels-run"]:visible')
    outputs = lab.page.locator(".jp-CodeConsole .jp-CodeCell .jp-OutputArea")
    run.click()
    expect(outputs.first).to_contain_text("first")
    editor.fill("print('second');")
    run.click()
    expect(outputs.nth(1)).to_have_text("second")


def test_only_our_files_have_a_run_button(lab):
    (lab.server.root / "notes.txt").write_text("1 + 1", encoding="utf-8")
    lab.open("notes.txt")
    run = lab.page.locator('[data-jp-item-name="minikernels-run"]:visible')
    expect(run).to_have_count(0)
    lab.page.evaluate("jupyterapp.shell.currentWidget.context.rename('notes.le2')")
    expect(run).to_have_count(1)
