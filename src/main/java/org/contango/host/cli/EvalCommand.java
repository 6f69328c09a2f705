package org.contango.host.cli;

import java.util.ArrayList;
import java.util.List;
import org.contango.host.catalog.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "eval",
    description = "Print the value of each formula.",
    footer =
        "%nExample:%n  contango eval 'BLACK76_OPTION(80, {75,80,85}, 0.5, 30%%, 5%%, \"call\")'")
final class EvalCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FORMULA",
      description =
          "In Excel's syntax, with nesting and arrays such as {1,2;3,4}. Or -, to read formulas"
              + " from standard input, one a line.")
  private List<String> texts = new ArrayList<>();

  EvalCommand(Catalog catalog) {
    super(catalog);
  }

  @Override
  public Integer call() {
    return Evaluator.print(catalog, texts, out(), err());
  }
}
