package org.contango.sheet.pricing;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.contango.contract.Vanilla;
import org.contango.market.Valuation;
import org.contango.sheet.Failures;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.ModelType;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.TypedModel;
import org.contango.sheet.models.ModelTypes;
import org.jspecify.annotations.Nullable;

/**
 * A pricing function, declared once: its models, arguments, options and pricer. From that it reads
 * cells, broadcasts over ranges, caches, explains errors, and gives every output.
 */
public final class Pricing<M> {
  private static final ModelType<Boolean> NO_MODEL =
      ModelType.of("", "", Options.TOLERANCE, List.of(), settings -> true);

  private final Builder<M> declared;
  private final Function<Inputs<M>, Valuation> pricer;
  private final Key methodKey;
  private final Supplier<TypedModel.Reader<M>> reader;

  private Pricing(Builder<M> declared, Function<Inputs<M>, Valuation> pricer) {
    this.declared = declared;
    this.pricer = pricer;
    this.methodKey = Options.method(declared.methods);
    this.reader =
        Suppliers.memoize(
            () ->
                new TypedModel.Reader<>(declared.name, declared.types, options(), ModelTypes.ALL));
  }

  /** Starts the declaration of a function that takes these models. */
  public static <M> Builder<M> of(String name, List<? extends ModelType<? extends M>> types) {
    return new Builder<>(name, List.copyOf(types));
  }

  /** Starts the declaration of a function that takes no model. */
  public static Builder<Boolean> withoutModel(String name) {
    return Pricing.<Boolean>of(name, List.of(NO_MODEL)).needsRate(settings -> false);
  }

  /**
   * The value for a cell or a range of cells.
   *
   * @param arguments one for each declared argument, as the host passed them
   * @return a Double, a String, or an {@code Object[][]} of those and of errors
   * @throws CellError where the whole result fails
   */
  public Object call(
      @Nullable Object model, @Nullable Object options, @Nullable Object... arguments) {
    return Call.evaluate(this, model, options, arguments);
  }

  public String name() {
    return declared.name;
  }

  /** The words that the option method takes. */
  public List<String> methods() {
    return methodKey.words();
  }

  /** The keys that the last argument takes beside the model's. */
  public List<Key> options() {
    List<Key> options = new ArrayList<>(Options.SHARED);
    options.add(methodKey);
    options.addAll(declared.options);
    return options;
  }

  /** The options that not every function has. */
  public List<Key> ownOptions() {
    return declared.options;
  }

  /** Whether a range as this argument gives a result for each of its cells. */
  public boolean broadcasts(String argument) {
    return arguments().stream().anyMatch(own -> own.name().equals(argument) && own.broadcasts());
  }

  public List<Parameter<?>> arguments() {
    return declared.arguments;
  }

  public TypedModel.Reader<M> reader() {
    return reader.get();
  }

  Key methodKey() {
    return methodKey;
  }

  boolean needsRate(Settings settings) {
    return declared.needsRate.test(settings);
  }

  Optional<ToDoubleFunction<Inputs<M>>> ownOutput(String output) {
    return Optional.ofNullable(declared.outputs.get(output));
  }

  /** The plain option by which a price is quoted as a volatility. */
  public Optional<Vanilla> quotedAs(Inputs<M> inputs) {
    return Optional.ofNullable(declared.quotedAs).map(option -> option.apply(inputs));
  }

  public boolean hasGreeks() {
    return declared.greeks;
  }

  boolean isOption() {
    return declared.quotedAs != null;
  }

  /** The valuation from which to read delta (1) or gamma (2), if it is not the plain one. */
  Optional<Valuation> forDerivative(Inputs<M> inputs, int order) {
    return Optional.ofNullable(declared.sloper).map(sloper -> sloper.apply(inputs, order));
  }

  public Valuation price(Inputs<M> inputs) {
    Valuation valuation = pricer.apply(inputs);
    Failures.requireFinite(name(), valuation.value());
    return valuation;
  }

  /** The parts of a declaration, which {@link #pricedBy} ends. */
  public static final class Builder<M> {
    private final String name;
    private final List<ModelType<? extends M>> types;
    private final Map<String, ToDoubleFunction<Inputs<M>>> outputs = new HashMap<>();
    private List<Parameter<?>> arguments = List.of();
    private List<String> methods = List.of();
    private List<Key> options = List.of();
    private @Nullable BiFunction<Inputs<M>, Integer, Valuation> sloper;
    private boolean greeks = true;
    private Predicate<Settings> needsRate = settings -> true;
    private @Nullable Function<Inputs<M>, Vanilla> quotedAs;

    private Builder(String name, List<ModelType<? extends M>> types) {
      this.name = name;
      this.types = types;
    }

    /** The arguments between the model and the options, in order. */
    public Builder<M> arguments(Parameter<?>... all) {
      arguments = List.of(all);
      return this;
    }

    /** The words that the option method takes beside auto. */
    public Builder<M> methods(String... all) {
      methods = List.of(all);
      return this;
    }

    /** Options that only this function has. */
    public Builder<M> options(Key... all) {
      options = List.of(all);
      return this;
    }

    /** When a model without the key rate is refused. Without this, always. */
    public Builder<M> needsRate(Predicate<Settings> when) {
      needsRate = when;
      return this;
    }

    /**
     * Gives the function the output implied_vol, as Black-76 for this option on the valuation's
     * forward, and the output intrinsic, as its discounted payoff, unless that has its own formula.
     */
    public Builder<M> quotedAs(Function<Inputs<M>, Vanilla> option) {
      quotedAs = option;
      return this;
    }

    /** For a function whose result is not a price. */
    public Builder<M> withoutGreeks() {
      greeks = false;
      return this;
    }

    /** A formula of the function's own for an output such as intrinsic, delta or vega. */
    public Builder<M> output(String output, ToDoubleFunction<Inputs<M>> formula) {
      outputs.put(output, formula);
      return this;
    }

    /** For a pricer that must work harder for delta (1) or gamma (2) than for the price. */
    public Builder<M> slopesBy(BiFunction<Inputs<M>, Integer, Valuation> pricer) {
      sloper = pricer;
      return this;
    }

    public Pricing<M> pricedBy(Function<Inputs<M>, Valuation> pricer) {
      return new Pricing<>(this, pricer);
    }
  }
}
