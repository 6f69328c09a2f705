package org.contango.host.cli;

import java.io.PrintWriter;
import java.util.Objects;
import org.contango.host.catalog.Catalog;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads the command line, and hands it to the command that it names. */
@Command(
    name = "contango",
    description = "Commodity derivatives as spreadsheet functions.",
    mixinStandardHelpOptions = true,
    versionProvider = Commands.Version.class,
    scope = ScopeType.INHERIT,
    synopsisSubcommandLabel = "COMMAND",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:success",
      "1:some cell or row is an error or a break",
      "2:the command or a file cannot be read"
    })
final class Commands {
  private Commands() {}

  static int execute(Catalog catalog, PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine help = new CommandLine(new HelpCommand());
    help.getCommandSpec().usageMessage().hidden(true);
    return new CommandLine(new Commands())
        .addSubcommand(
            new CommandLine(new EvalCommand(catalog)).setUnmatchedOptionsArePositionalParams(true))
        .addSubcommand(new RecalcCommand(catalog))
        .addSubcommand(new PriceCommand(catalog))
        .addSubcommand(new BookCommand(catalog))
        .addSubcommand(new ReconcileCommand(catalog))
        .addSubcommand(new CalibrateCommand(catalog))
        .addSubcommand(new EstimateCommand(catalog))
        .addSubcommand(new ServeCommand(catalog))
        .addSubcommand(new FunctionsCommand(catalog))
        .addSubcommand(help)
        .setExpandAtFiles(false)
        .setOut(out)
        .setErr(err)
        .setParameterExceptionHandler((problem, given) -> misuse(problem, err))
        .setExecutionExceptionHandler((problem, command, given) -> Main.failure(problem, err))
        .execute(arguments);
  }

  /** A command's whole help would push the cause off the screen. */
  private static int misuse(ParameterException problem, PrintWriter err) {
    CommandLine command = problem.getCommandLine();
    err.println("contango: " + problem.getMessage());
    if (UnmatchedArgumentException.printSuggestions(problem, err)) {
      return Main.UNREADABLE;
    }
    if (command.getParent() == null) {
      command.usage(err);
      return Main.UNREADABLE;
    }
    if (problem instanceof UnmatchedArgumentException extra && !extra.isUnknownOption()) {
      err.println("A value with spaces needs quotes around it, and an output needs -o before it.");
    }
    err.println("\"contango " + command.getCommandName() + " --help\" explains the command.");
    return Main.UNREADABLE;
  }

  /** The version that the jar was built as. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Commands.class.getPackage().getImplementationVersion();
      return new String[] {"Contango " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
