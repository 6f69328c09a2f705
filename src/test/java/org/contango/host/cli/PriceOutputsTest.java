package org.contango.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.functions.Formulas.number;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.contango.host.Outcome;
import org.contango.host.catalog.Catalog;
import org.contango.host.table.Dialect;
import org.contango.host.table.InputFile;
import org.contango.host.table.Table;
import org.contango.math.Digits;
import org.contango.samples.OoxmlSchema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What price writes, for the real functions. */
class PriceOutputsTest {
  private static final String BLACK =
      "function,future,strike,expiry,volatility,rate,type,options\n";
  private static final String CALL = "BLACK76_OPTION,62,70,3M,37%,4.5%,call,";
  private static final String HEDGED =
      "function,model,spot,maturity,options\n"
          + "RS_FUTURE,model=gbm; sigma=0; rate=0; valuation_date=2027-01-04;"
          + " curve_times=2027-02-01 2027-03-01; curve_prices=3 4,3,2027-03-01,output=hedge\n";

  @TempDir Path folder;

  private Outcome price(String list, Object... options) throws IOException {
    Path file = Files.writeString(folder.resolve("trades.csv"), list);
    return Outcome.of(
        Catalog.standard(), Stream.concat(Stream.of("price", file), Stream.of(options)).toArray());
  }

  private static String black(String output) {
    return Digits.exact(
        number("BLACK76_OPTION", 62.0, 70.0, 0.25, 0.37, 0.045, "call", "output=" + output));
  }

  private static List<List<Object>> rows(Path file) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    Table.read(InputFile.of(file), List.of("function"), Dialect.UNSAID, note -> {})
        .forEach(row -> rows.add(row.cells()));
    return rows;
  }

  @Test
  void splitGivesEachOutputOfAnyRowItsOwnColumn() throws IOException {
    String list = BLACK + CALL + "output=price delta\n" + CALL + "output=vega status delta\n";
    Outcome outcome = price(list + CALL + "\n" + CALL + "output=none\n", "--split");
    String price = black("price");
    assertThat(outcome.out().lines())
        .hasSize(5)
        .startsWith(
            BLACK.strip() + ",value,status,price,delta,vega",
            CALL + String.join(",", "output=price delta", price, "OK", price, black("delta"), ""),
            CALL
                + "output=vega status delta,"
                + black("vega")
                + ",OK,,"
                + black("delta")
                + ","
                + black("vega"),
            CALL + "," + price + ",OK," + price + ",,");
    assertThat(outcome.out()).contains("#VALUE!").endsWith(",,,\n");
    assertThat(outcome.status()).isOne();
  }

  @Test
  void splitGivesEachRowOfATableItsOwnRowWithDates() throws IOException {
    assertThat(price(HEDGED).out()).contains(",delivery price delta | 46419 3 0 | 46447 4 ");
    Path book = folder.resolve("hedge.xlsx");
    assertThat(price(HEDGED, "--split", "-o", book).status()).isZero();
    OoxmlSchema.assertValid(book);
    assertThat(rows(book))
        .map(cells -> cells.subList(5, 9))
        .containsExactly(
            List.of("", "OK", "2027-02-01", 3.0), List.of("", "OK", "2027-03-01", 4.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"28/12/2026..08/01/2027", "28.12.2026..08.01.2027", "28-Dec-26 .. Jan 8 2027"})
  void rangeOfDatesIsReadInTheFilesOwnNotation(String range) throws IOException {
    String model = "model=gbm; sigma=0.4; rate=0.05; valuation_date=2027-01-04";
    String list = "function,model,spot,strike,expiry,type,exercises\nMRFST_BERMUDAN,";
    double listed = number("MRFST_BERMUDAN", model, 99.0, 100.0, "4D", "put", "0 1D 2D 3D 4D");
    assertThat(price(list + model + ",99,100,4D,put," + range).out())
        .endsWith("," + Digits.exact(listed) + ",OK\n");
  }

  @Test
  void argumentsInTwoCurrenciesAreRefused() throws IOException {
    assertThat(price(BLACK + CALL.replace("62,70", "$62,€70")).out())
        .contains("future is in $, but strike is in €");
    assertThat(price(BLACK + CALL.replace("62,70", "$62,70")).status()).isZero();
  }

  @Test
  void workbookKeepsControlCharactersAndSaysWhatItCut() throws IOException {
    Path book = folder.resolve("out.xlsx");
    String odd = "a\u0001b\u001bc_x0041_\uffff";
    String list = "note," + BLACK + odd + "," + CALL + "\n";
    assertThat(price(list, "-o", book).err()).isEmpty();
    assertThat(rows(book).get(0).get(0)).isEqualTo(odd);
    OoxmlSchema.assertValid(book);
    Path copy = folder.resolve("copy.xlsx");
    assertThat(Outcome.of(Catalog.standard(), "price", book, "--split", "-o", copy).status())
        .isZero();
    assertThat(rows(copy).get(0).get(0)).isEqualTo(odd);
    OoxmlSchema.assertValid(copy);
    assertThat(price(list + "x".repeat(40_000) + "," + CALL, "-o", book).err())
        .contains("32767", "1 cell was cut", "line 3, column note");
  }

  @ParameterizedTest
  @ValueSource(strings = {"full.xlsx", "full.csv"})
  void fullDiskIsOneLineThatNamesTheFile(String name) throws IOException {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.exists(full), "This system has no /dev/full.");
    Path output = Files.createSymbolicLink(folder.resolve(name), full);
    Outcome outcome = price(BLACK + (CALL + "\n").repeat(300), "-o", output);
    assertThat(outcome.err()).hasLineCount(1).contains(name, "could not be written");
    assertThat(outcome.status()).isEqualTo(2);
  }
}
