package org.contango.engine.step;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.Mesh;
import org.contango.math.Cores;

/**
 * The transform of a two-factor mesh, or of a long one-factor mesh.
 *
 * <p>The values are a table, whose rows are the lines of a two-factor mesh, or the successive
 * pieces of a one-factor mesh's only line (Bailey's four-step FFT). A real FFT takes its columns;
 * the results are transposed; and a complex one takes the columns of that. Both tables are cut into
 * strips of columns, which fit the cache and can go to different cores.
 */
final class TableTransform implements MeshTransform {
  /** Below so many points, waking another core costs about what it saves. */
  private static final int SHARED_POINTS = 3 << 13;

  private final Mesh mesh;
  private final boolean plane;

  /** The lengths of the real transform and of the complex one. */
  private final int height;

  private final int length;
  private final RealColumnFft real;
  private final ComplexColumnFft complex;
  private final Strips nodes;
  private final Strips frequencies;
  private final PeriodicPadding alongPadding;
  private final PeriodicPadding acrossPadding;

  /** By strip on two axes, and for the whole line on one. */
  private final double[][] alongDamping;

  private final double[] acrossDamping;
  private final double[][][] table;
  private final double[][][] spectrum;

  /** On one axis, the four-step FFT's twiddle factors, laid out as a spectrum. */
  private final double[][][] twiddles;

  /**
   * By strip of the table and of the spectrum: the table's rows that are the spectrum's columns.
   */
  private final double[][][][] realParts;

  private final double[][][][] imaginaryParts;

  /** By strip of the table, the imaginary part of the two results that are real. */
  private final double[][] zeros;

  private final double[][] lines;

  /** So many columns, in strips of one width. */
  private record Strips(int columns, int count, int width) {
    static Strips of(int columns, boolean several) {
      int count = several && columns >= 64 ? 2 * Math.max(columns / 192, 1) : 1;
      return new Strips(columns, count, (columns + count - 1) / count);
    }

    int start(int strip) {
      return strip * width;
    }

    int end(int strip) {
      return Math.min(start(strip + 1), columns);
    }

    double[][][] allocate(int rows) {
      return new double[count][rows][Butterflies.width(width)];
    }
  }

  TableTransform(Mesh mesh) {
    this.mesh = mesh;
    Axis along = mesh.along();
    plane = mesh.across().count() > 1;
    length = plane ? along.size() : 1 << (Math.getExponent(along.size()) / 2);
    height = plane ? mesh.across().size() : along.size() / length;
    real = new RealColumnFft(height);
    complex = new ComplexColumnFft(length);
    nodes = Strips.of(plane ? along.count() + Axis.SPARE : length, isLarge());
    frequencies = Strips.of(height / 2 + 1, isLarge());
    alongPadding = new PeriodicPadding(along.count(), along.size());
    acrossPadding = new PeriodicPadding(mesh.across().count(), mesh.across().size());
    table = nodes.allocate(height);
    spectrum = newSpectrum();
    twiddles = plane ? new double[0][][] : twiddles();
    zeros = new double[nodes.count()][nodes.width()];
    realParts = parts(real::realRow);
    imaginaryParts = parts(real::imaginaryRow);
    lines =
        plane
            ? new double[mesh.across().count() + Axis.SPARE][nodes.columns()]
            : new double[1][along.size()];
    alongDamping = alongDamping();
    acrossDamping = mesh.across().exponentials(-mesh.across().tilt());
  }

  private double[][] alongDamping() {
    double[] factors = mesh.along().exponentials(-mesh.along().tilt());
    double[] padded = new double[plane ? nodes.start(nodes.count()) : mesh.along().size()];
    System.arraycopy(factors, 0, padded, PeriodicPadding.LEAD, factors.length);
    double[][] strips = new double[plane ? nodes.count() : 1][];
    Arrays.setAll(
        strips, i -> plane ? Arrays.copyOfRange(padded, nodes.start(i), nodes.end(i)) : padded);
    return strips;
  }

  private double[][][][] parts(IntUnaryOperator rowOfResult) {
    double[][][][] parts = new double[nodes.count()][frequencies.count()][][];
    for (int source = 0; source < nodes.count(); source++) {
      for (int strip = 0; strip < frequencies.count(); strip++) {
        parts[source][strip] = new double[columns(strip)][];
        for (int column = 0; column < columns(strip); column++) {
          int row = rowOfResult.applyAsInt(frequencies.start(strip) + column);
          parts[source][strip][column] = row < 0 ? zeros[source] : table[source][row];
        }
      }
    }
    return parts;
  }

  /** Only rows at powers of two take sines. Each other is the product of two earlier ones. */
  private double[][][] twiddles() {
    double[][][] result = newSpectrum();
    for (int strip = 0; strip < result.length; strip++) {
      double[][] rows = result[strip];
      Arrays.fill(rows[0], 1);
      for (int row = 1; row < length; row++) {
        int low = Integer.lowestOneBit(row);
        if (low == row) {
          for (int column = 0; column < columns(strip); column++) {
            double angle = 2 * Math.PI * realTurns(strip, column) * row / length;
            rows[row][column] = Math.cos(angle);
            rows[length + row][column] = Math.sin(angle);
          }
        } else {
          System.arraycopy(rows[low], 0, rows[row], 0, rows[0].length);
          System.arraycopy(rows[length + low], 0, rows[length + row], 0, rows[0].length);
          Butterflies.multiply(
              rows[row], rows[length + row], rows[row - low], rows[length + row - low], 1);
        }
      }
    }
    return result;
  }

  @Override
  public Mesh mesh() {
    return mesh;
  }

  /** Whether work on this mesh is worth sharing between cores. */
  private boolean isLarge() {
    return height * length >= SHARED_POINTS;
  }

  @Override
  public double[][][] newSpectrum() {
    return frequencies.allocate(2 * length);
  }

  @Override
  public int alongSize() {
    return mesh.along().size();
  }

  @Override
  public int rows() {
    return length;
  }

  @Override
  public int columns(int strip) {
    return frequencies.end(strip) - frequencies.start(strip);
  }

  @Override
  public int alongFrequency(int strip, int row, int column) {
    double turns = complex.turns(row) + (plane ? 0 : realTurns(strip, column) / length);
    return (int) Math.round(cycles(turns) * mesh.along().size());
  }

  @Override
  public double acrossAngle(int strip, int column) {
    return plane ? 2 * Math.PI * cycles(realTurns(strip, column)) : 0;
  }

  private double realTurns(int strip, int column) {
    return real.turns(frequencies.start(strip) + column);
  }

  /** A polynomial's value at exp(2 pi i t) is the amplitude of -t cycles a node. */
  private static double cycles(double turns) {
    return turns < 0.5 ? -turns : 1 - turns;
  }

  @Override
  public double scale(int strip, int column) {
    return (real.imaginaryRow(frequencies.start(strip) + column) < 0 ? 1.0 : 2.0) / height / length;
  }

  @Override
  public double[][] convolved(double[] values, double[][][] multiplier) {
    transformTable(values, 0);
    Cores.eachBrief(
        frequencies.count(),
        strip -> {
          fillSpectrum(strip, spectrum[strip]);
          complex.convolve(spectrum[strip], multiplier[strip]);
          twiddle(strip, spectrum[strip], -1);
        });
    return restoreLines(spectrum);
  }

  @Override
  public void forward(double[] values, int offset, double[][][] result) {
    transformTable(values, offset);
    Cores.eachBrief(
        frequencies.count(),
        strip -> {
          fillSpectrum(strip, result[strip]);
          complex.forward(result[strip]);
        });
  }

  @Override
  public double[][] inverse(double[][][] product) {
    Cores.eachBrief(
        frequencies.count(),
        strip -> {
          complex.inverse(product[strip]);
          twiddle(strip, product[strip], -1);
        });
    return restoreLines(product);
  }

  private void transformTable(double[] values, int offset) {
    if (!plane) {
      System.arraycopy(values, offset, lines[0], PeriodicPadding.LEAD, mesh.along().count());
      if (mesh.along().tilt() != 0) {
        damp(lines[0], alongDamping[0], 1);
      }
      alongPadding.close(lines[0]);
    }
    Cores.eachBrief(
        nodes.count(),
        strip -> {
          if (plane) {
            fillFromSheet(strip, values, offset);
          } else {
            for (int row = 0; row < height; row++) {
              int from = row * length + nodes.start(strip);
              System.arraycopy(
                  lines[0], from, table[strip][row], 0, nodes.end(strip) - nodes.start(strip));
            }
          }
          real.forward(table[strip]);
        });
  }

  /** The first axis is padded later, when its nodes are rows. */
  private void fillFromSheet(int strip, double[] values, int offset) {
    int count = mesh.along().count();
    int shift = PeriodicPadding.LEAD - nodes.start(strip);
    int from = Math.max(-shift, 0);
    int to = Math.min(nodes.end(strip) - PeriodicPadding.LEAD, count);
    for (int j = 0; j < acrossDamping.length; j++) {
      double[] row = table[strip][PeriodicPadding.LEAD + j];
      if (from < to) {
        System.arraycopy(values, offset + j * count + from, row, from + shift, to - from);
      }
      damp(row, alongDamping[strip], acrossDamping[j]);
    }
    acrossPadding.close(table[strip], 0);
  }

  private static void damp(double[] row, double[] factors, double scale) {
    for (int i = 0; i < factors.length; i++) {
      row[i] *= factors[i] * scale;
    }
  }

  private void fillSpectrum(int strip, double[][] rows) {
    for (int source = 0; source < nodes.count(); source++) {
      int start = nodes.start(source);
      int count = nodes.end(source) - start;
      Transposition.toColumns(realParts[source][strip], rows, start, count);
      Transposition.toColumns(imaginaryParts[source][strip], rows, length + start, count);
    }
    if (plane) {
      alongPadding.close(rows, 0);
      alongPadding.close(rows, length);
    }
    twiddle(strip, rows, 1);
  }

  private void twiddle(int strip, double[][] rows, double sign) {
    for (int row = 1; !plane && row < length; row++) {
      double[][] by = twiddles[strip];
      Butterflies.multiply(rows[row], rows[length + row], by[row], by[length + row], sign);
    }
  }

  private double[][] restoreLines(double[][][] source) {
    Cores.eachBrief(nodes.count(), strip -> restoreLines(source, strip));
    return lines;
  }

  private void restoreLines(double[][][] source, int strip) {
    int start = nodes.start(strip);
    int count = nodes.end(strip) - start;
    for (int from = 0; from < source.length; from++) {
      Transposition.fromColumns(source[from], start, count, realParts[strip][from]);
      Transposition.fromColumns(source[from], length + start, count, imaginaryParts[strip][from]);
    }
    Arrays.fill(zeros[strip], 0);
    real.inverse(table[strip]);
    for (int row = 0; row < (plane ? lines.length : height); row++) {
      System.arraycopy(
          table[strip][row], 0, lines[plane ? row : 0], (plane ? 0 : row * length) + start, count);
    }
  }
}
