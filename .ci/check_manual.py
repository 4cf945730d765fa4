#!/usr/bin/python3
"""Holds the manual's pages to what their commands really print.

Usage: check_manual.py tutorial PAGE   runs its commands and its program in order, from the clone, as a reader would
       check_manual.py output PAGE     compares standard input with its first block of text
With EEG_TOOLS naming a folder of installed tools, a tutorial uses that workbench in place of the clone's.
"""
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
NEXT_COMMAND = "=== next command ==="


def shape_of(line: str) -> str:
    """A line without what may differ between processors: its numbers, and the blanks that align them."""
    return " ".join(re.sub(r"-?\d+(\.\d+)?", "#", line).split())


def require_output(shown: str, printed: str) -> None:
    """Each line that a page shows must be printed, in order. Three dots stand for lines, or the rest of one."""
    remaining = (shape_of(line) for line in printed.splitlines())
    for line in shown.splitlines():
        wanted = shape_of(line.removesuffix("..."))
        is_start = line.endswith("...")
        if wanted and not any(real == wanted or (is_start and real.startswith(wanted)) for real in remaining):
            sys.exit(f"The page shows\n{line}\nbut the output was\n{printed}")


def run_tutorial(blocks: list[tuple[str, str]]) -> None:
    script = ["set -eo pipefail"]
    shown: list[str] = []
    for language, text in blocks:
        if language == "sh":
            script += [f"echo '{NEXT_COMMAND}'", text]
            if "EEG_TOOLS" in os.environ:
                script.append('PATH="$EEG_TOOLS:$PATH"')
            shown.append("")
        elif language == "csharp":
            script.append(f"cat >app/Program.cs <<'END'\n{text}END")
        else:
            shown[-1] = text

    with tempfile.TemporaryDirectory() as scratch:
        finished = subprocess.run(
            ["bash", "-c", "\n".join(script)], cwd=Path(__file__).resolve().parent.parent,
            env={**os.environ, "TMPDIR": scratch}, capture_output=True, text=True)
    if finished.returncode != 0:
        sys.exit(f"{finished.stdout}\n{finished.stderr}\nThe tutorial stopped with exit code {finished.returncode}.")
    for expected, printed in zip(shown, finished.stdout.split(NEXT_COMMAND)[1:], strict=True):
        require_output(expected, printed)
    print(f"All {len(shown)} blocks of commands ran, and printed what the page shows.")


def main(command: str, page: str) -> None:
    blocks = BLOCK.findall(Path(page).read_text(encoding="utf-8"))
    if command == "tutorial":
        run_tutorial(blocks)
    else:
        require_output(next(text for language, text in blocks if language == "text"), sys.stdin.read())


if __name__ == "__main__":
    main(*sys.argv[1:])
