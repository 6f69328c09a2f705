package org.contango.contract;

import com.google.common.primitives.ImmutableDoubleArray;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.List;
import org.contango.math.Require;

/**
 * When the commodity is paid for. Times are in years from today.
 *
 * @param invoices in order of time. A delivery before the first is paid for on the day.
 */
public record Payments(List<Invoice> invoices) {
  public static final Payments ON_THE_DAY = new Payments(List.of());

  private static final double SECONDS_A_YEAR = 365 * 86_400.0;

  /** The deliveries from one time until the next invoice's are paid for when this one is due. */
  public record Invoice(double from, double due) {}

  public Payments {
    invoices = List.copyOf(invoices);
    Require.increasing(
        "The list of invoices", invoices.stream().mapToDouble(Invoice::from).toArray());
    invoices.forEach(invoice -> Require.finite("An invoice's due time", invoice.due()));
  }

  /**
   * Each calendar month is paid for on this day of the next, or on its last day if it is shorter.
   *
   * @param horizon the time of the last delivery
   */
  public static Payments monthly(LocalDateTime today, int day, double horizon) {
    Require.between("payment_day", day, 1, 31);
    int months = 2 + (int) Math.ceil(12.1 * Require.between("The horizon", horizon, 0, 100));
    Invoice[] invoices = new Invoice[months];
    for (int i = 0; i < months; i++) {
      YearMonth month = YearMonth.from(today).plusMonths(i);
      YearMonth next = month.plusMonths(1);
      invoices[i] =
          new Invoice(
              years(today, month, 1), years(today, next, Math.min(day, next.lengthOfMonth())));
    }
    return new Payments(List.of(invoices));
  }

  private static double years(LocalDateTime today, YearMonth month, int day) {
    return Duration.between(today, month.atDay(day).atStartOfDay()).toSeconds() / SECONDS_A_YEAR;
  }

  /** When each of these deliveries, which are in order, is paid for. */
  public ImmutableDoubleArray times(Timetable deliveries) {
    int[] invoice = Periods.of(deliveries, invoices.stream().mapToDouble(Invoice::from).toArray());
    double[] paid = deliveries.times().toArray();
    for (int i = 0; i < paid.length; i++) {
      paid[i] = invoice[i] < 0 ? paid[i] : Math.max(paid[i], invoices.get(invoice[i]).due());
    }
    return ImmutableDoubleArray.copyOf(paid);
  }
}
