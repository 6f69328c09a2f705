package org.contango.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.functions.Formulas.call;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Any input gives a value or a clean error. -Dfuzz=N multiplies the number of inputs. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
  private static final int INPUTS = 8000 * Integer.getInteger("fuzz", 1);
  private static final List<String> MODELS =
      List.of(
          "model=schwartz1; kappa=0.3 0.4; alpha=3 2; sigma=20% 40%; generator=-0.75 0.75 | 0.5"
              + " -0.5; rate=0.05; regime_probability=0.5 0.5",
          "model=gbm; sigma=0.2; jump_rate=1; jump_up_probability=0.5; jump_up_mean=0.1;"
              + " jump_down_mean=0.2; rate=1% 2%; rate_times=3M 1Y; valuation_date=2027-01-04;"
              + " curve_times=2027-03-01 46572; curve_prices=20 21; curve_interpolation=step",
          "model=schwartz2; sigma=0.1; kappa=0.9; alpha=0.02; eta=0.2; rho=0.4;"
              + " convenience_yield=0.01; switch_rate=1 2; rate=0.02",
          "model=gaussian; drift_matrix=0 -1 | 0 -1; diffusion=0.2 0 | 0.1 0.1; drift=0 0; state=0;"
              + " rate=0",
          "model=levy; kappa=1 0.5 | 0 2; sigma=0.2 0.3; level=90 80; correlation=0.5;"
              + " loading=1 0 | 0 1; common_jump_rate=1; common_jump_mean=0 0;"
              + " common_jump_sigma=0.1 0.1; rate=0",
          "model=crosby; eta=0.2 0; chi=0 0.3; decay=0 1; correlation=1 0 | 0 1; jump_rate=1;"
              + " jump_size=0.4; scale_times=1 2; vol_scale=1 1; jump_scale=1 1; rate=0");
  private static final String[] PIECES = {
    ";",
    "|",
    "=",
    ",",
    ".",
    " ",
    "\n",
    "\t",
    "#",
    "%",
    "-",
    "−",
    "e",
    "E9",
    "e-400",
    "e999",
    "0",
    "1",
    "99999999999999999999",
    ":",
    "D",
    "Y",
    "T00:00",
    "σ",
    "\u00a0",
    "\u0000",
    "\ud800",
    "٣",
    "NaN",
    "#N/A",
    "decimal=comma;",
    "model",
    "%s",
    "0000-00-00",
    "9999-12-31"
  };
  private static final Object[] CELLS = {
    null,
    "",
    0.0,
    1.0,
    2.0,
    -1.0,
    1e308,
    Double.NaN,
    Double.NEGATIVE_INFINITY,
    true,
    "#",
    "regime",
    "model",
    "sigma",
    "1 2 | 3",
    new IllegalStateException("the host's"),
    7
  };

  private static final String MARKET =
      """
      date,contract,price,type,strike,delta,vol,normal_vol,last_trade,option_expiry,lot
      2027-06-02,CLZ27,71,,,,30%,,,,
      2027-06-02,CLF28,70.4,,,,0.29,,,,
      2027-06-02,TTFZ27,30,,,,,9,2027-11-29,2027-11-24,744
      2027-06-03,CLZ27,70,,,,0.31,,,,
      2027-06-03,CLZ27,3.55,P,65,,,,,,
      2027-06-03,CLZ27,,,,25C,0.3,,,,
      2027-06-03,CL Jan-28,69.5,,,,0.3,,,,
      2027-06-03,TTFZ27,31,,,,,9,2027-11-29,2027-11-24,744\
      """;
  private static final String WIDE_MARKET =
      """
      date,CL06,CL07,TTFZ27
      2027-06-01,71.2,70.5,30
      2027-06-02,71,70.4,#N/A
      2027-06-03,70,69.5,31\
      """;
  private static final String TRADES =
      """
      id,product,contract,side,quantity,type,strike,contract2,trade_date,terms
      a,option,CL Z27-F28,sell,10,put,65,,2027-05-03,style=european
      b,future,CLF28,buy,3,,70,,2027-06-03,premium=0
      c,average,CL 2027-11,,-2,C,72,,,pay_lag=5; roll=early; correlation=0.95
      d,spread,CLZ27,,1,call,0.5,CLF28,,correlation=0.9; expiry=2027-11-01
      e,option,TTFZ27,,1,call,33,,,payoff=digital\
      """;
  private static final String HISTORY =
      IntStream.range(0, 16)
          .mapToObj(i -> "2027-03-%02d,%s,%s".formatted(1 + i, 70 + i * i % 7, 68 + i * i % 5))
          .collect(Collectors.joining("\n", "date,CL01,CL02\n", ""));

  private final Random random = new Random(9);

  @Test
  void modelTextGivesAModelThatReadsBackOrACleanError() {
    int models = 0;
    for (int i = 0; i < INPUTS; i++) {
      String text = mutated(pick(MODELS));
      Object result = clean(text, call("CONTANGO_MODEL", text));
      if (result instanceof String understood) {
        assertThat(call("CONTANGO_MODEL", understood)).as(text).isEqualTo(understood);
        models++;
      }
    }
    assertThat(models).isBetween(INPUTS / 100, INPUTS / 2);
  }

  @Test
  void blockGivesAModelOrACleanError() {
    for (int i = 0; i < INPUTS; i++) {
      Object[][] block = Cells.grid(Cells.snapshot("model", block(pick(MODELS))));
      block = random.nextBoolean() ? block : Cells.transposed(block);
      for (int changes = 1 + random.nextInt(i % 10 == 0 ? 40 : 3); changes > 0; changes--) {
        Object[] row = block[random.nextInt(block.length)];
        int column = random.nextInt(row.length);
        row[column] = random.nextBoolean() ? mutated("" + row[column]) : pick(Arrays.asList(CELLS));
      }
      Object[][] corner = Arrays.copyOf(block, 1 + random.nextInt(block.length));
      clean(Arrays.deepToString(block), call("CONTANGO_MODEL", (Object) block));
      clean(Arrays.deepToString(corner), call("CONTANGO_MODEL", MODELS.get(0), corner));
    }
  }

  @Test
  void numbersTimesAndOptionsGiveAFinitePriceOrACleanError() {
    for (int i = 0; i < INPUTS; i++) {
      Object[] arguments = {
        "1,234.5",
        "1e3",
        pick(List.of("3M", "2027-07-04T12:00", "46572")),
        "30 %",
        "−0,5%",
        "put",
        "valuation_date=2027-01-04; output=price delta theta; tolerance=1e-9"
      };
      int changed = random.nextInt(arguments.length);
      arguments[changed] =
          i % 8 == 0 ? pick(Arrays.asList(CELLS)) : mutated((String) arguments[changed]);
      for (Object[] row : Cells.grid(call("BLACK76_OPTION", arguments))) {
        Arrays.stream(row).forEach(cell -> clean(Arrays.toString(arguments), cell));
      }
    }
  }

  @Test
  void marketsAndTradesGiveFiniteFiguresOrCleanErrors() {
    int sound = 0;
    for (int i = 0; i < INPUTS / 4; i++) {
      Object[][] market = table(i % 8 == 0 ? WIDE_MARKET : MARKET, i % 2 == 0);
      Object[][] trades = table(TRADES, i % 2 == 1);
      String usual = "rate=4%; by=product; holidays=2027-11-24; window=5; confidence=95%";
      String options = i % 16 == 3 ? mutated(usual) : usual;
      Object result =
          switch (random.nextInt(5)) {
            case 0 -> call("BOOK_VALUE", market, trades, null, options);
            case 1 -> call("BOOK_HEDGE", market, trades, null, options);
            case 2 -> call("BOOK_SCENARIOS", market, trades, "-10% 10%", 0.05, null, options);
            case 3 -> call("BOOK_EXPLAIN", market, trades, "2027-06-02", null, options);
            default -> call("BOOK_VAR", market, trades, null, options);
          };
      sound += isSound(result, market, trades, options) ? 1 : 0;
    }
    assertThat(sound).isBetween(INPUTS / 100, INPUTS / 5);
  }

  @Test
  void historyGivesAFiniteEstimateOrACleanError() {
    int sound = 0;
    for (int i = 0; i < INPUTS / 20; i++) {
      String model = i % 10 == 0 ? "crosby" : i % 2 == 0 ? "gbm" : "schwartz1";
      String history = i % 4 == 1 ? HISTORY.replace("CL01,CL02", "price,volume") : HISTORY;
      Object[][] cells = table(history, i % 7 != 0);
      String usual = "from=2027-03-01; to=2027-04-01; rate=4%" + (i % 10 == 0 ? "; factors=1" : "");
      String options = i % 7 == 0 ? mutated(usual) : usual;
      sound += isSound(call("CONTANGO_ESTIMATE", model, cells, options), cells, options) ? 1 : 0;
    }
    assertThat(sound).isBetween(INPUTS / 200, INPUTS / 22);
  }

  /** Checks every cell, and tells whether none is an error. */
  private static boolean isSound(Object result, Object... inputs) {
    String input = Arrays.deepToString(inputs);
    List<Object> cells = Arrays.stream(Cells.grid(result)).flatMap(Arrays::stream).toList();
    cells.forEach(cell -> clean(input, cell));
    return cells.stream().noneMatch(CellError.class::isInstance);
  }

  private Object[][] table(String csv, boolean spoiled) {
    Object[][] table =
        csv.lines()
            .map(line -> Arrays.stream(line.split(",", -1)).toArray())
            .toArray(Object[][]::new);
    for (int changes = spoiled ? 1 + random.nextInt(3) : 0; changes > 0; changes--) {
      Object[] row = table[random.nextInt(table.length)];
      int column = random.nextInt(row.length);
      row[column] = random.nextBoolean() ? mutated("" + row[column]) : pick(Arrays.asList(CELLS));
    }
    return table;
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "1,", ",111", " ", ";", "|", "1 ", "=", "σ", "a=1;", "1.", "#"})
  void longestAllowedTextIsReadInOnePass(String piece) {
    String text = "x" + piece.repeat((Cells.MAX_TEXT - 100) / piece.length()) + "x";
    assertThat(clean(piece, call("CONTANGO_MODEL", MODELS.get(0), "sigma=" + text)))
        .isInstanceOf(CellError.class);
    assertThat(clean(piece, call("BLACK76_OPTION", 1, 1, text.substring(1), 1, 0, "c")))
        .isInstanceOf(CellError.class);
  }

  private static Object clean(String input, Object result) {
    if (result instanceof CellError error) {
      assertThat(error.getMessage()).as(input).doesNotContain("a fault in").hasSizeBetween(10, 700);
    } else if (result instanceof Double number) {
      assertThat(number).as(input).isFinite();
    }
    return result;
  }

  private static Object[][] block(String text) {
    return Arrays.stream(text.replace(" | ", "; =").split("; "))
        .map(row -> row.split("[= ]"))
        .toArray(Object[][]::new);
  }

  private String mutated(String text) {
    StringBuilder changed = new StringBuilder(text);
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int from = random.nextInt(changed.length() + 1);
      int to = Math.min(changed.length(), from + random.nextInt(random.nextInt(4) == 0 ? 30 : 3));
      String piece = random.nextInt(3) == 0 ? "" : pick(Arrays.asList(PIECES));
      changed.replace(
          from, to, random.nextInt(9) == 0 ? changed.substring(from, to).repeat(2) : piece);
    }
    return changed.toString();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
