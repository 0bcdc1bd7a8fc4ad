"""JupyterLab's own debugger, clicked through."""

import pytest

expect = pytest.importorskip("playwright.sync_api").expect

DEFINITION = """\
total = fn items ->
  if items == [] do
    0
  else
    first = hd(items)
    first + total(tl(items))
  end
end"""
USE = """\
prices = [3, 4]
puts(total(prices))
:done"""


class Panel:
    """The debugger of the current notebook, switched on."""

    def __init__(self, lab):
        self.lab, self.page = lab, lab.page
        self.switch = self.page.locator(".jp-NotebookPanel:visible .jp-DebuggerBugButton")
        expect(self.switch).to_have_attribute("aria-disabled", "false")
        self.switch.click()
        self.page.locator(".jp-NotebookPanel[data-jp-debugger=true]").wait_for()
        lab.command("debugger:show-panel")
        self.calls = self.page.locator(".jp-DebuggerCallstackFrame-name")

    def break_at(self, cell, line):
        gutter = self.lab.cell(cell).locator(".cm-gutter.cm-breakpoint-gutter")
        box = self.lab.cell(cell).locator(".cm-line").nth(line - 1).bounding_box()
        self.page.mouse.click(gutter.bounding_box()["x"] + 5, box["y"] + box["height"] / 2)
        self.page.locator(".jp-DebuggerBreakpoint").wait_for()

    def press(self, command):
        self.page.locator(f'.jp-DebuggerSidebar [data-command="debugger:{command}"]').click()

    def expect_line(self, cell, text):
        expect(self.lab.cell(cell).locator(".jp-DebuggerEditor-highlight")).to_have_text(text)

    def value_of(self, name):
        return self.page.locator(f'.jp-DebuggerVariables-name:text-is("{name}") + span')


def test_stop_step_and_look(lab):
    lab.new_notebook("minielixir", DEFINITION, USE)
    lab.run_cell(0)  # before the debugger is on
    panel = Panel(lab)
    panel.break_at(1, 2)
    output = lab.start_cell(1)
    panel.expect_line(1, "puts(total(prices))")
    expect(panel.value_of("prices")).to_have_text("[3,4]")

    panel.press("stepIn")
    panel.expect_line(0, "if items == [] do")
    expect(panel.calls).to_have_text(["total", "top level"])
    expect(lab.page.locator(".jp-DebuggerCallstack-body")).to_contain_text("Cell [1]:2")
    panel.press("next")
    panel.expect_line(0, "first = hd(items)")
    panel.press("next")
    expect(panel.value_of("first")).to_have_text("3")
    panel.value_of("items").click()
    expect(panel.value_of("1")).to_have_text("4")

    lab.command("debugger:evaluate")
    console = lab.page.locator(".jp-DebugConsole")
    for expression, shown in [("first * 10", "30"), ("frist", "Variável não declarada [frist]")]:
        console.locator(".jp-CodeConsole-promptCell .cm-content").fill(expression)
        lab.page.keyboard.press("Shift+Enter")
        expect(console.locator(".jp-OutputArea-output").last).to_contain_text(shown)
    expect(panel.value_of("first")).to_have_text("3")
    lab.command("debugger:evaluate")

    panel.press("stepOut")
    expect(panel.value_of("total returned")).to_have_text("7")
    panel.press("continue")
    expect(output).to_contain_text(":done")
    expect(panel.calls).to_have_count(0)


def test_switching_off_while_stopped_lets_the_cell_finish(lab):
    lab.new_notebook("minidart", "var é = '🙂';\nprint(é + '!');")
    panel = Panel(lab)
    panel.break_at(0, 2)
    output = lab.start_cell(0)
    panel.expect_line(0, "print(é + '!');")
    panel.switch.click()
    expect(output).to_contain_text("🙂!")
