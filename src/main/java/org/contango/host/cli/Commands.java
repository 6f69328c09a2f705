package org.contango.host.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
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
    Map<String, Supplier<Object>> commands = commands(catalog);
    // Picocli takes some milliseconds to read each command's annotations.
    if (arguments.length > 0
        && !arguments[0].equals("help")
        && commands.containsKey(arguments[0])) {
      commands.keySet().retainAll(Set.of(arguments[0]));
    }
    CommandLine contango = new CommandLine(new Commands());
    commands.values().forEach(command -> contango.addSubcommand(command.get()));
    return contango
        .setExpandAtFiles(false)
        .setOut(out)
        .setErr(err)
        .setParameterExceptionHandler((problem, given) -> misuse(problem, err))
        .setExecutionExceptionHandler((problem, command, given) -> Main.failure(problem, err))
        .execute(arguments);
  }

  /** By name, in the order in which the help lists them. */
  private static Map<String, Supplier<Object>> commands(Catalog catalog) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put(
        "eval",
        () ->
            new CommandLine(new EvalCommand(catalog)).setUnmatchedOptionsArePositionalParams(true));
    commands.put("recalc", () -> new RecalcCommand(catalog));
    commands.put("price", () -> new PriceCommand(catalog));
    commands.put("book", () -> new BookCommand(catalog));
    commands.put("reconcile", () -> new ReconcileCommand(catalog));
    commands.put("calibrate", () -> new CalibrateCommand(catalog));
    commands.put("estimate", () -> new EstimateCommand(catalog));
    commands.put("serve", () -> new ServeCommand(catalog));
    commands.put("functions", () -> new FunctionsCommand(catalog));
    commands.put("help", Commands::hiddenHelp);
    return commands;
  }

  private static CommandLine hiddenHelp() {
    CommandLine help = new CommandLine(new HelpCommand());
    help.getCommandSpec().usageMessage().hidden(true);
    return help;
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
