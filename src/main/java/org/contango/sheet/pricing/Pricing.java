package org.contango.sheet.pricing;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.contango.contract.Spread;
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

  /** What {@link #call} would give for these cells, without pricing. Nothing if it would fail. */
  public Optional<OutputColumns> columns(
      @Nullable Object model, @Nullable Object options, @Nullable Object... arguments) {
    return Call.columns(this, model, options, arguments);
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

  OwnOutputs<M> own() {
    return declared.own;
  }

  /** The plain option by which a price is quoted as a volatility. */
  public Optional<Vanilla> quotedAs(Inputs<M> inputs) {
    return Optional.ofNullable(declared.quotedAs).map(option -> option.apply(inputs));
  }

  /** The spread, or else the plain option, by which a price is quoted as a normal volatility. */
  Optional<Spread> quotedAsSpread(Inputs<M> inputs) {
    if (declared.quotedAsSpread != null) {
      return Optional.of(declared.quotedAsSpread.apply(inputs));
    }
    return quotedAs(inputs).map(plain -> new Spread(plain.type(), plain.strike(), plain.expiry()));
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

  /** The value under inputs that a sensitivity has moved a little from those of the centre. */
  Valuation priceNear(Inputs<M> moved, Valuation centre) {
    Valuation valuation =
        declared.nearPricer == null
            ? pricer.apply(moved)
            : declared.nearPricer.apply(moved, centre);
    Failures.requireFinite(name(), valuation.value());
    return valuation;
  }

  /** The parts of a declaration, which {@link #pricedBy} ends. */
  public static final class Builder<M> {
    private final String name;
    private final List<ModelType<? extends M>> types;
    private final OwnOutputs<M> own = new OwnOutputs<>();
    private @Nullable BiFunction<Inputs<M>, Valuation, Valuation> nearPricer;
    private List<Parameter<?>> arguments = List.of();
    private List<String> methods = List.of();
    private List<Key> options = List.of();
    private @Nullable BiFunction<Inputs<M>, Integer, Valuation> sloper;
    private boolean greeks = true;
    private Predicate<Settings> needsRate = settings -> true;
    private @Nullable Function<Inputs<M>, Vanilla> quotedAs;
    private @Nullable Function<Inputs<M>, Spread> quotedAsSpread;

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
     * Gives the function the outputs implied_vol, black_delta and black_vega, as Black-76 for this
     * option on the valuation's forward, and the output intrinsic, as its discounted payoff, unless
     * that has its own formula.
     */
    public Builder<M> quotedAs(Function<Inputs<M>, Vanilla> option) {
      quotedAs = option;
      return this;
    }

    /**
     * Gives the function the output normal_vol, as Bachelier's formula for this option on the
     * valuation's forward. Both may have any sign. {@link #quotedAs} gives it too.
     */
    public Builder<M> quotedAsSpread(Function<Inputs<M>, Spread> option) {
      quotedAsSpread = option;
      return this;
    }

    /** For a function whose result is not a price. */
    public Builder<M> withoutGreeks() {
      greeks = false;
      return this;
    }

    /**
     * A formula of the function's own, for an output of any name: a general one such as vega, or a
     * new one such as vanna. The contract is not priced for it, so it must check its own inputs.
     */
    public Builder<M> output(String output, ToDoubleFunction<Inputs<M>> formula) {
      own.formulas.put(output, formula);
      return this;
    }

    /** An output that follows from the valuation, which it shares with the price. */
    public Builder<M> outputFromPrice(
        String output, ToDoubleBiFunction<Inputs<M>, Valuation> formula) {
      own.derived.put(output, formula);
      return this;
    }

    /**
     * An output that is a table. Its cells are numbers, text, errors, {@link Inputs#date dates} or
     * {@link ResultTable#NO_VALUE}. The contract is not priced for it.
     */
    public Builder<M> table(
        String output,
        List<String> columns,
        Function<Inputs<M>, ? extends List<? extends List<?>>> rows) {
      own.tables.put(output, new OwnOutputs.Tabulated<>(List.copyOf(columns), rows));
      return this;
    }

    /**
     * Gives d_curve_prices and hedge from one pass: the delta to each point of the futures curve,
     * with the spot held. Where it gives nothing, each point is found by repricing.
     */
    public Builder<M> curveDeltas(Function<Inputs<M>, Optional<double[]>> deltas) {
      own.curveDeltas = deltas;
      return this;
    }

    /**
     * Gives d_futures and hedge, for a function whose arguments list its futures.
     *
     * @param deliveries in date order. They may depend on lists and keys, but not on an argument
     *     that broadcasts, and should cost little.
     * @param deltas one for each of them
     */
    public Builder<M> futuresDeltas(
        Function<Inputs<M>, List<Delivery>> deliveries, Function<Inputs<M>, double[]> deltas) {
      own.futuresDeltas = new OwnOutputs.FuturesDeltas<>(deliveries, deltas);
      return this;
    }

    /**
     * For a pricer that can value moved inputs on the grid, and the side of any boundary, of an
     * earlier valuation.
     */
    public Builder<M> repricedBy(BiFunction<Inputs<M>, Valuation, Valuation> pricer) {
      nearPricer = pricer;
      return this;
    }

    /** For a pricer that needs a finer grid for delta (1) or gamma (2) than for the price. */
    public Builder<M> slopesBy(BiFunction<Inputs<M>, Integer, Valuation> pricer) {
      sloper = pricer;
      return this;
    }

    public Pricing<M> pricedBy(Function<Inputs<M>, Valuation> pricer) {
      return new Pricing<>(this, pricer);
    }
  }
}
