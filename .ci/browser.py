"""Headless Chromium, driven through its DevTools pipe."""

import base64
import io
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from PIL import Image

FLAGS = [
    "--headless",
    "--remote-debugging-pipe",
    # WebGL without a graphics card.
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
TWO_FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


class Browser:
    """One tab. `complaints` gathers its exceptions, logged problems and dialogs, and `requests` what it loads."""

    def __init__(self, profile: Path) -> None:
        program = os.environ.get("CHROMIUM") or shutil.which("chromium") or sys.exit("chromium is not on the PATH")
        as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        # It reads commands on descriptor 3 and answers on 4.
        piped = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh"]
        command = [*piped, program, *FLAGS, *as_root, f"--user-data-dir={profile}", "about:blank"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.complaints: list[str] = []
        self.requests: list[str] = []
        self.is_loaded = False
        self.unread = b""
        self.calls = 0
        self.session: dict[str, str] = {}
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **tab)
        for domain in ["Page", "Runtime", "Log", "Network"]:
            self.call(f"{domain}.enable")

    def close(self) -> None:
        self.send("Browser.close")
        self.process.wait(60)

    def send(self, method: str, **parameters: object) -> None:
        assert self.process.stdin
        self.calls += 1
        message = {"id": self.calls, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")

    def receive(self) -> dict[str, Any]:
        assert self.process.stdout
        while b"\0" not in self.unread:
            self.unread += self.process.stdout.read(1 << 20) or sys.exit("chromium has ended")
        text, self.unread = self.unread.split(b"\0", 1)
        message: dict[str, Any] = json.loads(text)
        match message.get("method"), message.get("params"):
            case "Page.loadEventFired", _:
                self.is_loaded = True
            case "Network.requestWillBeSent", {"request": {"url": url}}:
                self.requests.append(url)
            case "Log.entryAdded", {"entry": {"text": text}} if "GPU stall" not in text:
                self.complaints.append(text)
            case "Runtime.exceptionThrown", details:
                self.complaints.append(str(details))
            case "Page.javascriptDialogOpening", details:
                sys.exit(f"the page opened a dialog: {details}")
        return message

    def call(self, method: str, **parameters: object) -> dict[str, Any]:
        self.send(method, **parameters)
        while (message := self.receive()).get("id") != self.calls:
            pass
        result: dict[str, Any] = message["result"] if "result" in message else sys.exit(f"{method}: {message}")
        return result

    def resize(self, width: int, height: int, density: int = 1) -> None:
        metrics = {"width": width, "height": height, "deviceScaleFactor": density, "mobile": False}
        self.call("Emulation.setDeviceMetricsOverride", **metrics)

    def open(self, file: Path) -> None:
        self.is_loaded, self.requests = False, []
        self.call("Page.navigate", url=file.resolve().as_uri())
        while not self.is_loaded:
            self.receive()

    def evaluate(self, expression: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def screenshot(self) -> Image.Image:
        self.evaluate(TWO_FRAMES)
        data = self.call("Page.captureScreenshot", optimizeForSpeed=True)["data"]
        return Image.open(io.BytesIO(base64.b64decode(data))).convert("RGB")

    def press(self, label: str) -> None:
        """Clicks the button or the label whose text starts so."""
        test = f"control => control.textContent.trim().startsWith({json.dumps(label)})"
        self.evaluate(f"[...document.querySelectorAll('button, label')].find({test}).click()")

    def drag(self, start: tuple[int, int], end: tuple[int, int], button: str = "left") -> None:
        for kind, (x, y) in [("mousePressed", start), ("mouseMoved", end), ("mouseReleased", end)]:
            held = {"left": 1, "right": 2}[button] if kind != "mouseReleased" else 0
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button=button, buttons=held, clickCount=1)

    def scroll(self, at: tuple[int, int], distance: int) -> None:
        self.call("Input.dispatchMouseEvent", type="mouseWheel", x=at[0], y=at[1], deltaX=0, deltaY=distance)

    def touch(self, starts: list[tuple[int, int]], ends: list[tuple[int, int]]) -> None:
        for kind, places in [("touchStart", starts), ("touchMove", ends), ("touchEnd", [])]:
            points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(places)]
            self.call("Input.dispatchTouchEvent", type=kind, touchPoints=points)
