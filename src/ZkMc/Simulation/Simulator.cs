using ZkMc.Files;
using ZkMc.Pipeline;
using ZkMc.Search.Simulation;

namespace ZkMc.Simulation;

/// <param name="File">The log to write. Its extension tells the format.</param>
/// <param name="Steps">Its rows; null for as many as the log of inputs has.</param>
/// <param name="Seed">Fixes every choice.</param>
/// <param name="Inputs">A log that gives inputs.</param>
internal sealed record SimulationRequest(string File, int? Steps, ulong Seed = 0, string? Inputs = null);

/// <summary>Writes a random run of the model as a log.</summary>
internal static class Simulator
{
    /// <returns>The report, and the number of rows if the file was written.</returns>
    public static (SpecReport Report, int? Rows) Run(string spec, SimulationRequest request, Settings settings)
    {
        int? rows = null;
        var result = SpecReport.Of(spec, report =>
        {
            var format = LogFormats.Of(request.File) ?? throw new InputException(
                PipelineCodes.Usage, new SourceSpan(request.File), "A log's name ends in .csv, .tsv, .jsonl or .itf.json, for its format.");
            var options = settings.LoadOptions with { Runs = request.Inputs is { } inputs ? [inputs] : [], SkipsSpecLogs = true };
            if (!report.Take(Loader.LoadProject(spec, options)) || report.Statement is not { } statement)
            {
                return;
            }

            var isTabbed = request.File.EndsWith(".tsv", StringComparison.OrdinalIgnoreCase);
            var log = new LogWriter(statement.Observed, format, isTabbed ? '\t' : ',');
            Walk(report, request, log, settings.Job.Cancellation);
            if (report.Outcome == Outcome.Success)
            {
                var content = log.Finish();
                RequireReadable(content.Length, request);
                OutputFiles.Write(new OutputFile(request.File, content), report.Inputs);
                rows = log.Rows;
            }
        });
        return (result, rows);
    }

    private static void Walk(SpecReport report, SimulationRequest request, LogWriter log, CancellationToken cancellation)
    {
        var (statement, model) = (report.Statement!, report.Loaded!.Model);
        var inputs = InputRows(statement, report);
        var steps = request.Steps ?? inputs.Length;
        RequireRoom(statement, steps);
        var run = new RandomRun(model, request.Seed, cancellation);
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            if (log.Rows < inputs.Length)
            {
                run.TakeInputs(inputs[log.Rows]);
            }

            if (run.Error is { } error)
            {
                ReportRangeError(error, log.Rows, report);
                return;
            }

            RequireShortNumbers(run, model, log.Rows + 1);
            log.Add(run.State);
            RequireReadable(log.Length, request);
            if (log.Rows == steps)
            {
                return;
            }

            if (!run.Step())
            {
                report.Add(EndsEarly(new SourceSpan(model.File), log.Rows, "no command is enabled, and this model does not stutter."));
                return;
            }
        }
    }

    private static ImmutableArray<ImmutableArray<BigInteger?>> InputRows(Statement statement, SpecReport report)
    {
        if (statement.Runs is not [var given])
        {
            return [];
        }

        int[] inputs = [.. statement.Observed.Index().Where(v => v.Item.IsInput).Select(v => v.Index)];
        if (!given.Rows.Any(row => Array.Exists(inputs, v => row[v] is not null)))
        {
            const string Message = "This log has no value for a variable under 'inputs', and nothing else is taken from it.";
            report.Add(Diagnostic.Warning(SimulationCodes.NoInputs, new SourceSpan(given.File), Message));
        }

        return given.Rows;
    }

    private static void RequireRoom(Statement statement, int steps)
    {
        var at = new SourceSpan(statement.File);
        if (statement.Observed.IsEmpty)
        {
            throw new InputException(LogCodes.Empty, at, "Nothing is observed, so a log would have no column.");
        }

        if ((long)steps * statement.Observed.Length > LogLimits.Cells)
        {
            throw InputLimits.Exceeded(at, "The log would be too long for so many observed variables", LogLimits.Cells, "cell");
        }
    }

    private static void RequireReadable(int length, SimulationRequest request)
    {
        if (length > LogLimits.Bytes)
        {
            throw InputLimits.Exceeded(new SourceSpan(request.File), "The log would be too large", LogLimits.Bytes, "byte");
        }
    }

    /// <summary>A variable that is squared in each step would soon fill the memory.</summary>
    private static void RequireShortNumbers(RandomRun run, Model model, int step)
    {
        foreach (var value in run.State)
        {
            if (BigInteger.Abs(value).GetBitLength() > InputLimits.ConstantBits)
            {
                var what = Text.Invariant($"A number is too large at step {step:N0} of this run");
                throw InputLimits.Exceeded(run.LastCommand?.At ?? model.InitPlace, what, InputLimits.ConstantBits, "bit");
            }
        }
    }

    /// <summary>In a self-contained model a range is only a guard, so leaving it is no mistake.</summary>
    private static void ReportRangeError(RangeError error, int rows, SpecReport report)
    {
        var what = error switch
        {
            { Variable: not null } => "this command takes a variable out of its range",
            { Summary: [var first, .. var rest] } => char.ToLowerInvariant(first) + rest.TrimEnd('.'),
            _ => "this divides by zero or indexes out of bounds",
        };
        if (report.Statement!.IsSelfContained && rows > 0)
        {
            report.Add(EndsEarly(error.At, rows, $"{what}.\n  {error.Message}"));
            return;
        }

        var message = Text.Invariant($"At step {rows + 1:N0} of this run, {what}. No log was written.\n  {error.Message}");
        report.Fail(Outcome.Failure, Diagnostic.Error(PipelineCodes.RangeError, error.At, message));
    }

    private static Diagnostic EndsEarly(SourceSpan at, int rows, string cause) =>
        Diagnostic.Warning(SimulationCodes.EndsEarly, at, $"The run ends after {Text.Count(rows, "step")}: {cause}");
}
