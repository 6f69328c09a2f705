package org.contango.estimation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.contango.estimation.FuturesHistory.FuturePrice;
import org.contango.math.DomainException;
import org.contango.math.Require;

/** Log futures prices by date and time to maturity, as the Kalman filter reads them. */
public final class CurvePanel {
  private static final int MAX_MATURITIES = 40;

  private static final int MAX_PRICES = 500_000;

  private final List<Row> rows;
  private final double[] maturities;
  private final boolean ownNoise;

  /**
   * One date's prices.
   *
   * @param maturityOf for each price, the index of its time to maturity
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Row(LocalDate date, int[] maturityOf, double[] logPrices) {}

  private CurvePanel(List<Row> rows, double[] maturities, boolean ownNoise) {
    this.rows = rows.stream().filter(row -> row.logPrices.length > 0).toList();
    this.maturities = maturities;
    this.ownNoise = ownNoise;
    PriceSeries.requireSteps(this.rows.size() - 1, 0);
    long count = rows.stream().mapToLong(row -> row.logPrices.length).sum();
    if (count > MAX_PRICES) {
      throw new DomainException(
          "history has %s prices, but the Kalman filter takes at most %s. Use from and to, or fewer contracts."
              .formatted(count, MAX_PRICES));
    }
    if (rows.stream().allMatch(row -> row.logPrices.length < 2)) {
      throw new DomainException(
          "history has one price a date, but two factors need two or more maturities.");
    }
  }

  /**
   * Series of constant maturity, each with its own noise.
   *
   * @param prices one for each maturity; one that is NaN or not above 0 is missing
   */
  public static CurvePanel ofMaturities(
      double[] maturities, NavigableMap<LocalDate, double[]> prices) {
    Require.between("The number of maturities", maturities.length, 1, MAX_MATURITIES);
    Arrays.stream(maturities).forEach(maturity -> Require.notNegative("maturities", maturity));
    if (Arrays.stream(maturities).distinct().count() < maturities.length) {
      throw new DomainException("maturities has a time twice, but needs one for each column.");
    }
    List<Row> rows = new ArrayList<>();
    prices.forEach(
        (date, row) -> {
          int[] known = IntStream.range(0, maturities.length).filter(i -> row[i] > 0).toArray();
          double[] logs = Arrays.stream(known).mapToDouble(i -> Math.log(row[i])).toArray();
          rows.add(new Row(date, known, logs));
        });
    return new CurvePanel(rows, maturities.clone(), true);
  }

  /** So many of each date's nearest contracts, each maturing on its last trade, with one noise. */
  public static CurvePanel ofContracts(FuturesHistory history, int contracts) {
    List<Row> rows = new ArrayList<>();
    for (LocalDate date : history.dates()) {
      List<FuturePrice> curve = history.nearest(date, contracts);
      rows.add(
          new Row(
              date,
              curve.stream()
                  .mapToInt(future -> (int) (future.lastTrade().toEpochDay() - date.toEpochDay()))
                  .toArray(),
              curve.stream().mapToDouble(future -> Math.log(future.price())).toArray()));
    }
    int[] days =
        rows.stream()
            .flatMapToInt(row -> Arrays.stream(row.maturityOf))
            .distinct()
            .sorted()
            .toArray();
    for (Row row : rows) {
      Arrays.setAll(row.maturityOf, i -> Arrays.binarySearch(days, row.maturityOf[i]));
    }
    double[] years = Arrays.stream(days).mapToDouble(d -> d / PriceSeries.DAYS_A_YEAR).toArray();
    return new CurvePanel(rows, years, false);
  }

  public List<LocalDate> dates() {
    return rows.stream().map(Row::date).toList();
  }

  List<Row> rows() {
    return rows;
  }

  /** The distinct times to maturity, in years. Not a copy. */
  double[] maturities() {
    return maturities;
  }

  /** How many deviations of noise there are: one for each maturity, or one for all. */
  int noises() {
    return ownNoise ? maturities.length : 1;
  }
}
