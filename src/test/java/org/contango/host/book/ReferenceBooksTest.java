package org.contango.host.book;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.contango.functions.MarketData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each row of a book's expected.csv is one cell of one report, from an independent pricer.
 *
 * <p>Under gbm a store is worth its best plan on today's curve. The small store's value has a kink
 * within 0.0001 of February's price, which a bump crosses, so its deltas to NGZ27 and NGG28 are the
 * discounted volumes of that plan, from a linear program.
 */
class ReferenceBooksTest {
  private static final Pattern ARGUMENT = Pattern.compile("(?:[^ ']|'[^']*')+");

  @Test
  void madeUpBookOfEveryProductHolds() throws IOException {
    check(BookRun.SMALL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"april-2020", "gas-2020"})
  void bookOnRealPricesHolds(String name) throws IOException {
    check(MarketData.file("books/" + name));
  }

  private static void check(Path folder) throws IOException {
    Map<List<String>, BookRun> runs = new HashMap<>();
    List<String> misses = new ArrayList<>();
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser expected = CSVParser.parse(folder.resolve("expected.csv"), UTF_8, format)) {
      for (CSVRecord row : expected) {
        List<String> call = row.toList().subList(0, 4);
        if (!runs.containsKey(call)) {
          runs.put(call, run(folder, row));
        }
        BookRun run = runs.get(call);
        String value = run.cell(row.get("row"), row.get("column"));
        if (!holds(row, value, run.cell(row.get("row"), "status"))) {
          misses.add(row.toList() + " is " + value + " " + run.err() + "\n");
        }
      }
    }
    assertThat(runs).isNotEmpty();
    assertThat(misses).isEmpty();
  }

  private static BookRun run(Path folder, CSVRecord row) throws IOException {
    List<String> more = new ArrayList<>(List.of("--report", row.get("report")));
    ARGUMENT
        .matcher(row.get("arguments"))
        .results()
        .forEach(word -> more.add(word.group().replace("'", "")));
    return BookRun.in(folder, row.get("trades"), row.get("options"), more.toArray());
  }

  private static boolean holds(CSVRecord row, String value, String status) {
    if (row.get("expected").equals("error")) {
      return List.of("#NUM!", "#VALUE!").contains(value) && status.contains(row.get("mentions"));
    }
    Double number = Doubles.tryParse(value);
    return number != null
        && Math.abs(number - Double.parseDouble(row.get("expected")))
            <= Double.parseDouble(row.get("within"));
  }
}
