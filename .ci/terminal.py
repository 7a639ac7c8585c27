"""`terminal.py EXACELL` checks the progress bar and Ctrl-C, on a pseudo-terminal."""

import os
import pty
import random
import select
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ERASE = b"\r\x1b[K"


def read_until(terminal: int, text: bytes | None) -> bytes:
    """Without a text, until the program has ended."""
    shown = b""
    while text is None or text not in shown:
        assert select.select([terminal], [], [], 120)[0], f"nothing follows {shown!r}"
        try:
            more = os.read(terminal, 4096)
        except OSError:
            more = b""
        if not more:
            assert text is None, f"{text!r} is not in {shown!r}"
            break
        shown += more
    return shown


def main(exacell: str, folder: Path) -> None:
    # One ring that crosses itself millions of times is work enough for any machine.
    numbers = random.Random(1)
    ring = [f"{numbers.random()} {numbers.random()}" for _ in range(8000)]
    (folder / "tangle.wkt").write_text(f"POLYGON(({','.join(ring + ring[:1])}))")
    (folder / "out.wkt").write_text("as it was")
    terminal, its_side = pty.openpty()
    command = [exacell, "convert", "tangle.wkt", "out.wkt"]
    # A shell starts background jobs with Ctrl-C ignored, and a child would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    process = subprocess.Popen(command, cwd=folder, stderr=its_side, env={**os.environ, "TERM": "xterm"})
    os.close(its_side)
    try:
        read_until(terminal, b"=")
        process.send_signal(signal.SIGINT)
        assert read_until(terminal, None).endswith(ERASE), "the bar stays on the screen"
        assert process.wait(60) == -signal.SIGINT
    finally:
        process.kill()
    assert (folder / "out.wkt").read_text() == "as it was"
    assert sorted(path.name for path in folder.iterdir()) == ["out.wkt", "tangle.wkt"]


def stops_while_saving(exacell: str, folder: Path) -> None:
    """A page is computed while its file is open, and these planes take long to cut off."""
    planes = [f"Rotate(1,5,{n}) Rotate(2,4,{n}) Rotate(3,5,{n}) Product([1,0,0,0,0]) Grid(1) o" for n in (1, 2, 4)]
    command = [exacell, "eval", f"Xor <{','.join(planes)}>", "-o", "out.html"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
        while not any(folder.iterdir()):
            assert process.poll() is None
            time.sleep(0.01)
        process.terminate()
        assert process.wait(60) == -signal.SIGTERM
    assert not any(folder.iterdir())


with tempfile.TemporaryDirectory() as temporary:
    stops_while_saving(os.path.abspath(sys.argv[1]), Path(temporary))
    main(os.path.abspath(sys.argv[1]), Path(temporary))
