package org.contango.host.book;

import java.util.HexFormat;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisCrosses;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickMark;
import org.apache.poi.xddf.usermodel.chart.BarDirection;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.XDDFBarChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFCategoryAxis;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xssf.streaming.SXSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.contango.sheet.book.BookTable;

/** Draws a bar chart of each symbol's deltas beside the hedge, tied to its cells. */
final class SheetCharts {
  private static final int ROWS = 16;
  private static final int COLUMNS = 11;

  private SheetCharts() {}

  static void draw(SXSSFSheet sheet, BookTable hedge) {
    int left = hedge.header().size() + (hedge.hasStatus() ? 2 : 1);
    int top = 1;
    for (DeltaSeries series : DeltaSeries.of(hedge)) {
      sheet.createDrawingPatriarch();
      XSSFClientAnchor place =
          new XSSFClientAnchor(0, 0, 0, 0, left, top, left + COLUMNS, top + ROWS);
      draw(
          sheet.getDrawingPatriarch().createChart(place),
          series,
          sheet.getSheetName(),
          hedge.labels());
      top += ROWS + 1;
    }
  }

  private static void draw(XSSFChart chart, DeltaSeries series, String sheet, int deltaColumn) {
    chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
    chart.setTitleText(series.title());
    chart.setTitleOverlay(false);
    chart.getFormattedTitle().getParagraph(0).getTextRuns().get(0).setFontSize(12.0);
    XDDFCategoryAxis months = chart.createCategoryAxis(AxisPosition.BOTTOM);
    months.setTickLabelPosition(AxisTickLabelPosition.LOW);
    months.setMajorTickMark(AxisTickMark.NONE);
    XDDFValueAxis lots = chart.createValueAxis(AxisPosition.LEFT);
    lots.setCrosses(AxisCrosses.AUTO_ZERO);
    lots.setCrossBetween(AxisCrossBetween.BETWEEN);
    lots.setNumberFormat("General");
    lots.getOrAddMajorGridProperties().setLineProperties(new XDDFLineProperties(fill("E3E7EE")));
    XDDFBarChartData data = (XDDFBarChartData) chart.createData(ChartTypes.BAR, months, lots);
    data.setBarDirection(BarDirection.COL);
    data.setVaryColors(false);
    data.setGapWidth(50);
    XDDFBarChartData.Series bars =
        (XDDFBarChartData.Series)
            data.addSeries(
                XDDFDataSourcesFactory.fromArray(
                    series.contracts().toArray(new String[0]),
                    cells(series, sheet, deltaColumn - 2)),
                XDDFDataSourcesFactory.fromArray(
                    series.deltas().toArray(new Double[0]), cells(series, sheet, deltaColumn)));
    bars.setTitle("delta", null);
    bars.setInvertIfNegative(false);
    bars.setFillProperties(fill("2F6DB5"));
    chart.plot(data);
  }

  private static String cells(DeltaSeries series, String sheet, int column) {
    int first = series.firstLine() + 1;
    return new CellRangeAddress(first, first + series.deltas().size() - 1, column, column)
        .formatAsString(sheet, true);
  }

  private static XDDFSolidFillProperties fill(String colour) {
    return new XDDFSolidFillProperties(XDDFColor.from(HexFormat.of().parseHex(colour)));
  }
}
