#!/usr/bin/python3
"""Races Contango against QuantLib on lognormal Americans and a swing, in one run.

    /usr/bin/python3 src/bench/python/quantlib_peer.py

It needs Debian's quantlib-python and Maven. Contango's times are JMH's, with a cold cache.
QuantLib's finite differences are refined until they are as accurate, or until the last grid listed
here; a ratio against a less accurate grid is a lower bound. Exits with 1 below 50 times their speed,
or unless Contango beats QdFp's fast scheme with no larger an error: twofold on a chain of futures options.
"""

import json
import math
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import QuantLib as ql

ROOT = Path(__file__).resolve().parents[3]
MODEL = '"model=gbm; sigma=0.2; rate=0.05"'
WANTED_RATIO = 50
WANTED_QDFP_RATIO = 2
TODAY = ql.Date(15, 1, 2026)
# On 30/360 every month is a twelfth of a year, as Contango's evenly spaced dates are.
DAY_COUNT = ql.Thirty360(ql.Thirty360.BondBasis)
SCHEMES = {
    "fast": ql.QdFpAmericanEngine.fastScheme(),
    "accurate": ql.QdFpAmericanEngine.accurateScheme(),
    "high precision": ql.QdFpAmericanEngine.highPrecisionScheme(),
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

    def show(self) -> None:
        print(f"  {self.label:<46} error {self.error:7.1e} {self.millis:10.3f} ms", flush=True)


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


def contango_millis() -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "jmh.json")
        arguments = f"MrfstBenchmark.lognormal QuotingBenchmark.american -tu ms -rf json -rff {report}"
        command = ["mvn", "-B", "-q", "-Pbench", "-Dquick", "test", f"-Dbench={arguments}"]
        subprocess.run(command, cwd=ROOT, check=True, stdout=sys.stderr)
        runs = json.loads(report.read_text())
    return {run["benchmark"].rsplit(".", 1)[1]: run["primaryMetric"]["score"] for run in runs}


def race(ours: Result, grids: list[tuple[int, int]], price: Callable[[int, int], float], exact: list[float]) -> bool:
    ours.show()
    for steps, nodes in grids:
        theirs = timed(f"QuantLib finite differences, {steps} x {nodes}", lambda: [price(steps, nodes)], exact)
        theirs.show()
        if theirs.error <= ours.error:
            break
    ratio = theirs.millis / ours.millis
    bound = "" if theirs.error <= ours.error else "more than "
    print(f"  At equal error Contango is {bound}{ratio:.0f} times as fast.")
    return ratio >= WANTED_RATIO


def race_qdfp(ours: Result, prices: Callable[[ql.QdFpIterationScheme], list[float]], exact: list[float], wanted: float) -> bool:
    ours.show()
    results = []
    for name, scheme in SCHEMES.items():
        results.append(timed(f"QuantLib QdFp, {name}", lambda: prices(scheme), exact))
        results[-1].show()
    rival = results[0]
    print(f"  Contango is {rival.millis / ours.millis:.1f} times as fast as {rival.label}.")
    return ours.error <= rival.error and rival.millis >= wanted * ours.millis


def main() -> int:
    ql.Settings.instance().evaluationDate = TODAY
    millis = contango_millis()

    print("49 American puts on a future, as library calls. The exact values are QdFp's on 48 nodes.")
    chain = [put(days, strike) for days, strike in CHAIN]
    exact = priced(chain, ql.QdFpAmericanEngine(future(), EXACT_SCHEME))
    strikes = ";".join(repr(strike) for _, strike in CHAIN)
    expiries = ";".join(repr(days / 365) for days, _ in CHAIN)
    values = contango_values(f'BLACK76_OPTION(100, {{{strikes}}}, {{{expiries}}}, 0.35, 0.045, "put", "style=american")')
    process = future()
    ours = Result("Contango", worst(values, exact), millis["american"])
    met = race_qdfp(ours, lambda scheme: priced(chain, ql.QdFpAmericanEngine(process, scheme)), exact, WANTED_QDFP_RATIO)
    print(f"  An implied volatility costs {millis['americanVolatility'] / millis['american']:.1f} prices.")

    print("MRFST_AMERICAN on gbm: spot 100, strike 105, a year. The exact value is QdFp's on 48 nodes.")
    single = [put(365, 105)]
    exact = priced(single, ql.QdFpAmericanEngine(market(), EXACT_SCHEME))
    error = worst(contango_values(f'MRFST_AMERICAN({MODEL}, 100, 105, 1, "put")'), exact)
    ours = Result("Contango", error, millis["lognormalAmerican"])
    # The worksheet function reads its model, so here QuantLib builds its market and its option too.
    met &= race_qdfp(ours, lambda scheme: priced([put(365, 105)], ql.QdFpAmericanEngine(market(), scheme)), exact, 1)
    met &= race(
        ours,
        [(size, size) for size in (100, 400, 1600, 6400)],
        lambda steps, nodes: priced(single, ql.FdBlackScholesVanillaEngine(market(), steps, nodes))[0],
        exact,
    )

    print("Swing: strike 100, 3 to 5 takes on 12 dates. The exact value is Contango's at a tolerance of 1e-10.")
    formula = f"MRFST_SWING({MODEL}, 100, 100, 1, 12, 3, 5, %s)"
    exact = contango_values(formula % '"tolerance=1e-10"')
    ours = Result("Contango", worst(contango_values(formula % '""'), exact), millis["lognormalSwing"])
    met &= race(ours, [(48, 100), (192, 400), (768, 1600), (1536, 3200)], swing, exact)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
