package org.contango.engine;

/** A refined value, the estimate of its absolute error, and the grid that gave it. */
public record Estimate(LogSpotDerivatives jet, double error, String grid) {}
