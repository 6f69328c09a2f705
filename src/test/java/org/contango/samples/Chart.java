package org.contango.samples;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFNoFillProperties;
import org.apache.poi.xddf.usermodel.XDDFShapeProperties;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisCrosses;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickMark;
import org.apache.poi.xddf.usermodel.chart.BarDirection;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.MarkerStyle;
import org.apache.poi.xddf.usermodel.chart.ScatterStyle;
import org.apache.poi.xddf.usermodel.chart.XDDFBarChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFChartAxis;
import org.apache.poi.xddf.usermodel.chart.XDDFChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFNumericalDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFScatterChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.contango.host.catalog.Values;
import org.contango.host.table.CellValues;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTTitle;
import org.openxmlformats.schemas.drawingml.x2006.main.CTTextCharacterProperties;

/** Lines and dots against a number, or bars against labels. Its ranges are on its own page. */
final class Chart {
  private static final List<String> COLOURS =
      List.of(Styles.NAVY, "E07B1A", "1A9485", "B83A5E", "6C8EBF", "7A7A7A");

  private enum Mark {
    LINE,
    DOTS,
    BARS
  }

  private record Series(Mark mark, String range) {}

  private final XSSFSheet sheet;
  private final CellRangeAddress place;
  private final String title;
  private final Map<String, Series> series = new LinkedHashMap<>();
  private final Scale across = new Scale();
  private final Scale up = new Scale();
  private String acrossRange = "";

  private static final class Scale {
    private String title = "";
    private String format = "General";
    private double[] limits = {};
  }

  Chart(XSSFSheet sheet, CellRangeAddress place, String title) {
    this.sheet = sheet;
    this.place = place;
    this.title = title;
  }

  /** The cells along the bottom, and their axis's title, which may be "". */
  Chart x(String range, String axisTitle) {
    acrossRange = range;
    across.title = axisTitle;
    return this;
  }

  Chart xFormat(String format) {
    across.format = format;
    return this;
  }

  Chart y(String axisTitle, String format) {
    up.title = axisTitle;
    up.format = format;
    return this;
  }

  /** Fixes the axis, which otherwise follows the values. */
  Chart xLimits(double lowest, double highest) {
    across.limits = new double[] {lowest, highest};
    return this;
  }

  Chart yLimits(double lowest, double highest) {
    up.limits = new double[] {lowest, highest};
    return this;
  }

  /** The name of a series is text, or a cell to take it from, such as "=G47". */
  Chart line(String name, String range) {
    return add(name, Mark.LINE, range);
  }

  Chart dots(String name, String range) {
    return add(name, Mark.DOTS, range);
  }

  /** Bars do not mix with lines or dots. */
  Chart bars(String name, String range) {
    return add(name, Mark.BARS, range);
  }

  private Chart add(String name, Mark mark, String range) {
    series.put(name, new Series(mark, range));
    return this;
  }

  /** After the calculation, since a chart saves its own copy of the values. */
  void draw() {
    XSSFClientAnchor anchor = new XSSFClientAnchor();
    anchor.setCol1(place.getFirstColumn());
    anchor.setRow1(place.getFirstRow());
    anchor.setCol2(place.getLastColumn() + 1);
    anchor.setRow2(place.getLastRow() + 1);
    XSSFChart chart = sheet.createDrawingPatriarch().createChart(anchor);
    chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
    var frame = chart.getCTChartSpace().addNewSpPr();
    frame.addNewSolidFill().addNewSrgbClr().setVal(rgb("FFFFFF"));
    frame.addNewLn().addNewSolidFill().addNewSrgbClr().setVal(rgb(Styles.RULE));
    var text = chart.getCTChartSpace().addNewTxPr();
    text.addNewBodyPr();
    font(text.addNewP().addNewPPr().addNewDefRPr(), 9, false);
    chart.setTitleText(title);
    chart.setTitleOverlay(false);
    font(chart.getCTChart().getTitle(), 11, true);
    if (series.size() > 1) {
      chart.getOrAddLegend().setPosition(LegendPosition.BOTTOM);
    }
    boolean bars = series.values().stream().anyMatch(each -> each.mark() == Mark.BARS);
    XDDFChartAxis bottom =
        bars
            ? chart.createCategoryAxis(AxisPosition.BOTTOM)
            : chart.createValueAxis(AxisPosition.BOTTOM);
    XDDFValueAxis side = chart.createValueAxis(AxisPosition.LEFT);
    side.setCrossBetween(bars ? AxisCrossBetween.BETWEEN : AxisCrossBetween.MIDPOINT_CATEGORY);
    side.getOrAddMajorGridProperties().setLineProperties(stroke(Styles.RULE, 0.5));
    dress(bottom, across);
    dress(side, up);
    var plot = chart.getCTChart().getPlotArea();
    plot.getValAxList().stream()
        .filter(a -> a.isSetTitle())
        .forEach(a -> font(a.getTitle(), 9, false));
    plot.getCatAxList().stream()
        .filter(a -> a.isSetTitle())
        .forEach(a -> font(a.getTitle(), 9, false));
    chart.plot(data(chart.createData(bars ? ChartTypes.BAR : ChartTypes.SCATTER, bottom, side)));
  }

  private XDDFChartData data(XDDFChartData data) {
    data.setVaryColors(false);
    if (data instanceof XDDFScatterChartData scatter) {
      // The schema requires a style, and POI writes none unless it is given one.
      scatter.setStyle(ScatterStyle.LINE_MARKER);
    }
    if (data instanceof XDDFBarChartData bars) {
      bars.setBarDirection(BarDirection.COL);
      bars.setGapWidth(60);
    }
    List<Object> labels = values(acrossRange);
    XDDFDataSource<?> xs =
        labels.get(0) instanceof String
            ? XDDFDataSourcesFactory.fromArray(
                labels.stream().map(Values::text).toArray(String[]::new), reference(acrossRange))
            : numbers(acrossRange);
    Map<Mark, Integer> drawnSoFar = new EnumMap<>(Mark.class);
    series.forEach(
        (name, each) -> {
          // The nth set of dots goes with the nth line.
          int place = drawnSoFar.merge(each.mark(), 1, Integer::sum) - 1;
          String colour = COLOURS.get(place % COLOURS.size());
          var drawn = data.addSeries(xs, numbers(each.range()));
          if (name.startsWith("=")) {
            String cell = name.substring(1);
            drawn.setTitle(Values.text(values(cell).get(0)), new CellReference(reference(cell)));
          } else {
            drawn.setTitle(name, null);
          }
          paint(drawn, each.mark(), colour);
        });
    return data;
  }

  /** POI's own sources would run the cells' formulas, with no add-in. */
  private XDDFNumericalDataSource<Double> numbers(String range) {
    Double[] numbers =
        values(range).stream()
            .map(cell -> cell instanceof Double ? cell : null)
            .toArray(Double[]::new);
    return XDDFDataSourcesFactory.fromArray(numbers, reference(range));
  }

  private List<Object> values(String range) {
    List<Object> values = new ArrayList<>();
    for (CellAddress at : CellRangeAddress.valueOf(range)) {
      values.add(CellValues.read(sheet.getRow(at.getRow()).getCell(at.getColumn())));
    }
    return values;
  }

  private String reference(String range) {
    return CellRangeAddress.valueOf(range).formatAsString(sheet.getSheetName(), true);
  }

  private static void paint(XDDFChartData.Series drawn, Mark mark, String colour) {
    if (drawn instanceof XDDFBarChartData.Series bars) {
      bars.setFillProperties(fill(colour));
      bars.setInvertIfNegative(false);
    } else if (drawn instanceof XDDFScatterChartData.Series points) {
      points.setSmooth(false);
      points.setMarkerStyle(mark == Mark.DOTS ? MarkerStyle.CIRCLE : MarkerStyle.NONE);
      XDDFLineProperties line = stroke(colour, 2);
      if (mark == Mark.DOTS) {
        line.setFillProperties(new XDDFNoFillProperties());
        var marker = points.getCTScatterSer().getMarker();
        new XDDFShapeProperties(marker.addNewSpPr()).setFillProperties(fill(colour));
      }
      points.setLineProperties(line);
    }
  }

  private static void dress(XDDFChartAxis axis, Scale scale) {
    if (!scale.title.isEmpty()) {
      axis.setTitle(scale.title);
    }
    if (scale.limits.length > 0) {
      axis.setMinimum(scale.limits[0]);
      axis.setMaximum(scale.limits[1]);
    }
    axis.setNumberFormat(scale.format);
    axis.setCrosses(AxisCrosses.AUTO_ZERO);
    axis.setMajorTickMark(AxisTickMark.NONE);
    axis.setTickLabelPosition(AxisTickLabelPosition.LOW);
    axis.getOrAddShapeProperties().setLineProperties(stroke(Styles.RULE, 0.75));
  }

  private static void font(CTTitle title, int points, boolean bold) {
    var run = title.getTx().getRich().getPArray(0).getRArray(0);
    font(run.isSetRPr() ? run.getRPr() : run.addNewRPr(), points, bold);
  }

  private static void font(CTTextCharacterProperties font, int points, boolean bold) {
    font.setSz(100 * points);
    font.setB(bold);
    font.addNewSolidFill().addNewSrgbClr().setVal(rgb(bold ? Styles.NAVY : Styles.GREY));
    font.addNewLatin().setTypeface("Calibri");
  }

  private static XDDFLineProperties stroke(String colour, double points) {
    XDDFLineProperties line = new XDDFLineProperties(fill(colour));
    line.setWidth(points);
    return line;
  }

  private static XDDFSolidFillProperties fill(String colour) {
    return new XDDFSolidFillProperties(XDDFColor.from(rgb(colour)));
  }

  private static byte[] rgb(String colour) {
    return HexFormat.of().parseHex(colour);
  }
}
