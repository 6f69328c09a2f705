package org.contango.engine.pide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contango.engine.mesh.StateEquation.Jump;
import org.contango.fourier.DoubleExponentialSize;
import org.contango.fourier.JumpSize;
import org.contango.fourier.NormalSize;

/**
 * The mean value after one kind of jump, from each node of a regime's sheet.
 *
 * <p>A jump that moves both axes together keeps w = y - slope x fixed. So the sheet is interpolated
 * onto lines of constant w, averaged along them, and interpolated back. Only the second axis is
 * ever interpolated, since a barrier makes the first one rough.
 */
final class JumpAverage {
  /** A smaller move than this is rounding. */
  private static final double NO_MOVE = 1e-12;

  private final List<AxisOperator> along;
  private final List<AxisOperator> across;
  private final List<Shear> shears = new ArrayList<>();
  private final double[][] moved;
  private final double[][] slanted;
  private final double[][] averaged;

  /** The axis of w is needed only for a jump that {@link #isOblique}. */
  JumpAverage(StretchedMesh mesh, Jump jump, StretchedAxis oblique) {
    StretchedAxis x = mesh.along();
    along = operators(x, jump.along());
    across = operators(mesh.across(), jump.across());
    if (isOblique(jump)) {
      shears.add(new Shear(x, mesh.across(), oblique, jump.slope(), 0));
      shears.add(new Shear(x, oblique, mesh.across(), -jump.slope(), jump.offset()));
      if (jump.offset() != 0) {
        shears.add(new Shear(x, oblique, mesh.across(), -jump.slope(), 0));
      }
    }
    moved = new double[along.isEmpty() || across.isEmpty() ? 0 : mesh.across().count()][x.count()];
    slanted = new double[shears.isEmpty() ? 0 : oblique.count()][x.count()];
    averaged = new double[slanted.length][x.count()];
  }

  static boolean isOblique(Jump jump) {
    return jump.slope() != 0;
  }

  /** The operators whose sum averages over this law, or none where it never moves. */
  private static List<AxisOperator> operators(StretchedAxis axis, JumpSize size) {
    if (size.meanSquare() == 0) {
      return List.of();
    }
    if (size instanceof NormalSize normal) {
      return List.of(NormalAverage.of(axis, normal));
    }
    DoubleExponentialSize kou = (DoubleExponentialSize) size;
    return List.of(
        new ExponentialAverage(axis, Math.max(kou.upMean(), NO_MOVE), kou.upProbability()),
        new ExponentialAverage(axis, -Math.max(kou.downMean(), NO_MOVE), 1 - kou.upProbability()));
  }

  /** Adds a multiple of the means to the sums. */
  void add(double factor, double[][] values, double[][] sums) {
    if (along.isEmpty()) {
      across.forEach(operator -> operator.addAcross(factor, values, sums));
      return;
    }
    double[][] source = across.isEmpty() ? values : moved;
    Lines.clear(moved);
    across.forEach(operator -> operator.addAcross(1, values, moved));
    if (shears.isEmpty()) {
      addAlong(factor, source, sums);
      return;
    }
    Lines.clear(slanted);
    Lines.clear(averaged);
    shears.get(0).add(1, source, slanted);
    addAlong(1, slanted, averaged);
    // Only the change goes through the interpolations, whose errors many small jumps would add up.
    for (int j = 0; j < sums.length; j++) {
      Lines.add(factor, source[j], sums[j]);
    }
    for (int j = 0; shears.size() == 2 && j < slanted.length; j++) {
      Lines.add(-1, slanted[j], averaged[j]);
    }
    shears.get(1).add(factor, averaged, sums);
    if (shears.size() > 2) {
      shears.get(2).add(-factor, slanted, sums);
    }
  }

  private void addAlong(double factor, double[][] lines, double[][] sums) {
    Lines.inHalves(
        lines,
        (half, from, to) -> {
          for (AxisOperator operator : along) {
            operator.addAlong(
                factor, Arrays.copyOfRange(lines, from, to), Arrays.copyOfRange(sums, from, to));
          }
        });
  }
}
