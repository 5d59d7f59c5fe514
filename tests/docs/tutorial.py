"""The tutorial, click for click. `picture` is called where the page shows one."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from plsgui.shipped import manual_folder
from plsgui.ui.figures.figure import Line, Points
from tests.ui.user import LEFT, PLAIN, SHIFT, layers


def follow(user, folder, picture):
    page = " ".join((manual_folder() / "tutorial.md").read_text("utf-8").split())

    def both_say(*figures):
        user.go("Overview")
        for figure in figures:
            assert figure in page
            assert figure in user.summary

    user.open_example("Gasoline")
    user.go("Data", "Spectra")
    user.run()
    both_say("uses 7", "0.219", "1.54")
    picture("overview")

    user.go("Validation")
    picture("components")
    user.click_plot(user.shown("Error by component count"), 4, 0.5)
    both_say("0.241")
    assert user.result.components == 4

    user.go("Variables", "Importance")
    vip = layers(user.shown("Variable importance (VIP)"), Line)[0]
    assert f"at {vip.names[vip.y.argmax()]} nm" in page

    user.go("Outliers")
    influence = user.shown("Influence")
    points = layers(influence, Points)[0]
    odd = points.x.argmax()
    assert points.names[odd] == "G15"
    place = influence.place_of(points.x[odd], points.y[odd])
    QTest.mouseDClick(influence.viewport(), LEFT, PLAIN, place)
    user.wait()
    user.shown("Contributions to T²")
    picture("contributions")
    user.click(user.control("Exclude"))
    user.click(user.control("Compare runs"))
    user.command("undo")

    user.click(user.control("Preprocessing"))
    next(
        each for each in user.control("Add step").menu().actions() if "SNV" in each.text()
    ).trigger()
    user.run()
    user.go("Runs")
    picture("runs")
    assert "may be chance" in user.shown("Which is better?").toPlainText()
    plain, _, snv = (run.result.tables["validation"]["rmsecv"] for run in user.document.runs)
    assert snv.min() > 0.95 * plain.min()
    user.show_run(1)

    user.unfold()
    user.click(shuffles := user.control("Permutation test"))
    shuffles.setFocus()
    QTest.keyClicks(shuffles, "200")
    user.run()
    both_say("p = 0.005")

    user.go("Data", "Table")
    grid = user.control("Data")
    grid.scrollToBottom()
    names = grid.verticalHeader()
    for row, keys in ((50, PLAIN), (59, SHIFT)):
        place = names.rect().center()
        place.setY(names.sectionViewportPosition(row) + 5)
        QTest.mouseClick(names.viewport(), Qt.MouseButton.LeftButton, keys, place)
    user.click(user.control("Use as test set"))
    both_say("0.278", "unlike the")
    assert "10 test rows" in user.summary
    assert len(user.result.blocks.rows) == 50

    user.click(user.space.model.search)
    both_say("0.252", "0.270", "that gain may be chance", "0.329")
    user.go("Search", "What mattered")
    picture("search")

    files = {"save": "a.plsproj", "export": "b.xlsx", "report": "c.pdf", "calculator": "d.xlsx"}
    for key, name in files.items():
        title = user.space.commands.by_key[key].text().replace("&", "").rstrip("…")
        assert f"**{title}**" in page
        user.command(key)
        user.name_file(folder / name)
        assert (folder / name).stat().st_size > 10_000
