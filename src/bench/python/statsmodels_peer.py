#!/usr/bin/python3
"""Races Contango against statsmodels' MarkovRegression on WTI's daily prices, 2006 to 2020.

    src/bench/run 'Estimation.t[a-z]*Regimes'

It needs Debian's python3-statsmodels and ../shared/market-data/wti-spot-daily.csv.
Contango's times are EstimationBenchmark's, for twelve starts; statsmodels' are for one. statsmodels
takes all steps to be equal, so the likelihoods are compared on the same prices dated on consecutive
days. It may also choose a daily transition matrix that no generator gives, and so reach higher.
Exits with 1 if Contango misses its time, if the two score Contango's estimates differently, or if
statsmodels reaches higher with a matrix that has a generator.
"""

import csv
import subprocess
import sys
import time
from datetime import date, timedelta

import numpy as np
from results import ROOT, add, add_time, our_millis, verdict
from scipy.linalg import expm, logm
from statsmodels.tsa.regime_switching.markov_regression import MarkovRegression

HISTORY = ROOT.parent / "shared/market-data/wti-spot-daily.csv"
# By the number of regimes: the benchmark, and its target in seconds.
TASKS = {2: ("Estimation.twoRegimes", 0.2), 3: ("Estimation.threeRegimes", 1.0)}
SAME_LIKELIHOOD = 1e-4


def prices() -> list[float]:
    with HISTORY.open(newline="") as file:
        rows = [row for row in csv.DictReader(file) if "2006" < row["date"] < "2021"]
    return [float(row["price"]) for row in rows if row["price"] and float(row["price"]) > 0]


def contango_fit(series: list[float], regimes: int) -> tuple[float, np.ndarray]:
    """The log-likelihood, and the estimates as statsmodels orders them."""
    rows = "".join(f"{date(2006, 1, 1) + timedelta(day)},{price}\n" for day, price in enumerate(series))
    command = [str(ROOT / "contango"), "estimate", "-", "--model", "gbm", "--options", f"regimes={regimes}"]
    run = subprocess.run(command, input="date,price\n" + rows, check=True, capture_output=True, text=True)
    figures = dict(line.split(": ", 1) for line in run.stderr.splitlines() if ": " in line)
    keys = dict(entry.split("=") for entry in run.stdout.strip().split("; "))
    sigma, yields, rates = (np.array(keys[key].replace("|", "").split(), float) for key in ("sigma", "yield", "generator"))
    transition = expm(rates.reshape(regimes, regimes) / 365)
    estimates = [transition.T[:-1].ravel(), -(yields + sigma**2 / 2) / 365, sigma**2 / 365]
    return float(figures["log-likelihood"]), np.concatenate(estimates)


def race(series: list[float], regimes: int, seconds: float, target: float) -> bool:
    ours, estimates = contango_fit(series, regimes)
    start = time.perf_counter()
    peer = MarkovRegression(np.diff(np.log(series)), k_regimes=regimes, switching_variance=True)
    fit = peer.fit()
    their_seconds = time.perf_counter() - start
    rescored = peer.loglike(estimates)
    least_rate = 365 * logm(fit.regime_transition[:, :, 0]).real[~np.eye(regimes, dtype=bool)].min()
    name = f"statsmodels.regimes{regimes}"
    add_time(f"{name}:Contango", 1e3 * seconds, f"twelve starts; log-likelihood {ours:.4f}, and by statsmodels {rescored:.4f}")
    add_time(f"{name}:MarkovRegression", 1e3 * their_seconds, f"one start; log-likelihood {fit.llf:.4f}; least switching rate {least_rate:.3f}")
    as_high = ours > fit.llf - SAME_LIKELIHOOD or least_rate < 0
    met = seconds <= target and abs(ours - rescored) < SAME_LIKELIHOOD and as_high
    return verdict(name, met, f"on {len(series)} prices; wanted {target} s, and as high a likelihood")


def main() -> int:
    millis = our_millis()
    tasks = [(regimes, millis[row] / 1e3, target) for regimes, (row, target) in TASKS.items() if row in millis]
    if tasks and not HISTORY.exists():
        add("statsmodels", "skipped", f"{HISTORY} is absent")
        return 0
    met = [race(prices(), *task) for task in tasks]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
