namespace ZkMc.Language;

/// <summary>What one load shares: its files, its diagnostics, and its allowance of work.</summary>
internal sealed class LoadContext(ISourceReader reader)
{
    private const int MostRepeats = 1_000;

    /// <summary>Shown only if no error came before it, so that a part is never dropped in silence.</summary>
    private static readonly Diagnostic FollowOn = Diagnostic.Error(LanguageCodes.Syntax, null, "A part of the input could not be read.");

    private readonly HashSet<Diagnostic> seen = [];
    private int repeats;
    private long iterations;
    private long bytesRead;

    public List<Diagnostic> Diagnostics { get; } = [];

    public List<SourceText> Sources { get; } = [];

    public List<LogFile> Logs { get; } = [];

    public List<string> UnusedConstants { get; } = [];

    public long Steps { get; private set; }

    public int ErrorCount { get; private set; }

    /// <summary>Gives up the current part of the input, because of an error that is already reported.</summary>
    public static InputException AlreadyReported() => new(FollowOn);

    /// <summary>Runs a whole load, which ends early at a limit or after too many errors.</summary>
    public void Run(Action load)
    {
        try
        {
            Try(load);
        }
        catch (StoppedException)
        {
            // The reason is among the diagnostics.
        }
    }

    /// <summary>Runs one part of a load and records its error, so that the other parts can still report theirs.</summary>
    public bool Try(Action part)
    {
        Diagnostic error;
        try
        {
            part();
            return true;
        }
        catch (InputException exception)
        {
            error = exception.Diagnostic;
        }

        Report(error);
        return false;
    }

    public T? Try<T>(Func<T> part)
        where T : class
    {
        T? result = null;
        Try(() => { result = part(); });
        return result;
    }

    public void Error(int code, SourceSpan? at, string message) => Report(Diagnostic.Error(code, at, message));

    public void Warn(int code, SourceSpan? at, string message) => Report(Diagnostic.Warning(code, at, message));

    public void Report(Diagnostic diagnostic)
    {
        if (diagnostic.Severity != Severity.Error)
        {
            if (Diagnostics.Count < MostRepeats && seen.Add(diagnostic))
            {
                Diagnostics.Add(diagnostic);
            }
        }
        else if (ErrorCount > 0 && (diagnostic == FollowOn || seen.Contains(diagnostic)))
        {
            // Each costs an exception, and a loop could bring very many.
            if (++repeats > MostRepeats)
            {
                throw new StoppedException();
            }
        }
        else if (diagnostic.Code == LanguageCodes.PastLimit)
        {
            Stop(diagnostic);
        }
        else if (ErrorCount == InputLimits.Errors)
        {
            Stop(Diagnostic.Error(LanguageCodes.TooManyErrors, diagnostic.At, "There are more errors; mend the earlier ones first."));
        }
        else
        {
            seen.Add(diagnostic);
            Diagnostics.Add(diagnostic);
            ErrorCount++;
        }
    }

    /// <summary>Records an error and ends the load.</summary>
    public void Stop(Diagnostic reason)
    {
        Diagnostics.Add(reason);
        ErrorCount++;
        throw new StoppedException();
    }

    public void Spend(long amount, Place place)
    {
        if ((Steps += amount) > InputLimits.ExpansionSteps)
        {
            const string Advice = "Use smaller loops, arrays or definitions.";
            throw InputLimits.Exceeded(place.Span, "The input expands to too much", InputLimits.ExpansionSteps, "term", Advice);
        }
    }

    /// <summary>For a second pass over input that has already proved to be within the allowance.</summary>
    public void RenewAllowance() => (Steps, iterations) = (0, 0);

    public void Iterate(BigInteger rounds, Place place)
    {
        if (rounds > InputLimits.Iterations - iterations)
        {
            throw InputLimits.Exceeded(place.Span, "Loops and quantifiers repeat too often", InputLimits.Iterations, "round");
        }

        iterations += (long)BigInteger.Max(rounds, 0);
    }

    /// <param name="path">The file.</param>
    /// <param name="role">What to call it in a message, such as "model".</param>
    /// <param name="namedAt">Where another file names it.</param>
    /// <param name="limit">Its largest size in bytes.</param>
    public SourceText Read(string path, string role, SourceSpan? namedAt, int limit = InputLimits.FileBytes)
    {
        var bytes = ReadBytes(path, role, namedAt ?? new SourceSpan(path), limit);
        if (bytes.Length > limit)
        {
            throw InputLimits.Exceeded(new SourceSpan(path), $"The {role} is too large", limit, "byte");
        }

        if ((bytesRead += bytes.Length) > InputLimits.TotalBytes)
        {
            throw InputLimits.Exceeded(namedAt, "The files of this spec are too large together", InputLimits.TotalBytes, "byte");
        }

        var source = Sources.Find(known => known.Path == path);
        if (source is null)
        {
            Sources.Add(source = TextDecoder.Decode(path, bytes));
        }

        return source;
    }

    /// <summary>For a file whose text is not to be kept. It may give more bytes than the limit.</summary>
    public byte[] ReadBytes(string path, string role, SourceSpan at, int limit)
    {
        try
        {
            return reader.Read(path, limit);
        }
        catch (Exception exception) when (FileErrors.Is(exception))
        {
            var cause = exception switch
            {
                FileNotFoundException or DirectoryNotFoundException => "there is no such file.",
                UnauthorizedAccessException => "it is a folder, or access is denied.",
                _ => exception.Message,
            };
            throw new InputException(LanguageCodes.UnreadableFile, at, $"Cannot read the {role} '{path}': {cause}");
        }
    }

    private sealed class StoppedException : Exception;
}
