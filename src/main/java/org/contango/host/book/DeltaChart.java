package org.contango.host.book;

import static com.google.common.html.HtmlEscapers.htmlEscaper;

import java.util.Collections;
import java.util.Locale;
import org.contango.math.Digits;

/** A bar chart of one symbol's deltas, as SVG. */
final class DeltaChart {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 200;
  private static final int LEFT = 52;
  private static final int TOP = 10;
  private static final int BOTTOM = 24;
  private static final int MOST_LABELS = 14;
  private static final double WIDEST_BAR = 36;

  private DeltaChart() {}

  static String of(DeltaSeries series) {
    double least = Math.min(Collections.min(series.deltas()), 0);
    double most = Math.max(Collections.max(series.deltas()), 0);
    double step = roundStep(Math.max(most - least, 0.04) / 4);
    long lowest = (long) Math.floor(least / step);
    long highest = Math.max((long) Math.ceil(most / step), lowest + 1);
    double scale = (HEIGHT - TOP - BOTTOM) / ((highest - lowest) * step);
    double zero = TOP + highest * step * scale;
    String title = htmlEscaper().escape(series.title());
    StringBuilder svg = new StringBuilder("<figure><figcaption>" + title + "</figcaption>");
    svg.append(
        format("<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">", WIDTH, HEIGHT, title));
    for (long tick = lowest; tick <= highest; tick++) {
      double y = zero - tick * step * scale;
      svg.append(
          format(
              "<path class=\"%s\" d=\"M%d %.1fH%d\"/>",
              tick == 0 ? "zero" : "rule", LEFT, y, WIDTH));
      String label = Digits.rounded(tick * step, 6).replace('-', '\u2212');
      svg.append(
          format(
              "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>", LEFT - 6, y + 4, label));
    }
    int count = series.deltas().size();
    double slot = (double) (WIDTH - LEFT) / count;
    double width = Math.min(0.72 * slot, WIDEST_BAR);
    for (int i = 0; i < count; i++) {
      double delta = series.deltas().get(i);
      double middle = LEFT + (i + 0.5) * slot;
      String contract = htmlEscaper().escape(series.contracts().get(i));
      svg.append(
          format(
              "<rect class=\"%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"><title>%s:"
                  + " %s</title></rect>",
              delta < 0 ? "short" : "long",
              middle - width / 2,
              zero - Math.max(delta, 0) * scale,
              width,
              Math.abs(delta) * scale,
              contract,
              FigureFormat.LOTS.text(delta)));
      if (i % ((count + MOST_LABELS - 1) / MOST_LABELS) == 0) {
        String month = contract.substring(series.symbol().length());
        svg.append(
            format(
                "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>",
                middle, HEIGHT - 6, month));
      }
    }
    return svg.append("</svg></figure>\n").toString();
  }

  /** The next of 1, 2 and 5 times a power of ten. */
  private static double roundStep(double least) {
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double share = least / power;
    return power * (share <= 1 ? 1 : share <= 2 ? 2 : share <= 5 ? 5 : 10);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
