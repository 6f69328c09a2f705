package org.contango.sheet.pricing;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.contango.contract.OptionType;
import org.contango.contract.Spread;
import org.contango.contract.Vanilla;
import org.contango.market.Valuation;
import org.contango.math.Memo;
import org.contango.math.Sampling;
import org.contango.sheet.Cells;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.Shift;
import org.contango.sheet.keys.TypedModel;
import org.jspecify.annotations.Nullable;

/** All that a pricer needs for one cell, typed and checked. */
public final class Inputs<M> {
  private final Pricing<M> pricing;
  private final TypedModel<M> typed;
  private final M model;
  private final Object[] values;
  private final Shift shift;
  private final Memo memo;

  /** Present where the cells of a call differ only in their strikes. */
  private final @Nullable AtomicReference<DoubleFunction<Valuation>> strikes;

  /** A function under a model, with no arguments yet. */
  public Inputs(Pricing<M> pricing, TypedModel<M> typed, M model, Memo memo) {
    this(pricing, typed, model, memo, new Object[0], Shift.NONE, null);
  }

  private Inputs(
      Pricing<M> pricing,
      TypedModel<M> typed,
      M model,
      Memo memo,
      Object[] values,
      Shift shift,
      @Nullable AtomicReference<DoubleFunction<Valuation>> strikes) {
    this.strikes = strikes;
    this.memo = memo;
    this.pricing = pricing;
    this.typed = typed;
    this.model = model;
    this.values = values;
    this.shift = shift;
  }

  public M model() {
    return model;
  }

  /** The keys of the model and of the options. */
  public Settings settings() {
    return typed.settings();
  }

  /** The cache of the work that cells share. */
  public Memo memo() {
    return memo;
  }

  /** An argument's value. One that is optional must be {@link #find found} instead. */
  @SuppressWarnings("unchecked")
  public <T> T get(Parameter<T> argument) {
    Object value = typedValue(argument);
    return (T) (shift.isNone() ? value : argument.shifted(value, shift));
  }

  /** The value of an optional argument, if it was given. */
  public <T> Optional<T> find(Parameter<T> argument) {
    return Cells.isBlank(typedValue(argument)) ? Optional.empty() : Optional.of(get(argument));
  }

  /** The schedule's times up to the expiry, in order; none if it was left out. */
  public ImmutableDoubleArray dates(Parameter<Schedule> schedule) {
    return find(schedule)
        .map(given -> given.dates((Double) typedValue(Parameters.EXPIRY), shift.elapsed()))
        .orElse(ImmutableDoubleArray.of());
  }

  /** A time as a table shows it: a date serial where there is a valuation_date, or else years. */
  public double date(double years) {
    return settings().calendar().shown(years);
  }

  /**
   * The keys of a block argument, with dates that count from this call's valuation_date and that
   * come nearer as theta lets time pass.
   */
  public Settings dated(Settings block) {
    return block.datedAs(settings());
  }

  /** The years that theta has let pass. {@link #get} and {@link #dates} allow for them. */
  public double elapsed() {
    return shift.elapsed();
  }

  /** The option that the arguments strike, expiry and type describe. */
  public Vanilla vanilla() {
    return vanilla(get(Parameters.TYPE));
  }

  public Vanilla vanilla(OptionType type) {
    return new Vanilla(type, get(Parameters.STRIKE), get(Parameters.EXPIRY));
  }

  /** The option that the arguments strike, of any sign, expiry and type describe. */
  public Spread spread() {
    return new Spread(get(Parameters.TYPE), get(Parameters.SPREAD_STRIKE), get(Parameters.EXPIRY));
  }

  /** The word of the option method: auto, or one that the function declared. */
  public String method() {
    return settings().word(pricing.methodKey());
  }

  /** The option tolerance, or else this default. */
  public double tolerance(double otherwise) {
    return settings().has(Options.TOLERANCE) ? settings().number(Options.TOLERANCE) : otherwise;
  }

  /** The options paths and seed. */
  public Sampling sampling() {
    return new Sampling(
        (int) settings().number(Options.PATHS), (long) settings().number(Options.SEED));
  }

  /**
   * The bump that delta or gamma has added to the underlying's price. {@link #get} allows for it,
   * except in a list of futures.
   */
  public double priceShift() {
    return shift.underlying();
  }

  public Pricing<M> pricing() {
    return pricing;
  }

  TypedModel<M> typed() {
    return typed;
  }

  /** The same cell under other settings. */
  Inputs<M> with(Settings changed, Shift moved) {
    TypedModel<M> other = typed.with(changed);
    return new Inputs<>(pricing, other, other.build(), memo, values, moved, null);
  }

  /** The cell whose arguments were read as these values. */
  public Inputs<M> of(Object[] arguments) {
    return new Inputs<>(pricing, typed, model, memo, arguments, shift, strikes);
  }

  /** These inputs, for one call whose cells differ only in their strikes. */
  Inputs<M> forStrikes() {
    return new Inputs<>(pricing, typed, model, memo, values, shift, new AtomicReference<>());
  }

  /** A pricer by strike. It is made only once for a range of strikes, whose cells then share it. */
  public DoubleFunction<Valuation> forEveryStrike(Supplier<DoubleFunction<Valuation>> maker) {
    DoubleFunction<Valuation> known = strikes == null ? null : strikes.get();
    if (known != null) {
      return known;
    }
    DoubleFunction<Valuation> made = maker.get();
    if (strikes != null) {
      strikes.set(made);
    }
    return made;
  }

  /** The contract's times that lie ahead. */
  public DoubleStream timesAhead() {
    List<Parameter<?>> arguments = pricing.arguments();
    return IntStream.range(0, values.length)
        .boxed()
        .flatMapToDouble(
            i ->
                values[i] instanceof Schedule schedule
                    ? schedule.dates(get(Parameters.EXPIRY), 0).stream()
                    : arguments.get(i).times(values[i]))
        .filter(time -> time > 0);
  }

  /** The value as it was typed, with no shift. */
  Object typedValue(Parameter<?> argument) {
    int index = pricing.arguments().indexOf(argument);
    if (index < 0) {
      throw new IllegalStateException(pricing.name() + " has no argument " + argument);
    }
    return values[index];
  }
}
