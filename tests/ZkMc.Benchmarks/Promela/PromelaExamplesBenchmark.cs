using ZkMc.Pipeline;

namespace ZkMc.Benchmarks;

/// <summary>
/// Which of SPIN's examples load, and whether our verdicts on them are SPIN's. An example is a complete model if SPIN takes it.
/// The arguments name the examples to run; without any, all run.
/// </summary>
internal sealed class PromelaExamplesBenchmark : IBenchmark
{
    private const int LoadingPercent = 85;

    private static readonly Settings Patient = new() { Timeout = TimeSpan.FromSeconds(30) };

    public string Name => "promela-examples";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        if (!SpinExamples.AreInstalled || arguments.Except(SpinExamples.Names).Any())
        {
            output.WriteLine($"This benchmark needs `spin`, `gcc` and {SpinExamples.Folder}. It takes the names of files in there.");
            return false;
        }

        var table = new TargetTable(output, "Example", "SPIN's states", "Verdicts", "Hold", "Agree", "Note");
        var complete = new List<SpinComparison>();
        foreach (var name in arguments.Count > 0 ? arguments : SpinExamples.Names)
        {
            var trial = SpinComparison.AsUsual(SpinExamples.PathOf(name), SpinExamples.Limits, Patient);
            var (holding, agreed) = (trial.Answers.Count(answer => answer.Spin), trial.Answers.Count(answer => answer.IsAgreed));
            table.Row(name, trial.States, trial.Answers.Count, holding, agreed, Note(trial));
            complete.AddRange(trial.Rejection is null ? [trial] : []);
        }

        var refusals = complete.Select(trial => trial.Refusal).Where(refusal => refusal is not null).ToList();
        var answers = complete.SelectMany(trial => trial.Answers).ToList();
        var loading = table.AtLeast(complete.Count - refusals.Count, ((complete.Count * LoadingPercent) + 99) / 100);
        output.WriteLine(
            $"""

            Complete models: {complete.Count}. Of those, load: {loading}.
            Refused by the name of a construct: {table.AtLeast(refusals.Count(SpinExamples.NamesConstruct), refusals.Count)}.
            Of those that load, SPIN finishes {complete.Count(trial => trial.IsFinished)}.
            Its limits: {SpinExamples.Limits.Mebibytes} MiB and a depth of {SpinExamples.Limits.Depth:N0}.
            Verdicts that agree: {table.AtLeast(answers.Count(answer => answer.IsAgreed), answers.Count)}.
            Verdicts that we do not reach in {Patient.Timeout.TotalSeconds} s each: {answers.Count(answer => answer.Ours is null)}.
            """);
        return table.Met;
    }

    private static string Note(SpinComparison trial)
    {
        string[] notes =
        [
            .. trial.Problems,
            .. trial.Rejection is null ? [] : new[] { "SPIN rejects it" },
            .. trial is { Rejection: null, Refusal: null, IsFinished: false } ? ["SPIN reaches a limit"] : Array.Empty<string>(),
            .. trial.MissedEndings > 0 ? ["`pan -f` misses a run that ends"] : Array.Empty<string>(),
        ];
        return string.Join("; ", notes).ReplaceLineEndings(" ");
    }
}
