using System.Security.Cryptography;

namespace ZkMc.Language;

/// <summary>A log that a spec names, or that is given beside it.</summary>
/// <param name="Name">What reports call it.</param>
/// <param name="Path">Its file.</param>
/// <param name="Kind">What lies between two rows.</param>
/// <param name="At">Where the spec names it, if it does.</param>
internal sealed record LogFile(string Name, string Path, RowKind Kind, SourceSpan? At)
{
    /// <summary>Of the bytes that were read, in base 64, since their text is not kept. Null if it was not read.</summary>
    public string? Sha256 { get; set; }
}

/// <summary>Lists the logs of a load in its context, and reads them.</summary>
internal static class LogLoader
{
    /// <summary>Lists those under the key <c>runs</c>.</summary>
    public static void List(SpecSection spec, string path, LoadContext context)
    {
        foreach (var (key, value) in spec.Section("runs").Entries)
        {
            context.Try(() => context.Logs.Add(Entry(key, value, path, context)));
        }
    }

    /// <summary>Lists those that are given beside the spec, checks all names, and reads what the options ask for.</summary>
    public static Statement Read(Statement statement, LoadOptions options, LoadContext context)
    {
        context.Logs.AddRange(options.Runs.Select(path => new LogFile(LogFormats.Stem(path), path, RowKind.Steps, null)));
        if (context.Logs.ElementAtOrDefault(Math.Max(0, InputLimits.Properties + 1 - statement.Properties.Length)) is { } excess)
        {
            throw InputLimits.Exceeded(PlaceOf(excess), "There are too many properties and logs", InputLimits.Properties, "name");
        }

        var owners = new Dictionary<string, string>();
        foreach (var property in statement.Properties)
        {
            owners[property.Name] = property.IsRanges || property.IsAssumptions || statement.IsSelfContained
                ? "a built-in property"
                : Text.Invariant($"the {(property.AsksForRun ? "formula" : "property")} at line {property.At?.Line} of the spec");
        }

        var (runs, limits) = (ImmutableArray.CreateBuilder<RunLog>(), new LogLimits());
        foreach (var log in context.Logs)
        {
            context.Try(() =>
            {
                // A command that claims no log may still read one, as 'simulate' does for its inputs. Its name then means nothing.
                var name = log.At is null && options.SkipsSpecLogs ? log.Name : Claim(log, owners);
                if (log.At is null || !options.SkipsSpecLogs)
                {
                    runs.Add(Read(log, name, statement.Observed, limits, context));
                }
            });
        }

        return statement with { Runs = runs.DrainToImmutable() };
    }

    private static SourceSpan PlaceOf(LogFile log) => log.At ?? new SourceSpan(log.Path);

    private static LogFile Entry(YamlScalar key, YamlNode value, string spec, LoadContext context)
    {
        var (file, kind) = (value, RowKind.Steps);
        if (value is YamlMap)
        {
            var before = context.ErrorCount;
            var section = new SpecSection(value, "a run", context, "log", "rows");
            kind = (RowKind)section.Choice("rows", "steps", "changes");
            file = section["log"] ?? throw (context.ErrorCount > before
                ? LoadContext.AlreadyReported()
                : key.Error(LanguageCodes.BadValue, "A run needs 'log', the name of its file."));
        }

        return new LogFile(key.Value, FileNames.Beside(spec, SpecSection.Scalar(file, "a file's name").Value), kind, key.Span);
    }

    private static string Claim(LogFile log, Dictionary<string, string> owners)
    {
        var name = FileNames.Checked(log.Name, PlaceOf(log));
        var owner = log.At is { } at ? Text.Invariant($"the log at line {at.Line} of the spec") : $"the log {LogText.Quote(log.Path)}";
        if (owners.TryAdd(name, owner))
        {
            return name;
        }

        throw new InputException(LanguageCodes.BadName, PlaceOf(log), log.At is null
            ? $"This log is named {Spelling.Quote(name)} after its file, and so is {owners[name]}. Rename the file, or give it only once."
            : $"{Spelling.Quote(name)} is also the name of {owners[name]}. Rename one.");
    }

    private static RunLog Read(LogFile log, string name, ImmutableArray<Variable> observed, LogLimits limits, LoadContext context)
    {
        var bytes = context.ReadBytes(log.Path, "log", PlaceOf(log), limits.BytesLeft);
        limits.CountBytes(bytes.Length, log.Path);
        log.Sha256 = Convert.ToBase64String(SHA256.HashData(bytes));
        var rows = new LogRows(log.Path, observed, limits);
        var text = LogText.ToUtf8(log.Path, bytes);
        if (LogFormats.Of(log.Path) is { } format ? format == LogFormat.Csv : !JsonLog.Fits(text))
        {
            CsvLog.Read(text, rows, context);
        }
        else
        {
            JsonLog.Read(text, log.Kind, rows, context);
        }

        return rows.Finish(name, log.Kind, context) with { At = log.At };
    }
}
