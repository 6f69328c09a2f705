package org.contango.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.contango.host.catalog.Catalog;

/**
 * Runs the usual commands on tiny inputs. The classes that this loads go in the {@link
 * ClassArchive}.
 */
public final class ArchiveTraining {
  private static final String[] FORMULAS = {
    "eval",
    "BLACK76_OPTION(1, 1, 1, 20%, 0, \"put\")",
    "RS_OPTION(\"model=gbm; sigma=0.2 0.3; switch_rate=1; rate=0\", 1, 1, \"3M\", \"put\")",
    "MRFST_STORAGE(\"model=schwartz1; kappa=1; level=1; sigma=20%; rate=0\", 1, 1, 4,"
        + " \"capacity=2; max_injection=1; max_withdrawal=1\")",
    "MRFST_AMERICAN(\"model=schwartz1; kappa=1; level=1; sigma=20%; rate=0\", 1, 1, 1, \"put\")",
    "MRFST_BERMUDAN(\"model=levy; kappa=1; level=1; sigma=20%; rate=0\", 1, 1, 1, \"put\", 4)",
    "CROSBY_OPTION(\"model=crosby; eta=0.2; jump_rate=1; jump_size=0.1; rate=0\", 1, 1, 1, 1,"
        + " \"put\")"
  };

  private static final String MARKET =
      """
      date,contract,price,vol,delta
      2027-06-02,CLZ27,71,0.3,
      2027-06-02,CLF28,70,0.3,
      2027-06-03,CLZ27,70,0.3,
      2027-06-03,CLZ27,,0.33,25P
      2027-06-03,CLF28,69,0.3,
      """;

  private static final String TRADES =
      """
      id,product,contract,contract2,type,strike,expiry,correlation
      1,option,CLZ27,,put,65,,
      2,average,CL Nov27,,put,65,,
      3,swap,CL Nov27,,,65,,
      4,future,CLZ27,,,65,,
      5,swaption,CL Nov27,,call,65,2027-10-15,
      6,spread,CLZ27,CLF28,call,1,,0.95
      """;

  private static final String CALLS =
      """
      function,future,spot,strike,expiry,volatility,rate,type,model
      BLACK76_OPTION,62,,70,3M,37%,4.5%,call,
      RS_OPTION,,62,70,0.25,,,put,model=schwartz2; sigma=0.1 0.2; kappa=0.9 1.4; alpha=0; eta=0.2 0.3; \
      rho=0.4; convenience_yield=0; switch_rate=2 2; rate=0
      """;

  private ArchiveTraining() {}

  /** Takes any small workbooks to recalculate too. Fails if a command on its own inputs does. */
  public static void main(String[] arguments) throws IOException {
    Main.configureLibraries();
    Catalog catalog = Catalog.standard();
    String market = file(MARKET);
    String trades = file(TRADES);
    int status = Math.max(run(catalog, FORMULAS), run(catalog, "price", file(CALLS)));
    for (String report : new String[] {"value", "hedge", "scenarios", "explain", "var"}) {
      status =
          Math.max(
              status,
              run(
                  catalog,
                  "book",
                  trades,
                  "--market",
                  market,
                  "--options",
                  "rate=4%; window=1",
                  "--report",
                  report));
    }
    for (String workbook : arguments) {
      if (Files.exists(Path.of(workbook))) {
        // A user may have changed the sample, so its breaks are no failure of this.
        run(catalog, "reconcile", workbook);
        run(catalog, "recalc", workbook);
      }
    }
    System.exit(status);
  }

  private static int run(Catalog catalog, String... command) {
    return Main.run(
        catalog,
        new PrintWriter(Writer.nullWriter()),
        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
        command);
  }

  private static String file(String text) throws IOException {
    Path file = Files.writeString(Files.createTempFile("contango", ".csv"), text);
    file.toFile().deleteOnExit();
    return file.toString();
  }
}
