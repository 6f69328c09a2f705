package org.contango.host;

import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.call;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.contango.sheet.CellError;

/**
 * Makes a call past each limit of docs/limits.md, in a process with a small heap. It prints a line
 * for each: the milliseconds, what the message should mention, and the result.
 */
final class PastTheLimits {
  private static final String GBM = "model=gbm; sigma=0.2 0.3; switch_rate=1; rate=0.05";
  private static final String LEVY = "model=levy; kappa=1; sigma=0.3; level=90; rate=0.05";
  private static final String CROSBY = "model=crosby; eta=0.3; rate=0.05";

  private PastTheLimits() {}

  public static void main(String[] arguments) {
    call("RS_OPTION", GBM, 100, 100, 1, "call");
    sheet();
    models();
    work();
    books();
    estimates();
    millionDistinctCalls();
  }

  private static void sheet() {
    Object[][] wide = new Object[2][600_000];
    String text = "x".repeat(1_000_001);
    past("1048576", "RS_OPTION", GBM, 100, wide, 1, "call");
    past("1048576", "RS_OPTION", GBM, 100, new Object[1][2000], new Object[2000][1], "call");
    past("1000000", "RS_OPTION", text, 100, 100, 1, "call");
    past("20000", "RS_OPTION", GBM, 100, 100, 1, "call", "rate_times=" + rising(20_001));
    past("50", "RS_OPTION", GBM, 100, 100, "51Y", "call");
    past("20000", "MRFST_BERMUDAN", LEVY, 100, 100, 1, "put", rising(20_001));
    past("100000000", "RS_OPTION", GBM, 100, 100, 1, "call", "method=mc; paths=1e9");
    past("50000", "CONTANGO_CALIBRATE", GBM, quotes(50_001), "sigma");
    String curve = "; curve_times=" + rising(501) + "; curve_prices=" + rising(501);
    past("500", "CONTANGO_CALIBRATE", GBM + curve, quotes(5), "curve_prices");
    String shorter = "; curve_times=" + rising(400) + "; curve_prices=" + rising(400);
    past("2500000", "CONTANGO_CALIBRATE", GBM + shorter, quotes(7000), "curve_prices");
  }

  private static void models() {
    past("32", "RS_OPTION", GBM, 100, 100, 1, "call", "generator=" + zeros(33, 33));
    String gaussian =
        "model=gaussian; rate=0; drift_matrix=%s; diffusion=%s; drift=%s; state=%s"
            .formatted(zeros(9, 9), zeros(9, 9), zeros(1, 9), zeros(1, 8));
    past("8", "RS_OPTION", gaussian, 100, 100, 1, "call");
    past("16", "MRFST_EUROPEAN", LEVY, 100, 100, 1, "put", "sigma=" + rising(17));
    past("two", "MRFST_BERMUDAN", LEVY, 100, 100, 1, "put", 12, "sigma=" + rising(3));
    past("20", "CROSBY_OPTION", CROSBY, 100, 100, 1, 1, "put", "eta=" + rising(21));
    past(
        "20",
        "CROSBY_OPTION",
        CROSBY,
        100,
        100,
        1,
        1,
        "put",
        "jump_size=0.1; jump_rate=" + rising(21));
    past("2000", "CROSBY_ASIAN", CROSBY, 100, 100, rising(2001), 2, "put");
    past("31", "RS_OPTION", GBM, 100, 100, 1, "call", "method=simplex; degree=33");
  }

  private static void work() {
    past(
        "degree",
        "RS_OPTION",
        GBM,
        100,
        100,
        5,
        "call",
        "method=simplex; switch_rate=20; degree=15");
    past("paths", "RS_OPTION", GBM, 100, 100, 5, "call", "method=mc; paths=1e8; switch_rate=200");
    past("paths", "MRFST_BERMUDAN", LEVY, 100, 100, 1, "put", 365, "method=mc; paths=1e8");
    String wide = "sigma=0.3 0.2; kappa=0 0; jump_rate=0.1 0.1; jump_mean=0 0; jump_sigma=0.5 0.5";
    past("grid", "MRFST_BARRIER", LEVY, 100, 100, 20, "put", "down_out", 60, 0, 9999, wide);
    past("4000", "MRFST_SWING", LEVY, 100, 100, 20, 7300, 0, 3000, "sigma=0.3 0.2; kappa=1 9");
    String jumps = "jump_rate=1000; jump_size=0.01; method=mc; paths=1e8";
    past("paths", "CROSBY_OPTION", CROSBY, 100, 100, 1, 1, "put", jumps);
  }

  private static void books() {
    Object[][] market = {{"date", "contract", "price"}, {46541.0, "CLZ27", 70.0}};
    Object[][] one = futures(1);
    String volShifts = "1% ".repeat(100);
    past("200000", "BOOK_VALUE", market, futures(200_001));
    past("8388608", "BOOK_VALUE", repeated(8193, new Object[1024]), one);
    past("8388608", "BOOK_VALUE", market, repeated(8193, new Object[1024]));
    past("240", "TRADE_VALUE", market, "product=future; contract=CL F28-F48; strike=70");
    past("250", "TRADE_VALUE", market, "product=swap; contract=CLZ27; strike=70; pay_lag=251");
    past("10000", "BOOK_SCENARIOS", market, one, rising(101), volShifts);
    past("10000", "BOOK_VAR", market, one, null, "window=10001");
    past("60000000", "BOOK_SCENARIOS", market, futures(6001), rising(100), volShifts);
    past("1048576", "BOOK_SCENARIOS", market, futures(105), rising(100), volShifts, null, "by=id");
  }

  private static void estimates() {
    String estimate = "CONTANGO_ESTIMATE";
    past("50000", estimate, "gbm", history(50_001, 1));
    past("5", estimate, "gbm", history(200, 1), "regimes=6");
    past("4", estimate, "crosby", history(200, 1), "factors=5");
    past("240", estimate, "crosby", history(200, 1), "contracts=241");
    past("40", estimate, "schwartz2", history(200, 41), "maturities=" + rising(41));
    past("500000", estimate, "schwartz2", history(12_501, 40), "maturities=" + rising(40));
  }

  private static Object[][] futures(int count) {
    Object[][] trades = new Object[count + 1][];
    Arrays.setAll(trades, i -> new Object[] {(double) i, "future", "CLZ27", 70.0});
    trades[0] = new Object[] {"id", "product", "contract", "strike"};
    return trades;
  }

  private static Object[][] history(int dates, int columns) {
    Object[][] history = new Object[dates + 1][columns + 1];
    Arrays.setAll(history[0], c -> c == 0 ? "date" : columns == 1 ? "price" : "F" + c);
    for (int i = 1; i <= dates; i++) {
      Arrays.fill(history[i], 70.0 + i % 7);
      history[i][0] = 20_000.0 + i;
    }
    return history;
  }

  private static Object[][] repeated(int count, Object[] row) {
    Object[][] rows = new Object[count][];
    Arrays.fill(rows, row);
    return rows;
  }

  private static void millionDistinctCalls() {
    for (int i = 0; i < 1_000_000; i++) {
      String model = i % 10 == 0 ? "model=gbm; rate=0; sigma=" + (0.2 + i * 1e-7) : GBM;
      call("RS_OPTION", model, 100, 90 + i * 1e-5, 1, "call");
    }
    Object[][] cache = array("CONTANGO_CACHE");
    System.out.println("cache\t" + cache[4][1] + "\t" + cache[5][1]);
  }

  private static void past(String mention, String function, Object... arguments) {
    long start = System.nanoTime();
    Object result = call(function, arguments);
    long millis = (System.nanoTime() - start) / 1_000_000;
    String text = result instanceof CellError error ? error.describe() : "no error";
    System.out.println(millis + "\t" + mention + "\t" + text);
  }

  private static String rising(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> Double.toString((double) i / count))
        .collect(Collectors.joining(" "));
  }

  private static String zeros(int rows, int columns) {
    return ("0 ".repeat(columns) + "|").repeat(rows);
  }

  private static Object[][] quotes(int count) {
    Object[][] quotes = repeated(count + 1, new Object[] {100.0, 1.0, 105.0});
    quotes[0] = new Object[] {"spot", "maturity", "price"};
    return quotes;
  }
}
