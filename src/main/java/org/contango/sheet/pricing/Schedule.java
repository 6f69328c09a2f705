package org.contango.sheet.pricing;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.contango.math.Digits;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.Numbers;
import org.contango.sheet.TypedTime;
import org.contango.sheet.ValuationDate;
import org.contango.sheet.keys.DateList;
import org.contango.sheet.keys.ListReader;
import org.contango.sheet.keys.Shift;

/** Exercise or monitoring dates as they were typed: how many, or which. */
public final class Schedule {
  /** A date this near the expiry is the expiry, typed to fewer digits. */
  private static final double SAME_TIME = 1e-10;

  private final String name;
  private final int count;
  private final double[] listed;

  private Schedule(String name, int count, double[] listed) {
    this.name = name;
    this.count = count;
    this.listed = listed;
  }

  public static Schedule read(String name, Object value, ValuationDate calendar) {
    List<Object> cells = ListReader.cells(name, value);
    if (cells.size() == 1 && Numbers.isNumber(cells.get(0))) {
      double number = Numbers.read(name, cells.get(0));
      if (number == Math.rint(number) && number < TypedTime.FIRST_SERIAL) {
        AllowedRange.whole(1, TypedTime.FIRST_SERIAL - 1)
            .require(name + ", as a count of dates,", number);
        return new Schedule(name, (int) number, new double[0]);
      }
    }
    double[] times =
        DateList.read(name, cells)
            .withoutPastDays(calendar)
            .yearsAhead(calendar)
            .sorted()
            .toArray();
    for (int i = 1; i < times.length; i++) {
      if (times[i] - times[i - 1] <= 2 * SAME_TIME) {
        throw CellError.num(
            "%s has the time %s twice. List each date once."
                .formatted(name, Digits.rounded(times[i], 10)));
      }
    }
    return new Schedule(name, 0, times);
  }

  /** The times in years, in order, once so many years have elapsed. */
  public ImmutableDoubleArray dates(double expiry, double elapsed) {
    DoubleStream times =
        count > 0
            ? IntStream.rangeClosed(1, count)
                .mapToDouble(i -> i == count ? expiry : expiry * i / count)
            : DoubleStream.of(listed).map(time -> within(time, expiry));
    return ImmutableDoubleArray.copyOf(times.map(time -> Shift.nearer(time, elapsed)));
  }

  private double within(double time, double expiry) {
    if (time > expiry + SAME_TIME) {
      throw CellError.num(
          "%s has the time %s, but none may be after the expiry, %s."
              .formatted(name, Digits.rounded(time, 10), Digits.rounded(expiry, 10)));
    }
    return time >= expiry - SAME_TIME ? expiry : time;
  }
}
