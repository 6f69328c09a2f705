package org.contango.engine.spot;

import org.contango.engine.simulation.PathGenerator;

/** What a simulation needs of a model. A family with no grid can offer this much. */
public interface PathDynamics {
  /** The mean of the underlying at this time. */
  double expected(double time);

  /** The price of a bond that pays 1 at this time. */
  double discount(double time);

  /** The paths that start in this regime. */
  PathGenerator.Source walks(int regime);
}
