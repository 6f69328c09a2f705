package org.contango.engine.volume;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.contango.contract.Storage;
import org.contango.contract.StorageDeal;
import org.contango.contract.SwingDeal;
import org.contango.contract.Timetable;
import org.contango.contract.VolumeDeal;
import org.contango.contract.Volumes.Range;
import org.contango.engine.volume.RateCurve.Piece;
import org.contango.engine.volume.VolumeProblem.Ending;
import org.contango.engine.volume.VolumeProblem.Stage;
import org.contango.math.Digits;
import org.contango.math.DomainException;

/**
 * A deal's terms date by date, with levels measured from today's.
 *
 * @param origin today's inventory, or the volume taken so far
 * @param size the volume in play, which scales the accuracy
 * @param stepped whether a rate jumps at some level
 * @param concave whether the value is concave in the level
 */
record DealLayout(
    List<DateTerms> terms,
    List<Stage> stages,
    Ending ending,
    double origin,
    double size,
    boolean stepped,
    boolean concave) {

  static DealLayout of(VolumeDeal deal, Timetable dates) {
    return deal instanceof StorageDeal storage
        ? storage(storage, dates)
        : swing((SwingDeal) deal, dates);
  }

  boolean hasPeriodTotals() {
    return stages.size() > 1 || !stages.get(0).total().equals(SwingDeal.ANY_TOTAL);
  }

  private static DealLayout storage(StorageDeal deal, Timetable dates) {
    int[] periods = deal.periodsOf(dates);
    double origin = deal.inventory();
    List<DateTerms> byPeriod = deal.periods().stream().map(own -> terms(deal, own)).toList();
    List<DateTerms> terms = Arrays.stream(periods).mapToObj(byPeriod::get).toList();
    double capacity = origin;
    double fastest = 0;
    for (int index : Arrays.stream(periods).distinct().toArray()) {
      StorageDeal.Period period = deal.periods().get(index);
      capacity = Math.max(capacity, period.bounds().most());
      fastest = period.rates().injection().stream().reduce(fastest, Math::max);
      fastest = period.rates().withdrawal().stream().reduce(fastest, Math::max);
    }
    Range end =
        deal.end().inventory().stream()
            .mapToObj(level -> new Range(level - origin, level - origin))
            .findAny()
            .orElse(SwingDeal.ANY_TOTAL);
    boolean flat = terms.stream().allMatch(own -> own.ratchets().length == 0);
    return new DealLayout(
        terms,
        List.of(new Stage(0, dates.size(), SwingDeal.ANY_TOTAL)),
        new Ending(end, deal.end().price() * origin, deal.end().price(), 0, 0),
        origin,
        Math.min(capacity, 2 * dates.size() * fastest),
        !flat && deal.ratchets() == StorageDeal.Ratchets.STEP,
        flat);
  }

  private static DateTerms terms(StorageDeal deal, StorageDeal.Period period) {
    Storage.Rates rates = period.rates();
    RateCurve none = RateCurve.constant(0);
    RateCurve out = curve(deal, rates.inventories(), rates.withdrawal(), -1);
    RateCurve in = curve(deal, rates.inventories(), rates.injection(), 1);
    Storage.Costs costs = period.costs();
    return new DateTerms(
        less(period.bounds(), deal.inventory()),
        List.of(
            new VolumeLeg(out, none, 1, period.withdrawalLoss() - 1, 0, costs.withdrawal()),
            new VolumeLeg(none, in, 1, -1 - costs.injectionLoss(), 0, -costs.injection())));
  }

  private static RateCurve curve(
      StorageDeal deal, ImmutableDoubleArray levels, ImmutableDoubleArray rates, int sign) {
    List<Piece> pieces = new ArrayList<>(RateCurve.constant(sign * rates.get(0)).pieces());
    for (int i = 0; i < rates.length(); i++) {
      double from = levels.get(i) - deal.inventory();
      double slope =
          deal.ratchets() == StorageDeal.Ratchets.LINEAR && i + 1 < rates.length()
              ? sign * (rates.get(i + 1) - rates.get(i)) / (levels.get(i + 1) - levels.get(i))
              : 0;
      Piece piece = new Piece(from, sign * rates.get(i) - slope * from + 0.0, slope + 0.0);
      Piece before = pieces.get(pieces.size() - 1);
      if (piece.base() != before.base() || piece.slope() != before.slope()) {
        pieces.add(piece);
      }
    }
    return new RateCurve(pieces);
  }

  private static DealLayout swing(SwingDeal deal, Timetable dates) {
    int[] periods = deal.periodsOf(dates);
    double origin = deal.taken().total();
    Range total = deal.totals().range();
    boolean penalised = deal.totals().penalty().isPresent();
    Range running = new Range(Math.min(total.least(), 0), Math.max(total.most(), 0));
    double floor = penalised && total.least() <= 0 ? Double.NEGATIVE_INFINITY : running.least();
    Range bounds = less(new Range(floor, running.most()), origin);
    List<DateTerms> byPeriod =
        deal.periods().stream()
            .map(own -> new DateTerms(bounds, legs(own, deal.totals().absolute())))
            .toList();
    List<DateTerms> terms = Arrays.stream(periods).mapToObj(byPeriod::get).toList();
    double fastest =
        Arrays.stream(periods)
            .mapToObj(index -> deal.periods().get(index).take())
            .mapToDouble(take -> Math.max(take.most(), -take.least()))
            .max()
            .orElseThrow();
    boolean sellsWithoutLimit =
        floor < running.least() && deal.periods().stream().anyMatch(own -> own.take().least() < 0);
    double widest = sellsWithoutLimit ? Double.POSITIVE_INFINITY : running.most() - running.least();
    return new DealLayout(
        terms,
        stages(deal, periods),
        new Ending(
            less(new Range(penalised ? floor : total.least(), total.most()), origin),
            0,
            0,
            total.least() - origin,
            deal.totals().penalty().orElse(0)),
        origin,
        Math.min(widest, 2 * dates.size() * fastest),
        false,
        terms.stream().allMatch(own -> own.fullMoves().size() <= 2));
  }

  private static List<VolumeLeg> legs(SwingDeal.Period period, boolean absolute) {
    Range take = period.take();
    if (!absolute || take.least() >= 0) {
      return List.of(leg(take.least(), take.most(), 1, period.strike()));
    }
    VolumeLeg sell = leg(Math.max(-take.most(), 0), -take.least(), -1, period.strike());
    return take.most() <= 0
        ? List.of(sell)
        : List.of(sell, leg(0, take.most(), 1, period.strike()));
  }

  private static VolumeLeg leg(double least, double most, int sign, double strike) {
    return new VolumeLeg(
        RateCurve.constant(least), RateCurve.constant(most), sign, sign, -sign * strike, 0);
  }

  /** A stage for each period that has dates, or one for all if no period's total is bounded. */
  private static List<Stage> stages(SwingDeal deal, int[] periods) {
    List<Stage> stages = new ArrayList<>();
    int first = 0;
    for (int period = periods[0]; period < deal.periods().size(); period++) {
      int index = period;
      int end =
          IntStream.range(first, periods.length)
              .filter(date -> periods[date] > index)
              .findFirst()
              .orElse(periods.length);
      Range total = deal.periods().get(period).total();
      if (end > first) {
        stages.add(new Stage(first, end, less(total, first == 0 ? deal.taken().period() : 0)));
      } else if (total.least() > 0) {
        throw new DomainException(
            "period_min of period %s is %s, but exercises has no date in that period."
                .formatted(period + 1, Digits.exact(total.least())));
      }
      first = end;
    }
    return stages.stream().allMatch(stage -> stage.total().equals(SwingDeal.ANY_TOTAL))
        ? List.of(new Stage(0, periods.length, SwingDeal.ANY_TOTAL))
        : stages;
  }

  private static Range less(Range range, double origin) {
    return new Range(range.least() - origin, range.most() - origin);
  }
}
