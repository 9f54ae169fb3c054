using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using ZkMc.Cli.Commands;

namespace ZkMc.Cli;

/// <summary>Parses a command line and runs it. No failure leaves here as an exception.</summary>
internal static class Tool
{
    /// <summary>The shell's convention for a process that Ctrl-C ended.</summary>
    public const int InterruptedExitCode = 130;

    private static Diagnostic Interrupted => Diagnostic.Error(PipelineCodes.Interrupted, null, "Interrupted. No partial file was left.");

    public static int Run(string[] arguments, Host host)
    {
        try
        {
            arguments = ArgumentFiles.Expand(arguments);
            var parsed = Parse(arguments, host);
            if (parsed.Action is ParseErrorAction)
            {
                throw Usage(parsed);
            }

            var exitCode = parsed.Invoke(new() { Output = host.Output, Error = host.Error, EnableDefaultExceptionHandler = false });
            host.Output.Flush();
            return exitCode;
        }
        catch (InputException failure)
        {
            return Stop(failure.Diagnostic, (int)Outcome.BadInput);
        }
        catch (OperationCanceledException)
        {
            using var writing = OutputFiles.Writing.EnterScope();
            return host.TakeLastWord() ? Stop(Interrupted, InterruptedExitCode) : InterruptedExitCode;
        }
        catch (OutputException failure)
        {
            return Stop(Diagnostic.Error(PipelineCodes.CannotWrite, null, failure.Message), (int)Outcome.BadInput);
        }
        catch (OutOfMemoryException)
        {
            return Stop(Diagnostic.Error(PipelineCodes.OutOfMemory, null, "There is not enough memory for this."), (int)Outcome.BadInput);
        }
        catch (Exception failure)
        {
            // An exception's message may quote the model, so it stays out of the first line.
            var cause = host.Environment("ZKMC_DEBUG") == "1" ? failure.ToString().ReplaceLineEndings("\n  ") : failure.Message;
            var message = $"ZkMc failed unexpectedly ({failure.GetType().Name}), and accepted nothing. ZKMC_DEBUG=1 shows where."
                + $"\n  {cause}";
            return Stop(Diagnostic.Error(PipelineCodes.InternalError, null, message), (int)Outcome.BadInput);
        }

        int Stop(Diagnostic diagnostic, int exitCode)
        {
            Report(diagnostic, Parse(arguments, host), host);
            return exitCode;
        }
    }

    /// <summary>Has the last word for a run that a signal is about to end, and whose progress bar has hidden the cursor.</summary>
    public static void Abandon(string[] arguments, Host host)
    {
        if (!host.TakeLastWord())
        {
            return;
        }

        if (host.IsTerminal)
        {
            Quietly(() => host.Error.Write("\e[?25h\n"));
        }

        Report(Interrupted, Parse(arguments, host), host);
    }

    private static ParseResult Parse(string[] arguments, Host host) => Describe(new CommonFlags(), host)
        .Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    private static void Report(Diagnostic diagnostic, ParseResult parsed, Host host)
    {
        var report = new SpecReport("");
        report.Fail(Outcome.BadInput, diagnostic);
        bool Has(string flag) => parsed.Tokens.Any(token => token.Value == flag);
        var isLogShared = Has("--details") || Has("--github");
        var reporter = new Reporter(host, new OutputOptions { Json = Has("--json"), GitHub = Has("--github"), IsLogShared = isLogShared });
        var accepts = parsed.CommandResult.Command.Name is "verify" or "audit";
        Quietly(host.Output.Flush);
        Quietly(() => reporter.Add(report).Finish(accepts ? writer => writer.WriteBoolean("accepted", false) : null));
    }

    /// <summary>With the output closed or its disk full, the exit code is all that is left to say it with.</summary>
    private static void Quietly(Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure) when (failure is OutputException or InputException or IOException)
        {
        }
    }

    private static Command Describe(CommonFlags flags, Host host)
    {
        var commands = new CommandFactory(flags, host);
        var root = new Command("zkmc", "Proves that a secret model satisfies public temporal properties, and verifies such proofs.")
        {
            new System.CommandLine.Help.HelpOption(),
            new Option<bool>("--version") { Description = "Show the version." },
            InitCommand.Create(commands),
            VendorCommands.Check(commands),
            VendorCommands.Commit(commands),
            VendorCommands.Prove(commands),
            AuditorCommands.Verify(commands),
            AuditorCommands.Inspect(commands),
            VendorCommands.Open(commands),
            AuditorCommands.Audit(commands),
            SimulateCommand.Create(commands),
            SpecCommands.Automaton(commands),
            GenerateCommand.Create(commands),
            SpecCommands.List(commands),
            KeyCommand.Create(commands),
            SetupCommands.Create(commands),
            Build.BuildCommand.Create(commands),
        };
        flags.AddTo(root);
        root.SetAction(parsed => host.Output.WriteLine(
            parsed.GetValue<bool>("--version") ? Wording.Version : throw CommonFlags.Usage("Name a command. 'zkmc --help' lists them.")));
        return root;
    }

    private static InputException Usage(ParseResult parsed)
    {
        var path = new List<string>();
        for (SymbolResult? result = parsed.CommandResult; result is CommandResult command; result = result.Parent)
        {
            path.Insert(0, command.Command.Name);
        }

        var choices = parsed.CommandResult.Command.Subcommands.Where(command => !command.Hidden).Select(command => command.Name).ToList();
        var problem = choices.Count > 0 && parsed.UnmatchedTokens is [var word, ..] && !word.StartsWith('-')
            ? $"'{word}' is not a command. The commands are: {string.Join(", ", choices)}."
            : parsed.Errors[0].Message;
        return CommonFlags.Usage($"{problem} See '{string.Join(' ', path)} --help'.");
    }
}
