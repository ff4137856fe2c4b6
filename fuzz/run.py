"""Fuzz one target with atheris: `fuzz/sanitized fuzz/run.py TARGET [libFuzzer's flags]`.

What it learns is kept in build/fuzz/TARGET, and an input that fails in build/fuzz. Give such a
file in place of the flags to run it again.
"""

import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["svgfill"]):
    from fuzz_targets import FIXTURES, TARGETS, documents

    # svgfill imports most of its modules when a document first needs them.
    for fixture in FIXTURES.rglob("*.svg"):
        documents(fixture.read_bytes())

PATH_SEED = b"\1" * 40 + b"M1 2L3 4h5v6C1 2 3 4 5 6s1 2 3 4Q1 2 3 4t5 6a5 4 30 1 0 2e1-.5z"


def main() -> None:
    if len(sys.argv) < 2 or sys.argv[1] not in TARGETS:
        raise SystemExit(f"name a target: {', '.join(TARGETS)}")
    program, name, *arguments = sys.argv
    if all(argument.startswith("-") for argument in arguments):
        corpus = Path("build/fuzz", name)
        corpus.mkdir(parents=True, exist_ok=True)
        if name == "paths":
            (corpus / "seed").write_bytes(PATH_SEED)
        arguments += [str(corpus), str(FIXTURES)] if name == "documents" else [str(corpus)]
    flags = [f"-artifact_prefix=build/fuzz/{name}-", "-len_control=0", "-timeout=20"]
    flags.append("-max_len=4096" if name == "documents" else "-max_len=400")
    atheris.Setup([program, *flags, *arguments], TARGETS[name])
    atheris.Fuzz()


if __name__ == "__main__":
    main()
