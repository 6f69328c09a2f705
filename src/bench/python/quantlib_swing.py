#!/usr/bin/python3
"""Races Contango against QuantLib's grid on a year of daily swing, in one run.

    src/bench/run lognormalDailySwing

It needs Debian's quantlib-python. The contract has 60 to 100 rights on a lognormal spot.
Errors are measured from Contango's value at a tolerance of 1e-8, on which QuantLib's finer grids close
in. Those grids are refined until one is as accurate as Contango's default, or until the last listed
here; a ratio against a less accurate grid is a lower bound. Exits with 1 unless Contango is the faster.
"""

import sys

import QuantLib as ql
from quantlib_peer import TODAY, Result, contango_values, race
from results import our_millis

FORMULA = 'MRFST_SWING("model=gbm; sigma=0.4; rate=0.05", 100, 100, 1, 365, 60, 100, "{}")'
# Each further doubling of both would take four times as long as the last.
GRIDS = [(365, 100), (365, 200), (730, 400)]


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


def main() -> int:
    millis = our_millis().get("Storage.lognormalDailySwing")
    if millis is None:
        return 0
    ql.Settings.instance().evaluationDate = TODAY
    exact = contango_values(FORMULA.format("tolerance=1e-8"))
    error = abs(contango_values(FORMULA.format("output=price"))[0] - exact[0])
    return 0 if race("QuantLib.dailySwing", Result("Contango", error, millis), GRIDS, quantlib_value, exact, 1) else 1


if __name__ == "__main__":
    sys.exit(main())
