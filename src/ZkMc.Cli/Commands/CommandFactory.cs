using ZkMc.Cli.GitHub;

namespace ZkMc.Cli.Commands;

/// <summary>One run of one command.</summary>
internal sealed record Invocation(ParseResult Parsed, Settings Settings, Reporter Reporter, Host Host)
{
    /// <summary>Runs work that may take long, with progress if a person is watching.</summary>
    public T WithProgress<T>(string subject, Settings settings, Func<Settings, T> work) => Host.IsTerminal && !Reporter.Options.Quiet
        ? ProgressDisplay.Run(subject, job => work(settings with { Job = job }), Host.Cancellation)
        : work(settings);

    public string? Value(Option<string> flag) => CommonFlags.NonEmpty(Parsed, flag);

    public string Required(Option<string> flag) => Value(flag)!;

    public string Path(Argument<string> argument) => Checked(Parsed.GetValue(argument)!);

    public List<string> Specs(Argument<string[]> argument) => SpecFinder.Expand(Parsed.GetValue(argument)!.Select(Checked));

    /// <summary>The parser takes a mistyped flag for a file's name.</summary>
    private static string Checked(string path) =>
        path.Length == 0 ? throw CommonFlags.Usage("A file's name is empty.")
        : path.StartsWith('-') && !System.IO.Path.Exists(path)
            ? throw CommonFlags.Usage($"'{path.Split('=')[0]}' is not a flag of this command. See --help.")
        : IsConstant(path) ? throw CommonFlags.Usage($"Write --const before each constant, also before '{path.Split('=')[0]}'.")
        : path;

    /// <summary>Reported as a missing file, its value would reach the log.</summary>
    private static bool IsConstant(string path) => path.Contains('=') && !System.IO.Path.HasExtension(path) && !System.IO.Path.Exists(path);
}

/// <summary>Makes commands whose actions get the common flags already read.</summary>
internal sealed class CommandFactory(CommonFlags flags, Host host)
{
    private readonly Option<string> sarif =
        CommonFlags.Flag<string>("--sarif", "FILE", "Also write the diagnostics as SARIF, for code scanning.");
    private readonly Option<string> details = CommonFlags.Flag<string>(
        "--details", "DIR", "Keep traces and hidden names out of the output: write them to DIR/<name>.txt. For shared logs.");

    private readonly Option<bool> github = new("--github")
    {
        Description = "Report to GitHub Actions: annotations, a job summary and step outputs. No trace reaches the log.",
        Arity = ArgumentArity.Zero,
    };

    public Option GitHub => github;

    public Option Sarif => sarif;

    public Option Details => details;

    public Option<string[]> Subjects { get; } =
        CommonFlags.Flag<string[]>("--subject", "FILE", "A file whose SHA-256 the proof is bound to (repeatable).");

    /// <summary>A command without this flag opens none of the spec's logs.</summary>
    public Option<string[]> Runs { get; } =
        CommonFlags.Flag<string[]>("--run", "FILE", "A log that the system must be able to follow, a row for each step (repeatable).");

    public static Option<string> Output(string value, string description) =>
        new("--output", "-o") { HelpName = value, Description = description, Required = true };

    public static Argument<string> Path(string name, string description) => new(name) { Description = description };

    public static Argument<string[]> Specs() =>
        new("SPEC")
        {
            Description = "A .zkmc.yaml spec, a self-contained .gc model, or a folder of specs. 'check' also takes a Promela model.",
            Arity = ArgumentArity.OneOrMore,
        };

    /// <param name="name">As it is typed.</param>
    /// <param name="description">For the help.</param>
    /// <param name="symbols">Its own arguments and flags.</param>
    /// <param name="action">Returns the exit code.</param>
    public Command Create(string name, string description, Symbol[] symbols, Func<Invocation, int> action)
    {
        var command = new Command(name, description);
        Array.ForEach([.. symbols.OfType<Argument>()], command.Arguments.Add);
        Array.ForEach([.. symbols.OfType<Option>()], command.Options.Add);
        command.SetAction(parsed =>
        {
            var output = flags.ReadOutput(parsed) with
            {
                SarifFile = CommonFlags.NonEmpty(parsed, sarif),
                DetailsFolder = CommonFlags.NonEmpty(parsed, details),
            };
            if (parsed.GetValue(github))
            {
                output = output with { GitHub = true, DetailsFolder = output.DetailsFolder ?? GitHubReporter.DetailsFolder(host) };
            }

            var settings = flags.ReadSettings(parsed, host) with
            {
                Subjects = parsed.GetValue(Subjects) ?? [],
                Runs = Array.ConvertAll(parsed.GetValue(Runs) ?? [], run => run.Length > 0 ? run : throw CommonFlags.Empty(Runs)),
                SkipsSpecLogs = !symbols.Contains(Runs),
                IsLogShared = !output.ShowsSecrets,
            };
            return action(new Invocation(parsed, settings, new Reporter(host, output), host));
        });
        return command;
    }
}
