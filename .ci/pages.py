"""`pages.py EXACELL [FOLDER]` tries the HTML pictures in Chromium, and leaves screenshots in the folder."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from browser import Browser
from numpy.typing import NDArray

WIDTH, HEIGHT, PANEL = 900, 600, 280
MIDDLE = ((WIDTH - PANEL) // 2, HEIGHT // 2)
BLUE, ORANGE, RED, PURPLE = 0x5B9BD8, 0xF0A03C, 0xE02424, 0xB02FD1
Pixels = NDArray[np.float64]


def count(pixels: Pixels, colour: int) -> int:
    """The pixels of this hue and saturation, however they are lit."""
    wanted = np.array(list(colour.to_bytes(3, "big")), dtype=float)
    cosines = pixels @ wanted / (np.linalg.norm(pixels, axis=2) * np.linalg.norm(wanted) + 1e-9)
    return int((cosines > 0.995).sum())


def painted(pixels: Pixels) -> int:
    return int((np.abs(pixels - pixels[0, 0]).sum(axis=2) > 30).sum())


def changed(before: Pixels, after: Pixels) -> int:
    return int((np.abs(before - after).sum(axis=2) > 30).sum())


class Viewer:
    def __init__(self, exacell: str, folder: Path, browser: Browser) -> None:
        self.exacell, self.folder, self.browser = exacell, folder, browser

    def open(self, name: str, *arguments: str, status: int = 0) -> Pixels:
        page = self.folder / f"{name}.html"
        command = [self.exacell, *arguments, "-o", str(page)]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, check=False)
        assert done.returncode == status, done
        self.browser.open(page)
        assert self.browser.requests == [page.resolve().as_uri()], self.browser.requests
        return self.look(name)

    def look(self, name: str | None = None) -> Pixels:
        image = self.browser.screenshot()
        assert not self.browser.complaints, self.browser.complaints
        if name:
            image.save(self.folder / f"{name}.png")
        return np.asarray(image, dtype=float)[:, : WIDTH - PANEL]

    def after(self, label: str, name: str | None = None) -> Pixels:
        self.browser.press(label)
        return self.look(name)

    def text(self) -> str:
        return str(self.browser.evaluate("document.body.innerText"))


def solids_turn_zoom_and_clip(viewer: Viewer) -> None:
    first = viewer.open("drilled", "boolean", "difference", "part.stl", "tool.stl")
    assert count(first, BLUE) > 10_000 and count(first, ORANGE) > 200
    assert count(viewer.after("Activity"), ORANGE) == 0
    viewer.browser.press("Source")
    viewer.browser.drag(MIDDLE, (MIDDLE[0] + 120, MIDDLE[1] + 40))
    assert changed(first, viewer.look()) > 10_000
    assert changed(first, viewer.after("Iso")) == 0
    viewer.browser.touch([MIDDLE], [(MIDDLE[0] - 120, MIDDLE[1])])
    assert changed(first, viewer.look()) > 10_000
    viewer.browser.press("Iso")
    viewer.browser.scroll(MIDDLE, 400)
    assert painted(viewer.look()) < 0.8 * painted(first)
    viewer.browser.press("Iso")
    assert 0 < painted(viewer.after("y", "clipped")) < 0.9 * painted(first)
    assert changed(first, viewer.after("Off")) == 0


def thin_parts_show(viewer: Viewer) -> None:
    (viewer.folder / "wire.obj").write_text("v 0 0 0\nv 4 1 2\nv 1 4 3\nl 1 2\np 3\n")
    wire = viewer.open("wire", "info", "wire.obj")
    viewer.browser.press("Edges")
    assert painted(wire) > 800 and changed(wire, viewer.after("Vertices")) < 200
    cut = viewer.open("open", "boolean", "difference", "part.stl", "sheet.off", "--set")
    assert "not in the set" in viewer.text() and painted(cut) > 10_000


def other_dimensions_show(viewer: Viewer) -> None:
    tesseract = viewer.open("tesseract", "eval", "Grid(1,1,1,1) o")
    assert painted(tesseract) > 10_000 and changed(tesseract, viewer.after("Perspective")) > 1000
    assert painted(viewer.open("link", "info", "link.wkt")) > 10_000
    viewer.open("empty", "boolean", "difference", "part.stl", "part.stl")
    assert "the set is empty" in viewer.text()


def findings_and_witnesses_are_marked(viewer: Viewer) -> None:
    assert count(viewer.open("check", "check", "sheet.off", status=1), RED) > 100
    assert "open edge" in viewer.text()
    wrong = viewer.open("verify", "verify", "difference", "part.stl", "tool.stl", "--claim", "part.stl", status=1)
    assert count(wrong, PURPLE) > 30 and "witness at" in viewer.text()


def text_stays_text(viewer: Viewer) -> None:
    name, title = "<b id=made>&amp;\"'<!--.stl", "</title></script><b id=made>@@scene@@"
    shutil.copy(viewer.folder / "tool.stl", viewer.folder / name)
    viewer.open("text", "boolean", "difference", "part.stl", name, "--title", title)
    assert name in viewer.text() and title in viewer.text()
    assert viewer.browser.evaluate("document.getElementById('made') === null")


def main() -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
        folder = Path(sys.argv[2] if len(sys.argv) > 2 else f"{temporary}/pages").resolve()
        shutil.copytree(Path(__file__).parent.parent / "examples", folder, dirs_exist_ok=True)
        browser = Browser(Path(temporary) / "profile")
        try:
            browser.resize(WIDTH, HEIGHT)
            viewer = Viewer(os.path.abspath(sys.argv[1]), folder, browser)
            solids_turn_zoom_and_clip(viewer)
            thin_parts_show(viewer)
            other_dimensions_show(viewer)
            findings_and_witnesses_are_marked(viewer)
            text_stays_text(viewer)
        finally:
            browser.close()


main()
