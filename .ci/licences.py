"""Fails unless every crate in the default build, on any platform, is under a permissive licence."""

import re
import subprocess
import sys

PERMISSIVE = {"0BSD", "Apache-2.0", "BSD-2-Clause", "BSD-3-Clause", "ISC", "MIT", "Unicode-3.0", "Unlicense", "Zlib"}


def allows(expression: str) -> bool:
    """Whether an SPDX expression can be met with permissive licences alone. An exception only grants more."""
    expression = re.sub(r" WITH [\w.-]+", "", expression).replace("/", " OR ")
    while group := re.search(r"\(([^()]*)\)", expression):
        expression = expression.replace(group[0], "MIT" if allows(group[1]) else "other")
    return any(all(name.strip() in PERMISSIVE for name in choice.split(" AND ")) for choice in expression.split(" OR "))


def offenders(*flags: str) -> list[str]:
    tree = ["cargo", "tree", "--locked", "--edges=no-dev", "--prefix=none", "--no-dedupe", "--format={p}|{l}"]
    lines = set(subprocess.check_output([*tree, *flags], text=True).splitlines())
    return sorted(line for line in lines if not allows(line.rpartition("|")[2]))


assert allows("(MIT OR GPL-2.0) AND Zlib") and not allows("MIT AND (GPL-2.0 OR LGPL-3.0)") and not allows("")
assert offenders("--features=malachite"), "the check misses the LGPL of malachite"
if found := offenders("--target=all"):
    sys.exit("not permissive:\n" + "\n".join(found))
