#!/usr/bin/python3
"""Races Contango against QuantLib on lognormal Americans and a swing, in one run.

    src/bench/run 'Quoting.american|Mrfst.lognormal'

It needs Debian's quantlib-python. Contango's times are JMH's, with a cold cache.
QuantLib's finite differences are refined until they are as accurate, or until the last grid listed
here; a ratio against a less accurate grid is a lower bound. Exits with 1 below 50 times their speed,
or unless Contango beats QdFp's fast scheme with no larger an error: twofold on a chain of futures options.
"""

import math
import subprocess
import sys
import time
from dataclasses import dataclass
from typing import Callable

import QuantLib as ql
from results import ROOT, add, add_time, our_millis, verdict

MODEL = '"model=gbm; sigma=0.2; rate=0.05"'
WANTED_RATIO = 50
WANTED_QDFP_RATIO = 2
TODAY = ql.Date(15, 1, 2026)
# On 30/360 every month is a twelfth of a year, as Contango's evenly spaced dates are.
DAY_COUNT = ql.Thirty360(ql.Thirty360.BondBasis)
SCHEMES = {
    "fast": ql.QdFpAmericanEngine.fastScheme(),
    "accurate": ql.QdFpAmericanEngine.accurateScheme(),
    "precise": ql.QdFpAmericanEngine.highPrecisionScheme(),
}
EXACT_SCHEME = ql.QdFpLegendreScheme(65, 24, 48, 251)
# QuotingBenchmark's puts on a future at 100, with a volatility of 35% and a rate of 4.5%: (days, strike).
CHAIN = [
    (days, 100 * math.exp(0.35 * math.sqrt(days / 365) * score))
    for days in (7, 30, 91, 182, 365, 730, 1095)
    for score in (-1.5, -1, -0.5, 0, 0.4, 0.8, 1.2)
]


@dataclass(frozen=True)
class Result:
    label: str
    error: float
    millis: float

    def show(self, race_name: str) -> None:
        add_time(f"{race_name}:{self.label}", self.millis, f"error {self.error:.1e}")


def market() -> ql.BlackScholesProcess:
    return ql.BlackScholesProcess(
        ql.QuoteHandle(ql.SimpleQuote(100)),
        ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.05, DAY_COUNT)),
        ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), 0.2, DAY_COUNT)),
    )


def future() -> ql.BlackProcess:
    count = ql.Actual365Fixed()
    return ql.BlackProcess(
        ql.QuoteHandle(ql.SimpleQuote(100)),
        ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.045, count)),
        ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), 0.35, count)),
    )


def put(days: int, strike: float) -> ql.VanillaOption:
    return ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Put, strike), ql.AmericanExercise(TODAY, TODAY + days))


def priced(options: list[ql.VanillaOption], engine: ql.PricingEngine) -> list[float]:
    """Setting the engine drops an option's cached value, so Python builds nothing while it is timed."""
    values = []
    for option in options:
        option.setPricingEngine(engine)
        values.append(option.NPV())
    return values


def swing(steps: int, nodes: int) -> float:
    dates = [TODAY + ql.Period(month, ql.Months) for month in range(1, 13)]
    payoff = ql.VanillaForwardPayoff(ql.Option.Call, 100)
    option = ql.VanillaSwingOption(payoff, ql.SwingExercise(dates), 3, 5)
    option.setPricingEngine(ql.FdSimpleBSSwingEngine(market(), steps, nodes))
    return option.NPV()


def worst(values: list[float], exact: list[float]) -> float:
    return max(abs(value - true) for value, true in zip(values, exact, strict=True))


def timed(label: str, prices: Callable[[], list[float]], exact: list[float]) -> Result:
    """For one price, the best of as many runs as fit in a second."""
    best, spent, values = float("inf"), 0.0, exact
    while spent < 1:
        start = time.perf_counter()
        values = prices()
        taken = time.perf_counter() - start
        best, spent = min(best, taken), spent + taken
    return Result(label, worst(values, exact), 1e3 * best / len(exact))


def contango_values(formula: str) -> list[float]:
    command = [str(ROOT / "contango"), "eval", formula]
    return [float(cell) for cell in subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.split()]


def race(name: str, ours: Result, grids: list[tuple[int, int]], price: Callable[[int, int], float], exact: list[float], wanted: float) -> bool:
    ours.show(name)
    for steps, nodes in grids:
        theirs = timed(f"grid{steps}x{nodes}", lambda: [price(steps, nodes)], exact)
        theirs.show(name)
        if theirs.error <= ours.error:
            break
    ratio = theirs.millis / ours.millis
    bound = "" if theirs.error <= ours.error else "more than "
    return verdict(name, ratio >= wanted, f"at equal error Contango is {bound}{ratio:.0f} times as fast; wanted {wanted}")


def race_qdfp(name: str, ours: Result, prices: Callable[[ql.QdFpIterationScheme], list[float]], exact: list[float], wanted: float) -> bool:
    ours.show(name)
    results = []
    for label, scheme in SCHEMES.items():
        results.append(timed(f"QdFp-{label}", lambda: prices(scheme), exact))
        results[-1].show(name)
    rival = results[0]
    met = ours.error <= rival.error and rival.millis >= wanted * ours.millis
    return verdict(name, met, f"Contango is {rival.millis / ours.millis:.1f} times as fast as {rival.label}; wanted {wanted}")


def american_chain(millis: float) -> bool:
    """49 American puts on a future, as library calls. The exact values are QdFp's on 48 nodes."""
    chain = [put(days, strike) for days, strike in CHAIN]
    exact = priced(chain, ql.QdFpAmericanEngine(future(), EXACT_SCHEME))
    strikes = ";".join(repr(strike) for _, strike in CHAIN)
    expiries = ";".join(repr(days / 365) for days, _ in CHAIN)
    values = contango_values(f'BLACK76_OPTION(100, {{{strikes}}}, {{{expiries}}}, 0.35, 0.045, "put", "style=american")')
    process = future()
    ours = Result("Contango", worst(values, exact), millis)
    return race_qdfp("QuantLib.chain", ours, lambda scheme: priced(chain, ql.QdFpAmericanEngine(process, scheme)), exact, WANTED_QDFP_RATIO)


def lognormal_american(millis: float) -> bool:
    """MRFST_AMERICAN on gbm: spot 100, strike 105, a year. The exact value is QdFp's on 48 nodes."""
    single = [put(365, 105)]
    exact = priced(single, ql.QdFpAmericanEngine(market(), EXACT_SCHEME))
    ours = Result("Contango", worst(contango_values(f'MRFST_AMERICAN({MODEL}, 100, 105, 1, "put")'), exact), millis)
    # The worksheet function reads its model, so here QuantLib builds its market and its option too.
    met = race_qdfp("QuantLib.americanQdFp", ours, lambda scheme: priced([put(365, 105)], ql.QdFpAmericanEngine(market(), scheme)), exact, 1)
    return met & race(
        "QuantLib.americanGrid",
        ours,
        [(size, size) for size in (100, 400, 1600, 6400)],
        lambda steps, nodes: priced(single, ql.FdBlackScholesVanillaEngine(market(), steps, nodes))[0],
        exact,
        WANTED_RATIO,
    )


def lognormal_swing(millis: float) -> bool:
    """Strike 100, 3 to 5 takes on 12 dates. The exact value is Contango's at a tolerance of 1e-10."""
    formula = f"MRFST_SWING({MODEL}, 100, 100, 1, 12, 3, 5, %s)"
    exact = contango_values(formula % '"tolerance=1e-10"')
    ours = Result("Contango", worst(contango_values(formula % '""'), exact), millis)
    return race("QuantLib.swing", ours, [(48, 100), (192, 400), (768, 1600), (1536, 3200)], swing, exact, WANTED_RATIO)


def main() -> int:
    ql.Settings.instance().evaluationDate = TODAY
    millis = our_millis()
    if {"Quoting.american", "Quoting.americanVolatility"} <= millis.keys():
        prices = millis["Quoting.americanVolatility"] / millis["Quoting.american"]
        add("Quoting.americanVolatility:inPrices", f"{prices:.1f} prices", "")
    races = {"Quoting.american": american_chain, "Mrfst.lognormalAmerican": lognormal_american, "Mrfst.lognormalSwing": lognormal_swing}
    met = [run(millis[row]) for row, run in races.items() if row in millis]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
