package org.contango.functions;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.contango.math.Digits;
import org.contango.sheet.book.BookKeys;
import org.contango.sheet.book.MarketTables;
import org.contango.sheet.book.TradeKeys;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.ModelType;
import org.contango.sheet.models.ModelTypes;
import org.contango.sheet.pricing.Pricing;
import org.junit.jupiter.api.Test;

/** Writes docs/keys.md from the declarations when run with -Dregenerate. */
class KeysPageTest {
  private static final Path PAGE = Path.of("docs", "keys.md");
  private static final String COMMAND = "mvn -Dquick test -Dtest=KeysPageTest -Dregenerate";
  private static final String HEADER =
      "| Key | Holds | Default | Meaning | Also written |\n|---|---|---|---|---|\n";

  @Test
  void pageListsTheKeysAsTheyAreDeclared() throws IOException {
    String page = page();
    if (System.getProperty("regenerate") != null) {
      Files.writeString(PAGE, page);
    }
    assertThat(Files.readString(PAGE)).as("Run %s", COMMAND).isEqualTo(page);
  }

  private static String page() {
    StringBuilder page = new StringBuilder("<!-- Generated: " + COMMAND + " -->\n# Keys\n\n");
    page.append("[models.md](models.md) shows how to write them.\n");
    Map<Key, List<String>> users =
        ModelTypes.ALL.stream()
            .flatMap(type -> type.keys().stream().map(key -> Map.entry(key, type.name())))
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getKey,
                    LinkedHashMap::new,
                    Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    for (ModelType<?> type : ModelTypes.ALL) {
      page.append("\n## %s\n\n%s\n\n%s".formatted(type.name(), type.help(), HEADER));
      type.keys().stream()
          .filter(key -> users.get(key).size() <= 2)
          .forEach(key -> page.append(row(key)));
    }
    users.keySet().stream()
        .filter(key -> users.get(key).size() > 2)
        .collect(Collectors.groupingBy(users::get, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (models, keys) -> {
              boolean all = models.size() == ModelTypes.ALL.size();
              page.append("\n## Keys of ").append(all ? "every model" : String.join(", ", models));
              page.append("\n\n").append(HEADER);
              keys.forEach(key -> page.append(row(key)));
            });
    return page.append(options()).append(books()).toString();
  }

  private static String options() {
    StringBuilder text = new StringBuilder("\n## Options\n\n");
    text.append("Beside [those of every function](options.md):\n\n");
    text.append("| Function | `method` | Own options |\n|---|---|---|\n");
    List<Pricing<?>> pricings = Declarations.pricings();
    for (Pricing<?> pricing : pricings) {
      List<String> own = pricing.ownOptions().stream().map(Key::name).toList();
      text.append(
          "| `%s` | %s | %s |\n".formatted(pricing.name(), code(pricing.methods()), code(own)));
    }
    text.append("\n").append(HEADER);
    pricings.stream()
        .flatMap(pricing -> pricing.ownOptions().stream())
        .map(KeysPageTest::row)
        .distinct()
        .forEach(text::append);
    return text.toString();
  }

  private static String books() {
    StringBuilder text = new StringBuilder("\n## Trades\n\n");
    text.append(
        "Each is a column of a [book](books.md#trades), or a key in its column `terms`.\n\n");
    text.append(HEADER);
    TradeKeys.ALL.stream().map(KeysPageTest::row).distinct().forEach(text::append);
    text.append("\nThese are columns only:\n\n").append(columns(TradeKeys.OTHER_COLUMNS));
    text.append("\n## Columns of a market\n\n[books.md](books.md#the-market) says what they hold.");
    text.append(" `close` is the price where there is no column `price`.\n\n");
    text.append(columns(MarketTables.COLUMNS));
    text.append("\n## Options of the book functions\n\n").append(HEADER);
    BookKeys.OPTIONS.forEach(key -> text.append(row(key)));
    return text.toString();
  }

  private static String columns(List<String> spellings) {
    return spellings.stream()
        .map(line -> List.of(line.split(" ")))
        .map(
            names ->
                "| `%s` | %s |\n".formatted(names.get(0), code(names.subList(1, names.size()))))
        .collect(joining("", "| Column | Also written |\n|---|---|\n", ""));
  }

  private static String row(Key key) {
    String fallback =
        key.fallback().map(v -> v instanceof Double n ? Digits.exact(n) : "`" + v + "`").orElse("");
    return "| `%s` | %s | %s | %s | %s |\n"
        .formatted(key, holds(key), fallback, key.help().replace("|", "\\|"), code(key.aliases()));
  }

  private static String holds(Key key) {
    String range = key.range().text().equals("any number") ? "" : ", " + key.range().text();
    return switch (key.shape()) {
      case NUMBER -> key.range().whole() ? key.range().text() : "a number" + range;
      case LIST -> "a row" + range;
      case MATRIX -> "rows" + range;
      case DIAGONAL -> "a row" + range + ", or a matrix";
      case GENERATOR -> "a matrix";
      case CORRELATION -> "a matrix or a number" + range;
      case TENORS, TIMES -> "a row of times";
      case TIME -> "a time";
      case DATE -> "a date";
      case WORD, WORDS -> key.words().isEmpty() ? "text" : code(key.words());
    };
  }

  private static String code(List<String> words) {
    return words.stream().map(word -> "`" + word + "`").collect(joining(", "));
  }
}
