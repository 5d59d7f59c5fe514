"""The manual, read offline from the pages that ship with the program."""

import re
from collections.abc import Iterator

from PySide6.QtCore import QSignalBlocker, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QDesktopServices,
    QImage,
    QKeySequence,
    QShortcut,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QTextBrowser, QWidget

from plsgui.shipped import manual_folder
from plsgui.ui import controls, theme

# In reading order. Any other page follows them.
_ORDER = (
    *(
        "tutorial",
        "importing",
        "instruments",
        "results",
        "search",
        "pca",
        "preprocessing",
        "classes",
    ),
    *("predictors", "workbench", "symmetric-pls", "predicting", "exporting", "projects"),
    *("scripting", "methods", "other-programs", "installing"),
)
_PICTURE_WIDTH = 720
_LINK_TARGET = re.compile(r"\]\([^)]*\)")


def slug(heading: str) -> str:
    """The link anchor of a heading, as GitHub makes it."""
    return re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")


def read_pages() -> dict[str, str]:
    """The Markdown of each page, by the name of its file."""
    places = {name: place for place, name in enumerate(_ORDER)}
    paths = sorted(manual_folder().glob("*.md"), key=lambda p: (places.get(p.stem, 99), p))
    return {path.name: path.read_text("utf-8") for path in paths}


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("plsgui Manual")
        self._pages = read_pages()
        self._names = list(self._pages)
        self.search = QLineEdit(placeholderText="Search", clearButtonEnabled=True)
        controls.describe(self.search, "Search the manual", "Enter goes to the next match.")
        self.contents = QListWidget()
        self.contents.setAccessibleName("Pages of the manual")
        self.contents.setWordWrap(True)
        self.contents.setSpacing(2)
        self.contents.addItems([text.partition("\n")[0][2:] for text in self._pages.values()])
        self.text = QTextBrowser()
        self.text.setAccessibleName("Manual")
        self.text.setOpenLinks(False)
        side = controls.holding(controls.column(self.search, self.contents))
        side.setFixedWidth(220)
        self.setLayout(controls.row(side, self.text, margin=8))
        self.resize(1040, 660)
        self.contents.currentRowChanged.connect(lambda row: self.go_to(self._names[row]))
        self.text.anchorClicked.connect(self._follow)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)

    @property
    def page(self) -> str:
        return self._names[self.contents.currentRow()]

    def go_to(self, topic: str) -> None:
        """Show a page, scrolled to any heading. `topic` is a link such as `results.md#rows`."""
        name, _, heading = topic.partition("#")
        with QSignalBlocker(self.contents):
            self.contents.setCurrentRow(self._names.index(name or self.page))
        document = self.text.document()
        self.text.setMarkdown(self._pages[self.page])
        _dress(document, self.devicePixelRatioF())
        for block in _blocks(document):
            if block.blockFormat().headingLevel() and slug(block.text()) == heading:
                self.text.setTextCursor(QTextCursor(block))
                document.size()  # lays out the whole page, so that it can scroll that far
                top = document.documentLayout().blockBoundingRect(block).top()
                self.text.verticalScrollBar().setValue(int(top) - 8)
                break

    def _follow(self, link: QUrl) -> None:
        if link.isRelative():
            self.go_to(link.toString())
        else:
            QDesktopServices.openUrl(link)

    def _filter(self, words: str) -> None:
        for row, text in enumerate(self._pages.values()):
            shown = _LINK_TARGET.sub("", text)
            self.contents.setRowHidden(row, words.casefold() not in shown.casefold())

    def _find_next(self) -> None:
        words, count = self.search.text(), len(self._names)
        if not words or self.text.find(words):
            return
        later = ((self.contents.currentRow() + 1 + step) % count for step in range(count))
        row = next((row for row in later if not self.contents.isRowHidden(row)), None)
        if row is not None:
            self.go_to(self._names[row])
            self.text.moveCursor(QTextCursor.MoveOperation.Start)
            self.text.find(words)


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    return (document.findBlockByNumber(number) for number in range(document.blockCount()))


def _dress(document: QTextDocument, density: float) -> None:
    """Format headings, code, images and tables, since Qt's Markdown takes no style sheet."""
    colours, editing = theme.colours(), QTextCursor(document)
    editing.beginEditBlock()
    document.setDocumentMargin(18)
    for block in _blocks(document):
        form, cursor = block.blockFormat(), QTextCursor(block)
        if form.headingLevel():
            form.setTopMargin(18 if block.blockNumber() else 0)
            form.setBottomMargin(6)
        elif form.hasProperty(QTextFormat.Property.BlockCodeFence):
            form.setBackground(QColor(colours.window))
            form.setNonBreakableLines(False)
        cursor.setBlockFormat(form)
        for part in block.textFormats():
            if part.format.isImageFormat():
                cursor.setPosition(block.position() + part.start)
                cursor.movePosition(cursor.MoveOperation.Right, cursor.MoveMode.KeepAnchor)
                cursor.setCharFormat(_picture(document, part.format, density))
    for table in document.rootFrame().childFrames():
        if isinstance(table, QTextTable):
            shape = table.format()
            shape.setBorderCollapse(True)
            shape.setBorder(1)
            shape.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            shape.setBorderBrush(QColor(colours.rule))
            shape.setCellPadding(5)
            shape.setTopMargin(8)
            shape.setBottomMargin(8)
            shape.setWidth(QTextLength(QTextLength.Type.PercentageLength, 99))
            table.setFormat(shape)
    editing.endEditBlock()


def _picture(document: QTextDocument, form: QTextCharFormat, density: float) -> QTextCharFormat:
    picture = form.toImageFormat()
    image = QImage(str(manual_folder() / picture.name()))
    if not image.isNull():
        # Scaled here, since the text view's own scaling makes small print unreadable.
        width = min(image.width(), _PICTURE_WIDTH)
        smooth = Qt.TransformationMode.SmoothTransformation
        image = image.scaledToWidth(round(width * density), smooth)
        document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(picture.name()), image)
        picture.setWidth(width)
    return picture
