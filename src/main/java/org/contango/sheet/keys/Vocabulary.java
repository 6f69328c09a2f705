package org.contango.sheet.keys;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.contango.sheet.Words;

/** A set of keys, found by any of their spellings. */
public final class Vocabulary {
  private static final int MAX_LISTED_CHARACTERS = 450;

  private final List<Key> keys;
  private final Map<String, Key> bySpelling = new HashMap<>();

  public Vocabulary(List<Key> keys) {
    this.keys = List.copyOf(keys);
    // A key's own name wins over another's alias.
    keys.forEach(key -> bySpelling.putIfAbsent(Words.fold(key.name()), key));
    keys.forEach(key -> key.aliases().forEach(a -> bySpelling.putIfAbsent(Words.fold(a), key)));
  }

  private Vocabulary(Vocabulary first, Vocabulary second) {
    this.keys = Stream.concat(first.keys.stream(), second.keys.stream()).toList();
    bySpelling.putAll(second.bySpelling);
    bySpelling.putAll(first.bySpelling);
  }

  public Vocabulary plus(Vocabulary others) {
    return new Vocabulary(this, others);
  }

  public List<Key> keys() {
    return keys;
  }

  List<String> names() {
    return keys.stream().map(Key::name).distinct().toList();
  }

  public Optional<Key> find(String label) {
    return Optional.ofNullable(bySpelling.get(Words.fold(label)));
  }

  public boolean knows(Object cell) {
    return cell instanceof String label && find(label).isPresent();
  }

  /** The key that the label may be a misspelling of. */
  Optional<Key> nearest(String label) {
    return Words.nearest(label, keys.stream().flatMap(Key::spellings).toList()).flatMap(this::find);
  }

  /** The names for a message: all of them, or as many as can be read at a glance. */
  String listed() {
    List<String> names = names();
    int shown = 0;
    for (int length = 0; shown < names.size() && length < MAX_LISTED_CHARACTERS; shown++) {
      length += names.get(shown).length() + ", ".length();
    }
    String rest = " and %s more, which docs/keys.md lists".formatted(names.size() - shown);
    return String.join(", ", names.subList(0, shown)) + (shown < names.size() ? rest : "");
  }
}
