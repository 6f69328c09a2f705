package org.contango.host.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.contango.host.Outcome;
import org.contango.host.catalog.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No row that looks like data is dropped without a word, or read under another's header. */
class SectionsTest {
  @TempDir Path folder;

  private final List<String> notes = new ArrayList<>();

  /** A slash ends a line. */
  private Path csv(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace(" / ", "\n"));
  }

  private Path xlsx(String lines) throws IOException {
    Path file = folder.resolve("list.xlsx");
    try (XlsxWriter book = new XlsxWriter(false);
        OutputStream bytes = Files.newOutputStream(file)) {
      book.page("List");
      for (String line : lines.split(" / ")) {
        book.row(XlsxWriter.Look.PLAIN, (Object[]) line.split(","));
      }
      book.writeTo(bytes);
    }
    return file;
  }

  private String read(Path file, String... wanted) throws IOException {
    notes.clear();
    Table table = Table.read(InputFile.of(file), List.of(wanted), Dialect.UNSAID, notes::add);
    List<List<?>> rows = new ArrayList<>(List.of(table.header()));
    table.forEach(row -> rows.add(row.cells()));
    assertThat(table.size()).isEqualTo(rows.size() - 1);
    return rows.stream()
        .map(row -> row.stream().map(Object::toString).collect(Collectors.joining(",")))
        .collect(Collectors.joining(" / "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,a / 1,2 / id,a,b / 3,4,5             | id,a,b / 1,2, / 3,4,5    | headers on lines 1, 3
          id,a,b / 1,2,3 / B,ID / 4,5             | id,a,b / 1,2,3 / 5,,4    | headers on lines 1, 3
          id,a,b / 1,2,3 / id,b,a / 4,5,6         | id,a,b / 1,2,3 / 4,6,5   | headers on lines 1, 3
          id,a,b / 1,2,3 / id,1M vol,a / 4,5,6    | id,a,b,1M vol / 1,2,3, / 4,6,,5 | headers on lines 1, 3
          id,a / 1,2 / id,a / 3,4                 | id,a / 1,2 / 3,4         | headers on lines 1, 3
          Futures / id,a / 1,2 / Options / id,b,a / 3,4,5 | id,a,b / 1,2, / 3,5,4 | title on line 4
          ref,cash,day / 7,8,9 / id,a,b,c / 1,2,3,4 | id,a,b,c / 1,2,3,4     | data on line 2, above
          1,2 / 3,4 / id,a / 5,6                  | id,a / 5,6               | data on lines 1, 2, above
          """)
  void eachSectionIsReadByItsOwnHeaderOrItsLinesAreNamed(String list, String rows, String note)
      throws IOException {
    for (Path file : List.of(csv("list.csv", list), xlsx(list))) {
      for (String[] wanted : new String[][] {{"id"}, {}}) {
        assertThat(read(file, wanted)).isEqualTo(rows);
        assertThat(notes).singleElement().asString().contains(note);
      }
    }
  }

  @Test
  void reportsHeadingIsNoSection() throws IOException {
    String list = "Daily marks / Account,12345 / As of,2027-01-04 / id,a,b / 1,2,3";
    assertThat(read(csv("list.csv", list), "id")).isEqualTo("id,a,b / 1,2,3");
    assertThat(notes).isEmpty();
  }

  @Test
  void headerFarDownTheFileStartsASection() throws IOException {
    String list = "id,a,b / " + "1,2,3 / ".repeat(500) + "id,b,a / 4,5,6";
    assertThat(read(csv("list.csv", list), "id")).endsWith("1,2,3 / 4,6,5");
  }

  @Test
  void everyTradeOfTwoSectionsIsPriced() throws IOException {
    String header = "id,function,future,strike,expiry,volatility,rate,type";
    Path list =
        csv(
            "two-sections.csv",
            """
            %s
            1,BLACK76_OPTION,62,70,3M,37%%,4.5%%,call
            2,BLACK76_OPTION,62,60,3M,37%%,4.5%%,put
            %s,book
            3,BLACK76_OPTION,62,65,3M,37%%,4.5%%,call,oil
            """
                .formatted(header, header));
    Outcome outcome = Outcome.of(Catalog.standard(), "price", list);
    assertThat(outcome.out()).hasLineCount(4).contains("call,,1.8494525", "put,,3.52", "oil,3.2");
    assertThat(outcome.status()).isZero();
  }

  @Test
  void tradesInABrokersFirstSectionAreReconciled() throws IOException {
    Path ours = csv("ours.csv", "Trade,Value / 9003,410.00");
    Path broker =
        csv(
            "broker.csv",
            """
            "Account","Symbol","TradeID","Qty","Price","MTM"
            "X1","CLM7","9001","2","74.1","1250.50"
            "X1","NGN7","9002","-3","3.1","-830.25"
            "Account","Symbol","TradeID","Qty","Strike","Price","MTM"
            "X1","LOM7","9003","1","80","2.4","410.00"
            """);
    Outcome outcome =
        Outcome.of(
            Catalog.standard(),
            "reconcile",
            ours,
            broker,
            "--key",
            "Trade:TradeID",
            "--value",
            "Value:MTM");
    assertThat(outcome.out()).contains("only in B\t9001", "only in B\t9002", "2 breaks");
    assertThat(outcome.status()).isOne();
  }

  @Test
  void quoteThatIsNotClosedStopsTheReadingBeforeItHoldsTheFile() throws IOException {
    Path file = csv("large.csv", "id,a / 1,2 / 3,\"4 / " + "5,6\n".repeat(1_100_000));
    assertThatThrownBy(() -> read(file, "id"))
        .hasMessageContaining("line 3 has a quote that is not closed, or a row of more than");
  }
}
