package org.contango.engine.deal;

import com.google.common.primitives.ImmutableDoubleArray;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.contango.contract.Payments;
import org.contango.contract.Storage;
import org.contango.contract.StorageDeal;
import org.contango.contract.SwingDeal;
import org.contango.contract.Timetable;
import org.contango.contract.Volumes.Range;

/** Seeded deals whose volumes are whole numbers that share no larger unit. Some cannot be met. */
final class RandomDeals {
  private final SplittableRandom random;
  private final int dates;
  final Market market;

  RandomDeals(int seed, int dates) {
    this.dates = dates;
    random = new SplittableRandom(seed);
    double phase = random.nextDouble(6);
    double swing = random.nextDouble(0.3);
    double[] months = random.doubles(13, -0.04, 0.04).toArray();
    market =
        new Market(
            Timetable.even(dates, 1),
            ImmutableDoubleArray.copyOf(
                IntStream.range(0, dates)
                    .map(date -> 12 * date / dates)
                    .mapToDouble(m -> 3 * Math.exp(swing * Math.sin(phase + m / 2.0) + months[m]))),
            random.nextInt(5) == 0 ? 0 : Math.exp(random.nextDouble(0, 3.5)),
            random.nextInt(5) == 0 ? 0.05 : random.nextDouble(0.3, 1.1));
  }

  private Payments payments() {
    return random.nextBoolean()
        ? Payments.ON_THE_DAY
        : Payments.monthly(LocalDateTime.of(2027, 3, 15, 0, 0), 25, 1);
  }

  StorageDeal storage(int capacity) {
    int steps = random.nextInt(1, 5);
    ImmutableDoubleArray ratchets =
        ImmutableDoubleArray.copyOf(
            IntStream.range(0, steps)
                .mapToDouble(
                    i ->
                        i == 0
                            ? 0
                            : Math.rint(capacity * (i + random.nextDouble(-0.3, 0.3)) / steps)));
    int count = random.nextInt(1, 6);
    List<StorageDeal.Period> periods = new ArrayList<>();
    Storage.Rates rates = rates(ratchets, capacity);
    for (int i = 0; i < count; i++) {
      rates = random.nextBoolean() ? rates : rates(ratchets, capacity);
      boolean inner = i > 0 && i < count - 1;
      periods.add(
          new StorageDeal.Period(
              (i + random.nextDouble(-0.3, 0.3)) / count,
              new Range(
                  inner && random.nextBoolean() ? random.nextInt(capacity / 2) : 0,
                  random.nextInt(3) == 0 ? random.nextInt(capacity / 2, capacity) : capacity),
              inner && random.nextInt(6) == 0 ? Storage.Rates.flat(0, 0) : rates,
              new Storage.Costs(
                  random.nextDouble(0.04), random.nextDouble(0.03), random.nextDouble(0.02)),
              random.nextDouble(0.01)));
    }
    return new StorageDeal(
        periods,
        StorageDeal.Ratchets.STEP,
        random.nextBoolean() ? 0 : random.nextInt(capacity / 2),
        random.nextInt(3) == 0
            ? StorageDeal.End.free(random.nextDouble(2, 4))
            : StorageDeal.End.exactly(random.nextBoolean() ? 0 : random.nextInt(capacity / 2)),
        payments());
  }

  /** Mostly slower in and faster out as the store fills, but in any order one time in four. */
  private Storage.Rates rates(ImmutableDoubleArray ratchets, int capacity) {
    double typical = (double) capacity / dates * random.nextDouble(2.5, 6);
    boolean usual = random.nextInt(4) > 0;
    double[] in = new double[ratchets.length()];
    double[] out = new double[in.length];
    for (int i = 0; i < in.length; i++) {
      double fullness = usual ? ratchets.get(i) / capacity : random.nextDouble();
      in[i] = Math.ceil(typical * (1.2 - 0.7 * fullness) + random.nextDouble(2));
      out[i] = Math.ceil(typical * (0.9 + 1.2 * fullness) + random.nextDouble(2));
    }
    return new Storage.Rates(
        ratchets, ImmutableDoubleArray.copyOf(in), ImmutableDoubleArray.copyOf(out));
  }

  SwingDeal swing(boolean periodTotals) {
    int count = random.nextInt(2, 5);
    boolean sellsBack = random.nextInt(4) == 0;
    boolean absolute = sellsBack && random.nextBoolean();
    List<SwingDeal.Period> periods = new ArrayList<>();
    double most = 0;
    for (int i = 0; i < count; i++) {
      Range take =
          new Range(sellsBack ? -random.nextInt(1, 5) : random.nextInt(3), random.nextInt(5, 9));
      double full = take.most() * dates / count;
      Range total =
          new Range(
              Math.rint(full * random.nextDouble(0.1, 0.45)),
              Math.rint(full * random.nextDouble(0.55, 0.9)));
      most += full;
      periods.add(
          new SwingDeal.Period(
              (double) i / count,
              random.nextDouble(2.5, 3.5),
              take,
              periodTotals ? total : SwingDeal.ANY_TOTAL));
    }
    double taken = random.nextBoolean() ? 0 : random.nextInt(4, 20);
    return new SwingDeal(
        periods,
        new SwingDeal.Totals(
            new Range(
                taken + Math.rint(most * random.nextDouble(0.3, 0.5)),
                taken + Math.rint(most * random.nextDouble(0.5, 0.7))),
            absolute,
            random.nextBoolean()
                ? OptionalDouble.empty()
                : OptionalDouble.of(random.nextDouble(0.5))),
        new SwingDeal.Taken(taken, Math.min(taken, 3)),
        payments());
  }
}
