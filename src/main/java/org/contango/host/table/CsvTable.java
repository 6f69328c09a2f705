package org.contango.host.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A CSV file as people save it: any common encoding and separator, a title on top, blank rows. */
final class CsvTable implements Table {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  /** Excel's way to state the separator. */
  private static final Pattern STATED = Pattern.compile("(?i)\"?sep=([^\"\\w])\"?\\s*");

  /** What comes along when a list is copied from a Markdown page. */
  private static final Pattern FENCE = Pattern.compile("```\\w*");

  /** What the parser drops from around a field. */
  private static final CharMatcher SPACE = CharMatcher.forPredicate(Character::isWhitespace);

  private static final int CHARACTERS_SEARCHED = 1 << 20;
  private static final int MAX_HEADER_LINES = 20;

  /** A quote that is not closed makes one record of the rest of the file, which may be huge. */
  private static final int MAX_RECORD_CHARACTERS = 4_000_000;

  private final Records records;
  private final RowCache rows;
  private final Sections sections;

  /**
   * A header and the separator that gives it.
   *
   * @param names on its last line, if a name in it has line breaks
   */
  private record Heading(Row names, char separator) {}

  private CsvTable(Records records, RowCache rows, Sections sections) {
    this.rows = rows;
    this.records = records;
    this.sections = sections;
  }

  /** Finds the line and the separator that give the best header. See {@link Table#read}. */
  static CsvTable read(
      InputFile file, List<String> columns, @Nullable Charset encoding, Consumer<String> notes)
      throws IOException {
    file.refuseOtherFormats();
    TextFile text = TextFile.of(file, encoding, notes);
    List<String> lines = firstLines(text);
    if (lines.stream().allMatch(String::isBlank)) {
      throw file.problem("the file is empty.");
    }
    List<Heading> candidates = candidates(lines);
    Heading best = best(candidates, columns);
    if (best == null) {
      String mislabelled = file.isNamedAsWorkbook() ? "this is not a workbook, and as text " : "";
      Heading any = best(candidates, List.of());
      throw file.problem(
          mislabelled
              + Headers.notFound(columns)
              + (any == null ? "" : Headers.likeliest(any.names.line(), any.names.cells())));
    }
    if (file.isNamedAsWorkbook()) {
      notes.accept(file.name() + " is not a workbook, whatever its name says. It was read as CSV.");
    }
    Headers headers = new Headers(best.names, columns);
    Row first =
        headers.first(
            candidates.stream()
                .filter(candidate -> candidate.separator == best.separator)
                .map(Heading::names)
                .toList());
    Headers.reportRowsAbove(first, Lists.transform(candidates, Heading::names), file, notes);
    Records records = new Records(text, best.separator, first.line());
    RowCache rows = new RowCache(records);
    Sections sections = Sections.find(first, headers, rows);
    sections.report(file, notes);
    return new CsvTable(records, rows, sections);
  }

  /** Each of the first lines, split by each separator that the file may have. */
  private static List<Heading> candidates(List<String> lines) throws IOException {
    Matcher stated = STATED.matcher(lines.get(0));
    List<Character> separators = stated.matches() ? List.of(stated.group(1).charAt(0)) : SEPARATORS;
    List<Heading> candidates = new ArrayList<>();
    for (int first = 0; first < lines.size(); first++) {
      int last = lastOfRecord(lines, first);
      String record = String.join("\n", lines.subList(first, last + 1));
      for (char separator : separators) {
        candidates.add(new Heading(new Row(last + 1L, split(record, separator)), separator));
      }
    }
    return candidates;
  }

  private static @Nullable Heading best(List<Heading> candidates, List<String> columns) {
    Heading best = null;
    int highest = 0;
    for (Heading candidate : candidates) {
      int score = Headers.score(candidate.names.cells(), columns);
      if (score > highest) {
        best = candidate;
        highest = score;
      }
    }
    return best;
  }

  private static List<String> firstLines(TextFile text) throws IOException {
    StringBuilder head = new StringBuilder();
    try (Reader reader = text.open()) {
      char[] buffer = new char[1 << 16];
      for (int read = 0;
          read >= 0 && head.length() < CHARACTERS_SEARCHED;
          read = reader.read(buffer)) {
        head.append(buffer, 0, read);
      }
    }
    return head.toString().lines().limit(Headers.LINES_SEARCHED).toList();
  }

  /** The line on which the quotes that open on this one are closed, or else this one. */
  private static int lastOfRecord(List<String> lines, int first) {
    int quotes = 0;
    for (int i = first; i < Math.min(lines.size(), first + MAX_HEADER_LINES); i++) {
      quotes += CharMatcher.is('"').countIn(lines.get(i));
      if (quotes % 2 == 0) {
        return i;
      }
    }
    return first;
  }

  /** A record's fields, or none if it is not one record with this separator. */
  private static List<Object> split(String line, char separator) throws IOException {
    if (line.indexOf('"') < 0) {
      // A parser for each of the first lines and each separator costs more than a small list does.
      return fields(Splitter.on(separator).trimResults(SPACE).splitToList(line));
    }
    try (CSVParser parser = parser(new StringReader(line), separator)) {
      List<CSVRecord> records = parser.getRecords();
      return records.size() == 1 ? fields(Arrays.asList(records.get(0).values())) : List.of();
    } catch (UncheckedIOException e) {
      return List.of();
    }
  }

  private static CSVParser parser(Reader text, char separator) throws IOException {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(separator)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(true)
        .get()
        .parse(text);
  }

  /** Trimmed, and without the blank ones at the end. */
  private static List<Object> fields(List<String> record) {
    List<Object> fields = new ArrayList<>(record.size());
    int filled = 0;
    for (String field : record) {
      String bare = CsvWriter.unguarded(Headers.PADDING.trimFrom(field));
      fields.add(bare);
      filled = bare.isEmpty() ? filled : fields.size();
    }
    fields.subList(filled, fields.size()).clear();
    return fields;
  }

  @Override
  public List<String> header() {
    return sections.header();
  }

  @Override
  public boolean isRearranged() {
    return sections.isRearranged();
  }

  @Override
  public int place(long line, int column) {
    return sections.place(line, column);
  }

  @Override
  public InputFile file() {
    return records.text.file();
  }

  @Override
  public long headerLine() {
    return records.headerLine;
  }

  @Override
  public long size() {
    return sections.size();
  }

  @Override
  public boolean suggestsDecimalCommas() {
    return records.separator == ';';
  }

  @Override
  public void forEach(RowHandler handler) throws IOException {
    rows.forEach(sections.arranging(handler));
  }

  /** The records under the first header. */
  private record Records(TextFile text, char separator, long headerLine)
      implements Sections.Source {
    @Override
    public void forEach(RowHandler handler) throws IOException {
      long line = headerLine + 1;
      try (var reader = text.open();
          RecordLimit limited = new RecordLimit(reader);
          CSVParser parser = parser(limited, separator)) {
        for (long skipped = 0; skipped < headerLine; skipped++) {
          reader.readLine();
        }
        for (CSVRecord record : parser) {
          limited.characters = 0;
          List<Object> cells = fields(Arrays.asList(record.values()));
          if (cells.size() > 1
              || (cells.size() == 1 && !FENCE.matcher(cells.get(0).toString()).matches())) {
            handler.accept(new Row(line, cells));
          }
          line = headerLine + parser.getCurrentLineNumber() + 1;
        }
      } catch (UncheckedIOException e) {
        if (e.getCause() instanceof RecordLimit.Passed) {
          throw text.file()
              .problem(
                  "line %s has a quote that is not closed, or a row of more than %s characters."
                      .formatted(line, MAX_RECORD_CHARACTERS));
        }
        if (e.getCause() instanceof CSVException) {
          throw text.file()
              .problem(
                  "line %s has a quote that is not closed, or text after a closing quote."
                          .formatted(line)
                      + " Inside quotes, write a quote twice.");
        }
        throw e;
      }
    }
  }

  /** Counts the characters read since the last record ended, and stops at the limit. */
  private static final class RecordLimit extends FilterReader {
    private long characters;

    private static final class Passed extends IOException {
      private static final long serialVersionUID = 1;
    }

    RecordLimit(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (characters > MAX_RECORD_CHARACTERS) {
        throw new Passed();
      }
      int count = super.read(buffer, offset, length);
      characters += count;
      return count;
    }
  }
}
