package org.contango.host.server.blanks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.host.server.Client.CATALOG;
import static org.contango.host.server.Client.shown;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.catalog.Values;
import org.contango.sheet.CellError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A block here has / between its rows and _ for a blank. Short rows end in blanks. */
class BlankZerosTest {
  private static final String DOUBT = "is 0 or blank";
  private static final String TWO_REGIMES = "sigma .2 .3/switch_rate 1 2/rate .05 .06";

  private final BlankZeros blankZeros = new BlankZeros();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model gbm/" + TWO_REGIMES,
        "model gbm/" + TWO_REGIMES + "/regime 2/valuation_date 46000",
        "Crude/_/model gbm/#note/" + TWO_REGIMES + "/_/_",
        "_ calm wild/model gbm/" + TWO_REGIMES,
        "_/_ model gbm/_ sigma .2/_ rate .05",
        "model _ gbm/sigma _ .2/rate _ .05",
        "model gbm/sigma .2 .3/generator -1 1/_ 2 -2/_/rate .05 .06",
        "model gbm/" + TWO_REGIMES + "/curve_times 1/curve_prices 60",
        "model gbm _ #kind/sigma .2 #calm/rate .05 #flat",
        "model gbm/sigma .2/rate .05/curve_times 1 2 3/curve_prices 60 61 62",
        "model sigma rate curve_times curve_prices/gbm .2 .05 1 60/_ _ _ 2 61",
        "model gbm _/sigma .2/rate .05",
        "model sigma switch_rate regime rate/gbm .2 1 2 .05/_ .3 2 _ .06"
      })
  void paddingThatCanOnlyBeBlankIsReadAsBlank(String text) {
    Object[][] block = block(text);
    assertThat(fromOffice("CONTANGO_MODEL", asOffice(block)))
        .startsWith("model=gbm")
        .isEqualTo(direct("CONTANGO_MODEL", (Object) block));
  }

  @ParameterizedTest
  @CsvSource({
    "model gbm/sigma .2/switch_rate 1 2, 'row 2, column 3'",
    "model gbm/sigma .2 0/switch_rate 1 2, 'row 2, column 3'",
    "model gbm/sigma _ .3/switch_rate 1 2, 'row 2, column 2'",
    "model gbm/sigma .2/rate 0, 'row 3, column 2'",
    "model gbm/sigma .2 .3/generator -1 1/_ 0 0, 'row 4, column 2'",
    "model sigma switch_rate/gbm .2 1/_ _ 2, 'row 3, column 2'",
    "yeild 0/model gbm/sigma .2, 'row 1, column 2'"
  })
  void zeroThatCouldBeEitherIsRefusedWithItsPlaceAndTheRemedy(String text, String place) {
    assertThat(fromOffice("CONTANGO_MODEL", asOffice(block(text))))
        .startsWith("#VALUE! model, " + place + " " + DOUBT)
        .contains("&\"\"");
  }

  @Test
  void optionsThatAddARegimePutThePaddingInDoubt() {
    Object padded = asOffice(block("model gbm _/sigma .2/rate .05"));
    assertThat(fromOffice("RS_FUTURE", padded, 60.0, 1.0)).doesNotStartWith("#");
    assertThat(fromOffice("RS_FUTURE", padded, 60.0, 1.0, "switch_rate=1")).contains(DOUBT);
  }

  @Test
  void oneKeyOverItsValuesIsNotTakenForALabelColumn() {
    String model = "model=gbm; sigma=.2; switch_rate=1";
    assertThat(fromOffice("CONTANGO_MODEL", model, block("sigma/.3/0"))).contains(DOUBT);
  }

  @Test
  void clientThatSendsNullForABlankMeansItsZeros() {
    Object[][] block = block("model gbm/sigma .2 0/switch_rate 1 2/rate .05");
    Object withNulls = mapped(block, cell -> cell.equals("") ? null : cell);
    assertThat(fromOffice("CONTANGO_MODEL", withNulls)).contains("sigma=0.2 0;");
    assertThat(fromOffice("CONTANGO_MODEL", (Object) block)).contains(DOUBT);
  }

  @Test
  void zerosInScalarsAndInRangesThatBroadcastAreZeros() {
    Object[] arguments = {62.0, block("0/70"), 1.0, 0.3, 0.0, "call", block("output delta _")};
    String expected = direct("BLACK76_OPTION", arguments);
    arguments[6] = asOffice(block("output delta _"));
    assertThat(fromOffice("BLACK76_OPTION", arguments)).isEqualTo(expected).doesNotContain("#");
  }

  @Test
  void zeroInAListIsRefusedSinceItCouldAddToday() {
    String model = "model=gbm; sigma=20%; rate=5%";
    assertThat(fromOffice("MRFST_BERMUDAN", model, 50.0, 90.0, 1.0, "put", block(".5 1 0")))
        .startsWith("#VALUE! exercises, row 1, column 3 " + DOUBT);
  }

  @Test
  void blockWithKeysOfItsOwnIsSettledByThem() {
    String model = "model=gbm; sigma=20%; rate=5%";
    Object[][] facility =
        block("capacity 2/max_injection 2 1/max_withdrawal 1 2/ratchet_inventory 0 1");
    facility[3][1] = "0";
    assertThat(fromOffice("MRFST_STORAGE", model, 3.0, 1.0, 3.0, asOffice(facility)))
        .doesNotStartWith("#")
        .isEqualTo(direct("MRFST_STORAGE", model, 3.0, 1.0, 3.0, facility));
  }

  @Test
  void paddingIsInDoubtOnceAFacilityHasPeriods() {
    Object[][] facility =
        block("term_dates .1 .5/capacity 2 2/max_injection 1 1/max_withdrawal 1 1/min_inventory 1");
    assertThat(
            fromOffice(
                "MRFST_STORAGE",
                "model=gbm; sigma=20%; rate=5%",
                3.0,
                1.0,
                3.0,
                asOffice(facility)))
        .contains("row 5, column 3 " + DOUBT);
  }

  @Test
  void tableLosesItsEmptyRowsButAZeroInItIsRefused() {
    String model = "model=schwartz1; kappa=1; level=60; sigma=30%";
    String quotes = "spot maturity price weight/70 .5 67.4 1/70 1 65.8 1/70 2 64.1 ";
    Object[][] padded = block(quotes + "1 _/_/_");
    Object[][] free = block("kappa level _");
    assertThat(fromOffice("CONTANGO_CALIBRATE", model, asOffice(padded), asOffice(free)))
        .startsWith("model")
        .isEqualTo(direct("CONTANGO_CALIBRATE", model, padded, free));
    assertThat(fromOffice("CONTANGO_CALIBRATE", model, block(quotes + "0"), "kappa"))
        .startsWith("#VALUE! quotes, row 4, column 4");
  }

  @Test
  void noBlockIsEverMisreadAndTheRemedyAlwaysWorks() {
    Random random = new Random(7);
    int read = 0;
    for (int i = 0; i < 1500; i++) {
      Object[][] block = randomBlock(random);
      String right = direct("CONTANGO_MODEL", (Object) block);
      String seen = fromOffice("CONTANGO_MODEL", asOffice(block));
      if (!seen.startsWith("#")) {
        // A typed 0 that no valid model has cannot be told from padding, and is read as that.
        String unpadded = direct("CONTANGO_MODEL", mapped(block, c -> c.equals(0.0) ? "" : c));
        assertThat(seen).as(shown(block)).isEqualTo(right.startsWith("#") ? unpadded : right);
        read++;
      }
      if (!right.startsWith("#")) {
        assertThat(fromOffice("CONTANGO_MODEL", mapped(block, Values::text))).isEqualTo(right);
      }
    }
    assertThat(read).isGreaterThan(100);
  }

  /** Valid or nearly so, with real zeros, forgotten values, margins, and either way up. */
  private static Object[][] randomBlock(Random random) {
    List<String> rows = new ArrayList<>();
    for (String choices :
        List.of(
            "model gbm",
            "sigma .2 .3,sigma .2,sigma .2 0,sigma 0 .3,sigma _ .3",
            "rate .05 .06,rate .05,rate 0,rate .05 0,rate .1 .2/rate_times 1 2",
            "switch_rate 1 2,switch_rate 1 0,generator -1 1/_ 2 -2,generator -1 1/_ 0 0,_",
            "_,#note,regime 2,regime_probability 1 0,regime_probability .5 .5",
            "_,yield .01 .02,yield 0,curve_times 0 1/curve_prices 9 8,curve_times 1/curve_prices"
                + " 9")) {
      String[] each = choices.split(",");
      rows.add(each[random.nextBoolean() ? 0 : random.nextInt(each.length)]);
    }
    Collections.shuffle(rows, random);
    Object[][] typed = block(String.join("/", rows));
    int left = random.nextInt(2);
    int height = typed.length;
    int width = left + typed[0].length + random.nextInt(4) / 3;
    Values.Cells cells =
        (r, c) -> c < left || c - left >= typed[r].length ? "" : typed[r][c - left];
    return (Object[][])
        (random.nextInt(3) > 0
            ? Values.tabulate(height, width, cells)
            : Values.tabulate(width, height, (r, c) -> cells.at(c, r)));
  }

  private String fromOffice(String name, Object... arguments) {
    SheetFunction function = CATALOG.find(name).orElseThrow();
    try {
      return shown(function.call(blankZeros.settle(function, Arrays.asList(arguments))));
    } catch (CellError refused) {
      return refused.describe();
    }
  }

  private static String direct(String name, Object... arguments) {
    return shown(CATALOG.find(name).orElseThrow().call(Arrays.asList(arguments)));
  }

  private static Object asOffice(Object[][] block) {
    return mapped(block, cell -> cell.equals("") ? (Object) 0.0 : cell);
  }

  private static Object mapped(Object[][] block, UnaryOperator<Object> change) {
    return Values.tabulate(block.length, block[0].length, (r, c) -> change.apply(block[r][c]));
  }

  private static Object[][] block(String text) {
    String[][] rows =
        Arrays.stream(text.split("/")).map(r -> r.split(" ")).toArray(String[][]::new);
    int width = Arrays.stream(rows).mapToInt(row -> row.length).max().orElseThrow();
    return (Object[][])
        Values.tabulate(rows.length, width, (r, c) -> c < rows[r].length ? cell(rows[r][c]) : "");
  }

  private static Object cell(String text) {
    Double number = Doubles.tryParse(text);
    return number != null ? (Object) number : text.replaceFirst("^_$", "");
  }
}
