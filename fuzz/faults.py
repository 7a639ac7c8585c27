"""`faults.py [NAME…]` plants faults in a copy of the project, and shows which tests and fuzz targets catch each.

One build holds them all, and the variable FAULT turns one on. A target first replays its seeds, and then
fuzzes for up to a minute. It fails if a fault gets past both the tests and the target.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
COPY = ROOT / "target" / "faults"
SWITCH = """
pub(crate) fn fault(number: usize) -> bool {
    static ON: std::sync::LazyLock<Option<usize>> =
        std::sync::LazyLock::new(|| std::env::var("FAULT").ok()?.parse().ok());
    *ON == Some(number)
}
"""


class Fault(NamedTuple):
    name: str
    target: str
    tests: str
    file: str
    right: str
    """Text that stands once in the file. The expression between « and » is replaced."""
    wrong: str


ORIENT, CONTACT, RADIAL = "geometry/orient", "geometry/contact", "sgc/regions/radial"
SIMPLIFY = "sgc/topology/simplify"
FAULTS = [
    Fault("plane-filter", "predicates", "geometry", ORIENT, "right, «4.0» * ROUNDOFF", "0.5"),
    Fault("space-filter", "predicates", "geometry", ORIENT, "«8.0» * ROUNDOFF", "0.5"),
    Fault("constructed-plane", "predicates", "geometry kernel", ORIENT, "error = «moved»", "0.0"),
    Fault("constructed-space", "predicates", "geometry kernel", ORIENT, "error + «slack» *", "0.0"),
    Fault("underflow", "predicates", "geometry", ORIENT, "«x.abs() > 1e-60»", "true"),
    Fault("interval", "chains", "number kernel", "number/interval", "upper: «upper.next_up()»", "upper"),
    Fault("touching-boxes", "chains", "kernel", "geometry/bounds", "«self.lower[i] > other.upper[i]»",
          "self.lower[i] >= other.upper[i]"),
    Fault("corner-on-face", "soups", "kernel", CONTACT, "«sides[corner].is_zero()»", "false"),
    Fault("coplanar", "soups", "kernel", CONTACT, "«sides == [Sign::Zero; 3]»", "false"),
    Fault("radial-sign", "convex", "kernel", RADIAL, "(«-cross()»)", "cross()"),
    Fault("radial-4d", "chains", "kernel", RADIAL, "«(axes[0] + axes[1]).is_multiple_of(2)»", "false"),
    Fault("join", "chains", "kernel", SIMPLIFY, "|| «likeness.alike(cell, b)»", "true"),
    Fault("incorporate", "chains", "kernel", SIMPLIFY, "«likeness.alike(cell, host)»", "true"),
    Fault("float-pricing", "lp", "polyhedra", "lp/simplex", "«(0..constraints.len()).find(is_violated)»", "None"),
    Fault("product-neighbours", "convex", "polyhedra", "convex/product", "if «self.is_cartesian» ||", "true"),
    Fault("prism-sign", "winged", "modelling", "simplicial/extrude", "«i * d % 2 == 1»", "i % 2 == 1"),
    Fault("perturbation", "cycles", "cycle sweeps", "cycle/perturbation", "«found % 2 == 1»", "false"),
    Fault("deviation-bound", "referee", "referee", "verify/deviation/mod", "«std::mem::take(&mut cover.bound)»",
          "std::mem::take(&mut cover.bound) / 2.0"),
    Fault("rounding-contact", "soups", "referee", "round/inspect/crossings", "«!side.is_zero()» &&", "true"),
    Fault("tangency", "arcs", "number arcs", "number/surd", "«(whole * whole - factor * factor * radicand).sign()»",
          "(whole * whole - factor * factor * radicand + Int::ONE).sign()"),
]


def plant() -> None:
    names = subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines()
    files = {name: (ROOT / name).read_bytes() for name in names}
    files["src/lib.rs"] += SWITCH.encode()
    for number, fault in enumerate(FAULTS):
        name, (before, right, after) = f"src/{fault.file}.rs", re.split("[«»]", fault.right)
        text = files[name].decode()
        assert text.count(before + right + after) == 1, f"{fault.name} has no single place in {name}"
        either = f"(if crate::fault({number}) {{ {fault.wrong} }} else {{ {right} }})"
        files[name] = text.replace(before + right + after, before + either + after).encode()
    for name, contents in files.items():
        path = COPY / name
        if not path.exists() or path.read_bytes() != contents:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(contents)
            shutil.copymode(ROOT / name, path)


def first_match(number: int, command: list[str], pattern: str) -> str | None:
    """Stops the command at that line."""
    environment = {**os.environ, "FAULT": str(number), "RUST_BACKTRACE": "0"}
    with subprocess.Popen(
        command, cwd=COPY, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, start_new_session=True
    ) as process:
        assert process.stdout
        for line in process.stdout:
            if found := re.search(pattern, line.decode(errors="replace")):
                os.killpg(process.pid, 9)
                return found[1]
    assert process.returncode == 0, f"{command} failed in another way"
    return None


def main() -> None:
    plant()
    survivors = []
    for number, fault in enumerate(FAULTS):
        if sys.argv[1:] and fault.name not in sys.argv[1:]:
            continue
        tests = ["cargo", "test", "--lib", "--test", "main", "--", *fault.tests.split()]
        test = first_match(number, tests, r"^test (\S+) \.\.\. FAILED")
        shutil.rmtree(COPY / "fuzz" / "corpus", ignore_errors=True)
        place = first_match(number, ["fuzz/run", fault.target, "60"], r"panicked at (\S+):")
        print(f"{fault.name} | {test or 'no test'} | {fault.target}: {place or 'nothing'}", flush=True)
        if not (test or place):
            survivors.append(fault.name)
    if survivors:
        sys.exit(f"not caught: {survivors}")


main()
