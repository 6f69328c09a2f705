package org.contango.sheet.keys;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.contango.math.Digits;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Words;

/** A model as it was typed, with the options over it: which model it is, and all the settings. */
public record TypedModel<M>(ModelType<? extends M> type, Settings settings) {
  private static final String ARGUMENT = "model";

  /** Reads the model and the options of one function. */
  public static final class Reader<M> {
    private final String function;
    private final List<ModelType<? extends M>> types;
    private final List<String> names;
    private final Vocabulary options;
    private final Key modelKey;
    private final Vocabulary modelKeyAlone;

    /** Every key of every model, by which labels are told from titles. */
    private final Vocabulary labels;

    /** The function takes some types of model, among all that a block can name. */
    public Reader(
        String function,
        List<? extends ModelType<? extends M>> types,
        List<Key> options,
        List<ModelType<?>> all) {
      this.function = function;
      this.types = List.copyOf(types);
      this.names = types.stream().map(ModelType::name).toList();
      this.options = new Vocabulary(options);
      this.modelKey =
          Key.word(
              ARGUMENT, "Which model.", all.stream().map(ModelType::name).toArray(String[]::new));
      this.modelKeyAlone = new Vocabulary(List.of(modelKey));
      ImmutableList.Builder<Key> keys = ImmutableList.<Key>builder().add(modelKey, Entries.DECIMAL);
      all.forEach(type -> keys.addAll(type.keys()));
      this.labels = new Vocabulary(keys.addAll(options).build());
    }

    public List<Entry> optionEntries(Object cells) {
      return Entries.read(Options.ARGUMENT, cells, labels);
    }

    public TypedModel<M> read(Object model, List<Entry> overrides) {
      if (types.get(0).name().isEmpty()) {
        return new TypedModel<>(types.get(0), options(types.get(0), overrides));
      }
      List<Entry> entries = Entries.read(ARGUMENT, model, labels);
      if (entries.isEmpty()) {
        throw CellError.value(
            "model is blank, but must be a block of cells or text such as \"model=%s; ...\"."
                .formatted(types.get(0).name()));
      }
      ModelType<? extends M> type =
          type(typeEntries(overrides, true).isEmpty() ? entries : overrides);
      Vocabulary keys = type.vocabulary();
      Settings given =
          Settings.read(
              ARGUMENT, typeEntries(entries, false), keys, entry -> unknown(entry, type, keys));
      Settings merged = given.overriddenBy(options(type, typeEntries(overrides, false)));
      return new TypedModel<>(type, merged.withoutPastDays());
    }

    public boolean takes(String model) {
      return names.contains(model);
    }

    public ModelType<? extends M> type(String model) {
      if (!names.contains(model)) {
        throw CellError.value(
            "model is %s, but %s takes %s.".formatted(model, function, Words.either(names)));
      }
      return types.get(names.indexOf(model));
    }

    public List<String> names() {
      return names;
    }

    public Settings options(ModelType<?> type, List<Entry> entries) {
      Vocabulary keys = entries.isEmpty() ? options : options.plus(type.vocabulary());
      return Settings.read(Options.ARGUMENT, entries, keys, entry -> unknown(entry, type, keys));
    }

    private ModelType<? extends M> type(List<Entry> entries) {
      List<Entry> named = typeEntries(entries, true);
      if (named.isEmpty()) {
        for (Entry entry : entries) {
          if (!labels.knows(entry.label())) {
            throw Settings.unknown(entry, labels);
          }
        }
        throw CellError.value(
            "model needs the key model, which for %s is %s."
                .formatted(function, Words.either(names())));
      }
      return type(
          Settings.read(
                  ARGUMENT, named, modelKeyAlone, entry -> Settings.unknown(entry, modelKeyAlone))
              .word(modelKey));
    }

    private CellError unknown(Entry entry, ModelType<?> type, Vocabulary keys) {
      if (options.knows(entry.label())) {
        return CellError.value(
            "%s: %s belongs in the last argument, options."
                .formatted(entry.place(), entry.label()));
      }
      if (labels.knows(entry.label()) && !type.name().isEmpty()) {
        return CellError.value(
            "%s: the model %s has no key %s. Its keys are %s."
                .formatted(
                    entry.place(),
                    type.name(),
                    Cells.show(entry.label()),
                    type.vocabulary().listed()));
      }
      return Settings.unknown(entry, keys);
    }

    /** The entries that name the model's type, or those that do not. */
    private static List<Entry> typeEntries(List<Entry> entries, boolean naming) {
      List<Entry> kept = new ArrayList<>(entries);
      kept.removeIf(entry -> entry.is(ARGUMENT) != naming);
      return kept;
    }
  }

  public M build() {
    return type.build(settings);
  }

  public TypedModel<M> with(Settings changed) {
    return new TypedModel<>(type, changed);
  }

  /** One line of text that reads back as this model, to the last bit. */
  public String text() {
    StringBuilder text = new StringBuilder(ARGUMENT + "=" + type.name());
    for (Key key : type.keys()) {
      if (settings.has(key)) {
        text.append("; ").append(key).append('=');
        text.append(
            settings.rows(key).stream().map(TypedModel::line).collect(Collectors.joining(" | ")));
      }
    }
    return text.toString();
  }

  /** The rows of a block that reads back as this model. */
  public List<List<Object>> block() {
    List<List<Object>> block = new ArrayList<>();
    block.add(List.of(ARGUMENT, type.name()));
    for (Key key : type.keys()) {
      String label = key.name();
      for (List<Object> row : settings.rows(key)) {
        block.add(ImmutableList.builder().add(label).addAll(row).build());
        label = Cells.BLANK;
      }
    }
    return block;
  }

  private static String line(List<Object> cells) {
    return cells.stream()
        .map(cell -> cell instanceof Double number ? Digits.exact(number) : cell.toString())
        .collect(Collectors.joining(" "));
  }
}
