"""Fails if a program that was written for the release could stop compiling.

Everything that the release's public interface promises must still be there: each path, signature, field, variant,
trait implementation and feature. The comparison is strict, so a signature may not even be made more general.
An addition can break type inference too, so the release's tests and examples are compiled against today's library.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

RELEASE = "8bc7cf5"
ROOT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
# No program on the stable compiler can name these.
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"}

Json = dict[str, Any]


class Interface:
    """The promises of a crate, read from rustdoc's JSON. Each is a place and what holds there."""

    def __init__(self, crate: Json, earlier: "Interface | None" = None) -> None:
        self.crate = crate
        self.items = dict(self.exports(self.item(crate["root"]), "exacell"))
        # A type may move between private modules, so it goes by a public path: an old one if it has any.
        known = earlier.items if earlier else {}
        paths = sorted(self.items, key=lambda path: (path in known, -len(path), path))
        self.names = {self.items[path]["id"]: path for path in paths}

    def item(self, number: int) -> Json:
        item: Json = self.crate["index"][str(number)]
        return item

    def exports(self, module: Json, path: str) -> Iterator[tuple[str, Json]]:
        for item in map(self.item, module["inner"]["module"]["items"]):
            name = item["name"]
            if use := item["inner"].get("use"):
                name, item = use["name"], self.crate["index"].get(str(use["id"]), item)
                if use["is_glob"]:
                    yield from self.exports(item, path)
                    continue
            yield f"{path}::{name}", item
            if "module" in item["inner"]:
                yield from self.exports(item, f"{path}::{name}")

    def name(self, number: int) -> str:
        if number in self.names:
            return self.names[number]
        path = self.crate["paths"][str(number)]["path"]
        return f"{path[0]}::{path[-1]}"

    def spelled(self, value: Any) -> str:
        """A part of a signature, without the numbers that change from build to build."""
        if isinstance(value, list):
            return "(" + ", ".join(map(self.spelled, value)) + ")"
        if not isinstance(value, dict):
            return str(value)
        if "id" in value and "path" in value:
            return self.name(value["id"]) + (f"<{self.spelled(value['args'])}>" if value["args"] else "")
        return "{" + ", ".join(f"{key}: {self.spelled(part)}" for key, part in value.items() if part) + "}"

    def promises(self) -> Iterator[tuple[str, str]]:
        for path, item in self.items.items():
            yield from self.of_item(path, item)
        for item in self.crate["index"].values():
            if (block := item["inner"].get("impl")) and item["crate_id"] == 0 and not block["blanket_impl"]:
                yield from self.of_impl(block)

    def of_impl(self, block: Json) -> Iterator[tuple[str, str]]:
        trait, place = block["trait"], self.spelled(block["for"].get("resolved_path", block["for"]))
        members = [self.item(number) for number in block["items"]]
        if trait:
            if block["is_negative"] or self.name(trait["id"]).rpartition("::")[2] in UNSTABLE_TRAITS:
                return
            place = f"impl {self.spelled(trait)} for {place}"
            members = [member for member in members if "assoc_type" in member["inner"]]
        bounds = self.spelled(block["generics"])
        if trait or members:
            yield place, f"has the bounds {bounds}"
        for member in members:
            for path, promise in self.of_item(f"{place}::{member['name']}", member):
                yield path, f"{promise} under {bounds}"

    def of_item(self, path: str, item: Json) -> Iterator[tuple[str, str]]:
        ((kind, inner),) = item["inner"].items()
        yield path, f"is a {kind}"
        if kind == "function":
            header, signature = inner["header"], inner["sig"]
            inputs = [[name == "self", argument] for name, argument in signature["inputs"]]
            yield path, self.spelled([inner["generics"], inputs, signature["output"], header | {"is_const": None}])
            if header["is_const"]:
                yield path, "is const"
        elif kind in ("struct", "enum", "variant", "trait"):
            yield path, self.spelled([inner.get("generics"), inner.get("bounds"), inner.get("is_dyn_compatible")])
            yield from self.of_members(path, item)
        elif kind == "struct_field":
            yield path, self.spelled(inner)
        elif kind == "use":
            yield path, self.name(inner["id"])
        elif kind != "module":
            yield path, self.spelled([inner.get("generics"), inner.get("bounds"), inner.get("type")])

    def of_members(self, path: str, item: Json) -> Iterator[tuple[str, str]]:
        (inner,) = item["inner"].values()
        form, numbers = self.members_of(inner)
        members = [self.item(number) for number in numbers if number is not None]
        for member in members:
            yield from self.of_item(f"{path}::{member['name']}", member)
        if form == "trait":
            required = (m["name"] for m in members if not m["inner"].get("function", {}).get("has_body"))
            yield path, f"requires only {sorted(required)}"
        elif None not in numbers and "non_exhaustive" not in item["attrs"]:
            yield path, f"is {form}, with only {sorted(member['name'] for member in members)}"
        if form == "enum" and all(member["inner"]["variant"]["kind"] == "plain" for member in members):
            value = -1
            for member in members:
                given = member["inner"]["variant"]["discriminant"]
                value = int(given["value"]) if given else value + 1
                yield f"{path}::{member['name']}", f"casts to {value}"

    @staticmethod
    def members_of(inner: Json) -> tuple[str, list[int | None]]:
        """The form of a type, variant or trait, and its members. `None` stands for private ones."""
        if "variants" in inner:
            return "enum", inner["variants"] + [None] * inner["has_stripped_variants"]
        if "items" in inner:
            return "trait", inner["items"]
        if isinstance(inner["kind"], str):
            return "unit", []
        ((form, fields),) = inner["kind"].items()
        return form, fields if form == "tuple" else fields["fields"] + [None] * fields["has_stripped_fields"]


def cargo(folder: Path, *arguments: str, **variables: str) -> None:
    variables |= {"CARGO_TARGET_DIR": str(TARGET)}
    subprocess.run(["cargo", "--quiet", *arguments], cwd=folder, env=os.environ | variables, check=True)


def documented(folder: Path, scratch: Path) -> Json:
    # The JSON format is unstable. Allowing that for the compiler too would build the dependencies again.
    rustdoc = scratch / "rustdoc"
    rustdoc.write_text('#!/bin/sh\nRUSTC_BOOTSTRAP=1 exec rustdoc "$@"\n')
    rustdoc.chmod(0o755)
    output = TARGET / "doc" / "exacell.json"
    output.unlink(missing_ok=True)
    flags = ["-Zunstable-options", "--output-format=json", "--cap-lints=allow"]
    cargo(folder, "rustdoc", "--lib", "--all-features", "--", *flags, RUSTDOC=str(rustdoc))
    crate: Json = json.loads(output.read_text())
    return crate


def features(folder: Path) -> set[tuple[str, str]]:
    table = tomllib.loads((folder / "Cargo.toml").read_text())["features"]
    implied = {(f"feature {name}", f"enables {other}") for name in table for other in table[name] if other in table}
    return implied | {(f"feature {name}", "exists") for name in table}


def set_apart(folder: Path, label: str) -> None:
    """Gives a copy its own version, or Cargo would take it for the project in the shared target folder."""
    manifest = folder / "Cargo.toml"
    manifest.write_text(re.sub(r'(?m)^version = ".*"', f'version = "0.0.0-{label}"', manifest.read_text(), count=1))


def unpack_release(folder: Path) -> None:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, stdout=subprocess.PIPE, check=False)
    if archive.returncode:
        sys.exit(f"the release, commit {RELEASE}, is not in this clone; fetch the whole history")
    folder.mkdir()
    subprocess.run(["tar", "-xm", "-C", folder], input=archive.stdout, check=True)
    set_apart(folder, "released")


def copy_with_programs_of(release: Path, folder: Path) -> None:
    """Today's project, with the tests and examples of the release."""
    others = shutil.ignore_patterns("target", ".git")
    shutil.copytree(ROOT, folder, ignore=others, copy_function=shutil.copy)
    for programs in ("tests", "examples"):
        shutil.rmtree(folder / programs)
        shutil.copytree(release / programs, folder / programs)
    set_apart(folder, "today")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        release, today = scratch / "release", scratch / "today"
        unpack_release(release)
        copy_with_programs_of(release, today)
        old = Interface(documented(release, scratch))
        new = Interface(documented(today, scratch), earlier=old)
        promised = set(old.promises()) | features(release)
        assert ("exacell::Sgc::volume", "is a function under {}") in promised, "rustdoc's format has changed"
        if broken := sorted(promised - set(new.promises()) - features(today)):
            sys.exit("\n".join(["no longer true:", *(f"{place}: {promise}" for place, promise in broken)]))
        print(f"all {len(promised)} promises of {RELEASE} hold", flush=True)
        cargo(today, "check", "--all-features", "--test=main", "--examples")


if __name__ == "__main__":
    main()
