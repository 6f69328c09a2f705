#!/usr/bin/python3
"""Races Contango against QuantLib's grid on a year of daily swing, in one run.

    /usr/bin/python3 src/bench/python/quantlib_swing.py

It needs Debian's quantlib-python and Maven. The contract has 60 to 100 rights on a lognormal spot.
Errors are measured from Contango's value at a tolerance of 1e-8, on which QuantLib's finer grids close
in. Those grids are refined until one is as accurate as Contango's default, or until the last listed
here; a ratio against a less accurate grid is a lower bound. Exits with 1 unless Contango is the faster.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import QuantLib as ql
from quantlib_peer import ROOT, TODAY, Result, contango_values, timed

FORMULA = 'MRFST_SWING("model=gbm; sigma=0.4; rate=0.05", 100, 100, 1, 365, 60, 100, "{}")'
GRIDS = [(365, 100), (365, 200), (730, 400), (1460, 800)]


def quantlib_value(steps: int, nodes: int) -> float:
    count = ql.Actual365Fixed()
    process = ql.BlackScholesProcess(
        ql.QuoteHandle(ql.SimpleQuote(100)),
        ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.05, count)),
        ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), 0.4, count)),
    )
    exercise = ql.SwingExercise([TODAY + day for day in range(1, 366)])
    option = ql.VanillaSwingOption(ql.VanillaForwardPayoff(ql.Option.Call, 100), exercise, 60, 100)
    option.setPricingEngine(ql.FdSimpleBSSwingEngine(process, steps, nodes))
    return option.NPV()


def contango_millis() -> float:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "jmh.json")
        arguments = f"StorageBenchmark.lognormalDailySwing -rf json -rff {report}"
        command = ["mvn", "-B", "-q", "-Pbench", "-Dquick", "test", f"-Dbench={arguments}"]
        subprocess.run(command, cwd=ROOT, check=True, stdout=sys.stderr)
        return json.loads(report.read_text())[0]["primaryMetric"]["score"]


def main() -> int:
    ql.Settings.instance().evaluationDate = TODAY
    exact = contango_values(FORMULA.format("tolerance=1e-8"))
    error = abs(contango_values(FORMULA.format("output=price"))[0] - exact[0])
    ours = Result("Contango", error, contango_millis())
    print(f"A year of daily swing, worth {exact[0]:.4f}")
    ours.show()
    for steps, nodes in GRIDS:
        theirs = timed(f"QuantLib finite differences, {steps} x {nodes}", lambda: [quantlib_value(steps, nodes)], exact)
        theirs.show()
        if theirs.error <= ours.error:
            break
    bound = "" if theirs.error <= ours.error else "at least "
    print(f"  Contango is {bound}{theirs.millis / ours.millis:.0f} times as fast")
    return 0 if ours.millis < theirs.millis else 1


if __name__ == "__main__":
    sys.exit(main())
