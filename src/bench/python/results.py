"""The table that src/bench/run is writing. The peers take Contango's times from it, and add their own."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
TABLE = ROOT / "target/benchmarks.txt"
MILLIS = {"ns": 1e-6, "us": 1e-3, "ms": 1.0, "s": 1e3}


def our_millis() -> dict[str, float]:
    """By row, the times of the latest run alone."""
    latest = TABLE.read_text().split("\n\n")[-1] if TABLE.exists() else ""
    rows = (line.split() for line in latest.splitlines() if not line.startswith("#"))
    return {row[0]: float(row[1]) * MILLIS[row[2]] for row in rows if len(row) > 2 and row[2] in MILLIS}


def add(row: str, figure: str, note: str) -> None:
    line = f"{row:<58}  {figure:>12}  {note}"
    print(line, flush=True)
    with TABLE.open("a") as table:
        print(line, file=table)


def add_time(row: str, millis: float, note: str) -> None:
    add(row, f"{float(f'{millis:.3g}'):g} ms", note)


def verdict(row: str, met: bool, note: str) -> bool:
    add(row, "met" if met else "MISSED", note)
    return met
