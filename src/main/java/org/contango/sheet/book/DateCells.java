package org.contango.sheet.book;

import java.time.LocalDate;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Numbers;
import org.contango.sheet.TypedTime;

/** Dates to and from cells, in a workbook that counts its serials from 1900 or from 1904. */
public record DateCells(boolean from1904) {
  private static final LocalDate EPOCH = LocalDate.of(1899, 12, 30);
  private static final int DAYS_TO_1904 = 1462;
  private static final int FIRST_YEAR = 1950;
  private static final int LAST_YEAR = 2199;

  /** A date cell or ISO text. A time of day is dropped. */
  public LocalDate read(String name, Object cell) {
    Cells.withoutError(name, cell);
    boolean written = TypedTime.isTimeText(cell);
    if (written || (Numbers.isNumber(cell) && isSerial(Numbers.read(name, cell)))) {
      TypedTime time = TypedTime.read(name, cell);
      if (time.isDate()) {
        return of(name, time);
      }
    }
    throw CellError.value(
        "%s is %s, but must be a date cell or a date such as 2027-01-04."
            .formatted(name, Cells.show(cell)));
  }

  public LocalDate of(String name, TypedTime time) {
    int offset = from1904 && time.kind() == TypedTime.Kind.SERIAL ? DAYS_TO_1904 : 0;
    LocalDate date = EPOCH.plusDays((long) Math.floor(time.value()) + offset);
    if (date.getYear() < FIRST_YEAR || date.getYear() > LAST_YEAR) {
      throw CellError.num(
          "%s is %s, but must be in a year from %s to %s."
              .formatted(name, date, FIRST_YEAR, LAST_YEAR));
    }
    return date;
  }

  public double serial(LocalDate date) {
    return (double) (date.toEpochDay() - EPOCH.toEpochDay() - (from1904 ? DAYS_TO_1904 : 0));
  }

  private static boolean isSerial(double number) {
    return number >= TypedTime.FIRST_SERIAL && number < 1e6;
  }
}
