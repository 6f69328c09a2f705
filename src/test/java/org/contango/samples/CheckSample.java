package org.contango.samples;

import java.time.LocalDate;
import java.util.List;

/**
 * Tries each thing that the add-ins assume of their host. Nothing runs until a word is typed, so a
 * value that was saved in the file can never pass for a result.
 */
final class CheckSample implements Sample {
  private static final String AGAIN =
      " Report this row, with the name and version of the spreadsheet.";

  /** With no time left a call is worth its payoff, so these need no tolerance. */
  private static final String CALL = "BLACK76_OPTION(62,%s,0,0.3,0,\"call\")";

  private static final String DATED = "BLACK76_OPTION(62,70,%s,0.37,0.045,\"call\"%s)";

  private record Check(String what, String condition, String remedy) {}

  private static final List<Check> CHECKS =
      List.of(
          new Check(
              "The add-in is loaded",
              "BLACK76_OPTION(62,60,0,0.3,0,\"call\",\"output=price\")=2",
              "Install it as addin/README.md says, and open this file again."),
          new Check(
              "An argument is left out",
              CALL.formatted("60") + "=2",
              "Give \"output=price\" as the last argument of every call." + AGAIN),
          new Check(
              "A range of strikes",
              "INDEX(" + CALL.formatted("Strikes") + ",3,1)=7",
              "Price one strike in each cell." + AGAIN),
          new Check(
              "A model as a block",
              "ABS(RS_FUTURE(Full,60,1)-60*EXP(0.05))<0.000001",
              "Write each model as one cell of text." + AGAIN),
          new Check(
              "A blank in a block",
              "CONTANGO_MODEL(Padded)=CONTANGO_MODEL(\"model=gbm; sigma=0.2; switch_rate=1 2;"
                  + " rate=0.05\")",
              "Put &\"\" after a range that has blanks, as in A1:C7&\"\". The Office add-in needs"
                  + " this on the desktop."),
          new Check(
              "A blank volatility is refused",
              "AND("
                  + CALL.formatted("60")
                  + "=2,ISERROR(BLACK76_OPTION(62,60,1,Empty,0,\"call\")))",
              "Here a blank cell is priced as 0. Put &\"\" after a cell that may be blank, as in"
                  + " B4&\"\"."),
          new Check(
              "An error in an argument",
              "AND(" + CALL.formatted("60") + "=2,ISERROR(" + CALL.formatted("NA()") + "))",
              "Do not use these prices while any input is an error." + AGAIN),
          new Check(
              "A failure is an error, not text",
              "AND(" + CALL.formatted("60") + "=2,ISERROR(" + CALL.formatted("\"sixty\"") + "))",
              "SUM would skip a failed price. Copy the error_handler line of our jinx.ini into"
                  + " yours."),
          new Check(
              "A table as the result",
              "AND(INDEX(Spilled,1,1)=2,INDEX(Spilled,3,1)=7,INDEX(Spilled,3,2)=1)",
              "Select the whole range, and enter the formula with Ctrl+Shift+Enter."),
          new Check(
              "A date cell",
              "ABS(%s-%s)<0.000001"
                  .formatted(
                      DATED.formatted("Expiry", ",\"valuation_date=2027-01-04\""),
                      DATED.formatted("\"90D\"", "")),
              "If the workbook counts dates from 1904, add date_system=1904 to the options."));

  @Override
  public String name() {
    return "check";
  }

  @Override
  public void build(Book book) {
    Page page =
        book.page(
            "Check",
            "Check the installation",
            "Each row tries one thing that Contango assumes of your spreadsheet.");
    page.width(30, "B").width(12, "C:D").width(70, "E");
    page.at("B4:C4").input("Type any word here to start", "Start", "");
    page.at("B6:E6").heading("Checks");
    int row = 7;
    for (Check check : CHECKS) {
      page.at("B" + row).labels(check.what());
      page.at("C" + row)
          .formula(
              "IF(Start=\"\",\"not run\",IF(IFERROR(%s,FALSE),\"pass\",\"FAIL\"))"
                  .formatted(check.condition()));
      String remedy = "\"" + check.remedy().replace("\"", "\"\"") + "\"";
      page.at("E" + row)
          .formula(
              "IF(C%s<>\"FAIL\",\"\",%s)"
                  .formatted(row, row == 7 ? remedy : "IF(C7=\"FAIL\",\"\"," + remedy + ")"))
          .left()
          .wrapped(2);
      row++;
    }
    page.at("E4")
        .formula(
            "IF(Start=\"\",\"\",COUNTIF(C7:C16,\"pass\")&\" of %s checks pass\")"
                .formatted(CHECKS.size()))
        .left()
        .highlight();
    inputs(page);
  }

  private static void inputs(Page page) {
    page.at("B18:E18").heading("What the checks read: leave it as it is");
    page.at("B19").block("Full", "model gbm\nsigma 0.2\nrate 0.05");
    page.at("B23").block("Padded", "model gbm\nsigma 0.2\nswitch_rate 1 2\nrate 0.05");
    page.at("B28:C28").input("expiry", "Expiry", LocalDate.of(2027, 4, 4));
    page.at("B29:C29").input("an empty cell", "Empty", "");
    page.at("B31:D31").header("strike", "price", "delta");
    page.at("B32:B34").inputs(60, 58, 55).named("Strikes");
    page.at("C32:D34")
        .array(
            "IF(Start=\"\",\"\",IFERROR(BLACK76_OPTION(62,Strikes,0,0.3,0,\"call\",\"output=price"
                + " delta\"),\"\"))")
        .named("Spilled");
  }
}
