using System.Globalization;

namespace ZkMc.Cli;

/// <summary>The flags that every command accepts, so that a script can pass one set to all.</summary>
internal sealed class CommonFlags
{
    private readonly Option<string[]> constants = Flag<string[]>("--const", "NAME=VALUE", "Set one of the model's constants (repeatable).");
    private readonly Option<string> scheme =
        Flag<string>("--scheme", string.Join('|', SchemeNames.All), "Use this scheme in place of the spec's.");
    private readonly Option<string> setup = Flag<string>("--setup", "FILE", "The setup for the explicit or the folding scheme.");
    private readonly Option<string> key = Flag<string>("--key", "FILE", "The blinding key. Default: ZKMC_KEY, else a per-user key.");
    private readonly Option<string> timeout =
        Flag<string>("--timeout", "SECONDS", "How long to search for each property. Default: a fixed amount of work.");
    private readonly Option<string> threads = Flag<string>("--threads", "N", "Compute on at most N threads. Default: all cores.");
    private readonly Option<bool> json = new("--json") { Description = "Print the result as JSON.", Arity = ArgumentArity.Zero };
    private readonly Option<bool> quiet =
        new("--quiet", "-q") { Description = "Print only warnings and errors.", Arity = ArgumentArity.Zero };

    public static Option<T> Flag<T>(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static InputException Usage(string message) => new(PipelineCodes.Usage, null, message);

    /// <summary>Null if the flag is absent.</summary>
    public static long? Number(ParseResult parsed, Option<string> flag, long least, long most) =>
        parsed.GetValue(flag) is not { } text ? null
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) && least <= value && value <= most ? value
        : throw Usage(Text.Invariant($"{flag.Name} takes a whole number from {least} to {most}, not '{text}'."));

    /// <summary>
    /// Null if the flag is absent. An empty value is refused: in a script it is most often a variable that was never set.
    /// </summary>
    public static string? NonEmpty(ParseResult parsed, Option<string> flag) =>
        parsed.GetValue(flag) is var text && text is "" ? throw Empty(flag) : text;

    public static InputException Empty(Option flag) => Usage($"{flag.Name} is given, but its value is empty.");

    public void AddTo(Command root)
    {
        foreach (var flag in (Option[])[constants, scheme, setup, key, timeout, threads, json, quiet])
        {
            flag.Recursive = true;
            root.Options.Add(flag);
        }
    }

    public OutputOptions ReadOutput(ParseResult parsed) => new() { Json = parsed.GetValue(json), Quiet = parsed.GetValue(quiet) };

    public Settings ReadSettings(ParseResult parsed, Host host)
    {
        if (Number(parsed, threads, 1, 4096) is { } count)
        {
            Workers.Count = Crypto.Parallelism.MaxThreads = (int)count;
        }

        return new Settings
        {
            Constants = ParseConstants(parsed.GetValue(constants) ?? []),
            Scheme = parsed.GetValue(scheme) is not { } name ? null
                : SchemeNames.Parse(name) ?? throw Usage($"--scheme takes {SchemeNames.Listed}, not '{name}'."),
            SetupFile = NonEmpty(parsed, setup),
            KeyFile = NonEmpty(parsed, key),
            Timeout = parsed.GetValue(timeout) is { } seconds ? ParseTimeout(seconds) : Settings.DefaultTimeout,
            Keys = new KeyStore(host.Environment),
            Job = new Job(null, host.Cancellation),
        };
    }

    /// <remarks>The values may be secret, so no message repeats one.</remarks>
    public static Dictionary<string, string> ParseConstants(IEnumerable<string> pairs)
    {
        var values = new Dictionary<string, string>(StringComparer.Ordinal);
        foreach (var pair in pairs)
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
            {
                throw Usage("A constant is given as NAME=VALUE.");
            }

            if (!values.TryAdd(name, value) && values[name] != value)
            {
                throw Usage($"The constant '{name}' is given twice, with different values.");
            }
        }

        return values;
    }

    public static TimeSpan ParseTimeout(string text) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds) && seconds > 0
            ? TimeSpan.FromMilliseconds((long)Math.Ceiling(1000 * Math.Min(seconds, (decimal)Settings.LongestTimeout.TotalSeconds)))
            : throw Usage($"The timeout is a number of seconds above 0, such as 60 or 0.5, not '{text}'.");
}
