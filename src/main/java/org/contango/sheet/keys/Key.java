package org.contango.sheet.keys;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.contango.sheet.AllowedRange;
import org.jspecify.annotations.Nullable;

/**
 * A key of a model, of the options or of another block. Parsing, messages, {@code d_<key>},
 * calibration bounds and the reference page all read this one declaration.
 */
public final class Key {
  private final String name;
  private final Shape shape;
  private final AllowedRange range;
  private final String help;
  private final List<String> words;
  private final Extras extras;

  /** What a key holds. */
  public enum Shape {
    /** One number. */
    NUMBER,
    /** A row of numbers: one for each regime, factor, jump process or point of a curve. */
    LIST,
    /** One or more rows of numbers. */
    MATRIX,
    /** A square matrix, or a row that is its diagonal. The range holds for the diagonal. */
    DIAGONAL,
    /** A square matrix whose rows sum to 0. The range holds off the diagonal. */
    GENERATOR,
    /** A symmetric matrix with ones on its diagonal, or one number. */
    CORRELATION,
    /** A row of tenors that theta leaves as they are, such as those of a zero curve. */
    TENORS,
    /** A row of times that theta shortens, such as deliveries. */
    TIMES,
    /** One such time. */
    TIME,
    DATE,
    /** One of a few words. */
    WORD,
    /** A row of words that the reader of the key checks. */
    WORDS
  }

  private record Extras(
      List<String> aliases,
      List<String> rivals,
      List<String> valueKeys,
      @Nullable Object fallback) {}

  private Key(
      String name,
      Shape shape,
      AllowedRange range,
      String help,
      List<String> words,
      Extras extras) {
    this.name = name;
    this.shape = shape;
    this.range = range;
    this.help = help;
    this.words = words;
    this.extras = extras;
  }

  public static Key of(String name, Shape shape, AllowedRange range, String help) {
    return new Key(
        name, shape, range, help, List.of(), new Extras(List.of(), List.of(), List.of(), null));
  }

  /** A key that holds times, a date or free words. */
  public static Key of(String name, Shape shape, String help) {
    return of(name, shape, AllowedRange.ANY, help);
  }

  /** A key that holds one of these words, the first if it is not given. */
  public static Key word(String name, String help, String... words) {
    Extras extras = new Extras(List.of(), List.of(), List.of(), words[0]);
    return new Key(name, Shape.WORD, AllowedRange.ANY, help, List.of(words), extras);
  }

  /** Other names for the key. Case, spaces, hyphens and Greek letters need none. */
  public Key alias(String... aliases) {
    return with(new Extras(List.of(aliases), extras.rivals, extras.valueKeys, extras.fallback));
  }

  /**
   * Alternatives to this key. Giving both is refused, and in the options one replaces the other.
   */
  public Key insteadOf(String... rivals) {
    return with(new Extras(extras.aliases, List.of(rivals), extras.valueKeys, extras.fallback));
  }

  /** For a key that holds one number: words that it takes in place of one. */
  public Key orWords(String... others) {
    return new Key(name, shape, range, help, List.of(others), extras);
  }

  /** The value where the key is not given. A key without one must be given if it is read. */
  public Key orElse(double fallback) {
    return with(new Extras(extras.aliases, extras.rivals, extras.valueKeys, fallback));
  }

  /**
   * For a list of times: the keys that have a value for each. The past days of a range among the
   * times are then dropped, with their values.
   */
  public Key withValuesIn(String... keys) {
    return with(new Extras(extras.aliases, extras.rivals, List.of(keys), extras.fallback));
  }

  List<String> valueKeys() {
    return extras.valueKeys;
  }

  public String name() {
    return name;
  }

  public Shape shape() {
    return shape;
  }

  public AllowedRange range() {
    return range;
  }

  public String help() {
    return help;
  }

  public List<String> words() {
    return words;
  }

  public List<String> aliases() {
    return extras.aliases;
  }

  /** A Double or a word. */
  public Optional<Object> fallback() {
    return Optional.ofNullable(extras.fallback);
  }

  /** Whether the key's numbers are the probabilities of all the outcomes of one draw. */
  boolean sumsToOne() {
    return name.equals("regime_probability");
  }

  boolean rivals(Key other) {
    return extras.rivals.contains(other.name) || other.extras.rivals.contains(name);
  }

  Stream<String> spellings() {
    return Stream.concat(Stream.of(name), extras.aliases.stream());
  }

  @Override
  public String toString() {
    return name;
  }

  private Key with(Extras changed) {
    return new Key(name, shape, range, help, words, changed);
  }
}
