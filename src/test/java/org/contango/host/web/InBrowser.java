package org.contango.host.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.contango.host.Outcome;
import org.contango.host.catalog.Catalog;
import org.contango.host.server.FunctionServer;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.http.ListenAddress;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** A server and a browser for the tests of one class, and the tickets that they start from. */
abstract class InBrowser {
  static final Catalog CATALOG = Catalog.standard();

  /** As Excel copies a block. */
  static final String TWO_REGIMES =
      """
      model\tschwartz1\t\r
      kappa\t1.2\t0.6\r
      level\t62\t70\r
      sigma\t25%\t55%\r
      generator\t-0.8\t0.8\r
      \t2\t-2\r
      rate\t4.5%\t\r
      """;

  static final String TWO_REGIMES_TEXT =
      "\"model=schwartz1; kappa=1.2 0.6; level=62 70; sigma=25% 55%; generator=-0.8 0.8 | 2 -2;"
          + " rate=4.5%\"";

  static final String BLACK =
      "BLACK76_OPTION&future=62&strike=70&expiry=1&volatility=0.3&rate=0.04&type=call";
  static final String OPTION =
      "RS_OPTION&model=model%09gbm%0Asigma%090.2%0Arate%090.05&spot=60&strike=65&expiry=1&type=put";

  static PricerPage page;
  static FunctionServer server;

  @BeforeAll
  static void start() throws IOException {
    page = new PricerPage();
    server = FunctionServer.start(CATALOG, ListenAddress.local(), Limits.DEFAULT);
    openAfresh(BLACK);
  }

  @AfterAll
  static void stop() {
    if (page != null) {
      page.close();
      server.close();
    }
  }

  @AfterEach
  void browserHasNoComplaint() {
    assertThat(page.complaints()).isEmpty();
  }

  static void open(String fragment) {
    page.follow("function=" + fragment);
    page.awaitFigures();
  }

  static void openAfresh(String fragment) {
    page.load(server.url().resolve("/#function=" + fragment));
    page.awaitFigures();
  }

  static String eval(String formula) {
    Outcome outcome = Outcome.of(CATALOG, "eval", formula);
    assertThat(outcome.status()).as("%s gave %s", formula, outcome).isZero();
    return outcome.out().strip();
  }

  static List<Double> numbers(String formula) {
    return Arrays.stream(eval(formula).split("\\s+")).map(Double::valueOf).toList();
  }
}
