"""Getting a problem in: alternatives, the grid, and files."""

import re

from playwright.sync_api import expect

from support.reading import follow, shows

PASTE = """(element, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text", text);
  element.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
}"""
DROP = """(text) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], "dropped"));
  document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""


def test_a_notice_has_a_one_click_alternative(page):
    page.goto("/")
    page.fill("#text", "min x + y\nx + y >= -3\nx >= 0")
    page.get_by_role("button", name="Make it free").click()
    shows(page, "#preview", "y free")
    page.reload()
    expect(page.locator("#text")).to_have_value(re.compile("y free"))


def test_the_grid_and_the_text_keep_in_step(page):
    page.goto("/")
    page.fill("#text", "Plan\nmax a + 2b\na + b <= 4")
    page.click("#grid-editor summary")
    expect(page.get_by_label("Objective, column 2")).to_have_value("2")
    page.get_by_label("Constraint 2, column 3").press_sequentially("1/3")
    shows(page, "#grid-note", "right-hand side is missing")
    expect(page.get_by_label("Constraint 2, right side")).to_have_attribute("aria-invalid", "true")
    page.get_by_label("Constraint 2, right side").fill("5")
    page.get_by_label("lower bound, column 1").fill("free")
    expect(page.locator("#text")).to_have_value(re.compile(r"Plan.*1/3 x3 <= 5.*a free", re.S))
    shows(page, "#preview", "a free")


def test_a_block_pasted_from_a_spreadsheet(page):
    page.goto("/")
    page.click("#grid-editor summary")
    page.get_by_label("Constraint 3, column 1").evaluate(
        PASTE, "1\t2\t3\t≥\t6\r\n4\t5\t6\t=\t7\r\n"
    )
    expect(page.locator("#text")).to_have_value(
        re.compile(r"painting: x1 \+ 2 x2 \+ 3 x3 >= 6\n.*= 7")
    )
    page.get_by_label("Objective, column 1").evaluate(
        PASTE, "\tu\tv\nmin\t1,5\t2\nneed\t1\t1\t>=\t3"
    )
    expect(page.get_by_label("Objective, column 1")).to_have_value("1.5")
    shows(page, "#preview", "minimise")


def test_a_file_is_uploaded_and_its_problem_downloaded(page):
    data = b"Minimize\n x\nSubject To\n c: x >= -3\nGeneral\n x\nEnd\n"
    page.goto("/")
    page.set_input_files("#file", {"name": "a.lp", "mimeType": "text/plain", "buffer": data})
    shows(page, "#preview", "Integrality is relaxed")
    follow(page, "#start")
    shows(page, "#explanation", "Optimal: z = 0")
    page.click("#open-problem")
    with page.expect_download() as download:
        page.click("#problem-mps")
    assert " G  c" in download.value.path().read_text()
    follow(page, "#edit")
    expect(page.locator("#text")).to_have_value(re.compile("General"))


def test_a_dropped_file_with_a_mistake_can_be_mended_in_the_box(page):
    page.goto("/")
    page.evaluate(DROP, ",a,b\nmax,1,2\nrow,1,l,<=,4\n")
    shows(page, "#mistake", "Cell C3")
    page.fill("#text", page.input_value("#text").replace(",l,", ",1,"))
    shows(page, "#preview", "a + b ≤ 4")
