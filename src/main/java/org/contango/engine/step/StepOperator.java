package org.contango.engine.step;

import org.contango.engine.mesh.Mesh;

/** The expectation over the time between two dates. An instance serves one thread. */
public interface StepOperator {
  /** From values on the later date's mesh to their expectations on the earlier one's. */
  void apply(double[] later, double[] earlier);

  /** This step less another, both onto this mesh. */
  default StepOperator less(StepOperator other, Mesh onto) {
    double[] part = new double[onto.nodes()];
    return (later, earlier) -> {
      apply(later, earlier);
      other.apply(later, part);
      for (int node = 0; node < part.length; node++) {
        earlier[node] -= part[node];
      }
    };
  }
}
