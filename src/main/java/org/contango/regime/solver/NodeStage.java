package org.contango.regime.solver;

import java.util.Arrays;
import org.contango.math.Complex;
import org.contango.math.Matrix;
import org.contango.math.linear.ComplexLu;
import org.contango.math.polynomial.Chebyshev;
import org.contango.regime.affine.TransformEquation;

/** A {@link RadauStage} solved at the nodes: all regimes together, or one after another. */
final class NodeStage implements RadauStage {
  private final Matrix generator;
  private final Chebyshev grid;
  private final int regimes;
  private final int nodes;
  private final boolean together;
  private final ComplexLu[] systems;
  private final Complex exponent = new Complex();

  private double length;

  NodeStage(Matrix generator, Chebyshev grid, boolean together) {
    this.generator = generator;
    this.grid = grid;
    this.together = together;
    regimes = generator.rows();
    nodes = grid.size();
    systems = new ComplexLu[together ? 1 : regimes];
    Arrays.setAll(systems, i -> new ComplexLu(together ? regimes * nodes : nodes));
  }

  @Override
  public void prepare(TransformEquation equation, double length, Complex shift) {
    this.length = length;
    for (int i = 0; i < regimes; i++) {
      ComplexLu system = systems[together ? 0 : i];
      int first = together ? i * nodes : 0;
      for (int p = 0; p < nodes; p++) {
        double[] rowRe = system.re[first + p];
        double[] rowIm = system.im[first + p];
        Arrays.fill(rowRe, 0);
        Arrays.fill(rowIm, 0);
        double speed = nodes == 1 ? 0 : -length * equation.velocity(i, grid.node(p));
        double[] derivative = grid.derivative(p);
        for (int q = 0; q < nodes; q++) {
          rowRe[first + q] = speed * derivative[q];
        }
        equation.exponent(i, grid.node(p), exponent);
        rowRe[first + p] += 1 - length * (exponent.re - shift.re);
        rowIm[first + p] = -length * (exponent.im - shift.im);
        addSwitching(i, p, system);
      }
    }
    for (ComplexLu system : systems) {
      system.factor();
    }
  }

  /**
   * Together, the first regime's equation is replaced by the sum of all. The generator's terms
   * cancel in that sum, so probability is conserved to round-off however fast the switching.
   */
  private void addSwitching(int regime, int p, ComplexLu system) {
    if (!together) {
      system.re[p][p] -= length * generator.get(regime, regime);
    } else if (regime > 0) {
      int first = regime * nodes;
      System.arraycopy(system.re[first + p], first, system.re[p], first, nodes);
      system.im[p][first + p] = system.im[first + p][first + p];
      for (int j = 0; j < regimes; j++) {
        system.re[first + p][j * nodes + p] -= length * generator.get(j, regime);
      }
    }
  }

  @Override
  public void solve(double[] rightSide, double[] values) {
    int width = 2 * nodes;
    if (together) {
      System.arraycopy(rightSide, 0, values, 0, values.length);
      for (int i = 1; i < regimes; i++) {
        for (int k = 0; k < width; k++) {
          values[k] += rightSide[i * width + k];
        }
      }
      systems[0].solve(values, 0);
      return;
    }
    for (int i = 0; i < regimes; i++) {
      System.arraycopy(rightSide, i * width, values, i * width, width);
      for (int j = 0; j < regimes; j++) {
        double inflow = length * generator.get(j, i);
        if (inflow > 0) {
          for (int k = 0; k < width; k++) {
            values[i * width + k] += inflow * values[j * width + k];
          }
        }
      }
      systems[i].solve(values, i * width);
    }
  }
}
