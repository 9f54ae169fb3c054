using System.Diagnostics;
using System.Globalization;
using ZkMc.Fuzz.Hostile;

namespace ZkMc.Fuzz;

/// <summary>
/// Looks for proof files that are costly to refuse, by mutating the costliest recipes so far. Each file is verified in a process of its
/// own, without instrumentation, so that its time and memory are a user's.
/// </summary>
internal sealed class CostHunt(string folder)
{
    public const int FileBytes = 1 << 20;
    public const double MostSeconds = 5;
    private const double MostMebibytes = 256;
    private const int KeptForEachScheme = 6;

    private readonly Forge forge = new(Setup.Open(Path.Combine(folder, Corpus.LargeSetup)));
    private readonly List<Trial> trials = [];

    /// <summary>The child process. It prints its processor time and its peak memory.</summary>
    public int Refuse(string file)
    {
        var proof = File.ReadAllBytes(file);
        var verification = Proofs.Verify(proof, forge.Request(ProofFile.Read(proof).Header.Scheme));
        using var self = Process.GetCurrentProcess();
        Console.WriteLine(Text.Invariant($"{self.TotalProcessorTime.TotalSeconds} {self.PeakWorkingSet64 >> 20}"));
        Console.WriteLine(verification.Rejection?.Message);
        return verification.Accepted ? 1 : 0;
    }

    /// <returns>Whether every refusal kept within the caps. A file that did not is left among the findings.</returns>
    public bool Run(TimeSpan duration, string findings)
    {
        Directory.CreateDirectory(findings);
        var clock = Stopwatch.StartNew();
        foreach (var recipe in Recipes.All)
        {
            Try(recipe, findings);
        }

        while (clock.Elapsed < duration)
        {
            var best = trials.GroupBy(trial => trial.Recipe.Scheme)
                .SelectMany(scheme => scheme.OrderByDescending(trial => trial.Cost).Take(KeptForEachScheme))
                .ToArray();
            Try(best[Random.Shared.Next(best.Length)].Recipe.Mutate(Random.Shared).Mutate(Random.Shared), findings);
        }

        foreach (var scheme in trials.GroupBy(trial => trial.Recipe.Scheme))
        {
            var (seconds, memory) = (scheme.Max(trial => trial.Seconds), scheme.Max(trial => trial.Mebibytes));
            Console.WriteLine(Text.Invariant($"cost, {scheme.Key}: {scheme.Count()} files, at most {seconds:F1} s and {memory} MiB"));
        }

        return trials.TrueForAll(trial => trial.Cost <= 1);
    }

    private void Try(Recipe recipe, string findings)
    {
        if (trials.Exists(trial => trial.Recipe == recipe) || Make(recipe) is not { Length: < FileBytes } proof)
        {
            return;
        }

        var file = Path.Combine(findings, Text.Invariant($"{trials.Count}.zkproof"));
        File.WriteAllBytes(file, proof);
        var trial = Measure(recipe, file);
        trials.Add(trial);
        Console.Error.WriteLine(Text.Invariant($"{trial.Summary} {proof.Length} bytes, {recipe}"));
        if (trial.Cost <= 1)
        {
            File.Delete(file);
        }
        else
        {
            Console.WriteLine($"{file}: {trial.Summary}");
        }
    }

    private byte[]? Make(Recipe recipe)
    {
        try
        {
            return recipe.LeastSize() < FileBytes ? forge.Make(recipe) : null;
        }
        catch (Exception pastLimit) when (pastLimit is InputException or RejectedException)
        {
            return null;
        }
    }

    private Trial Measure(Recipe recipe, string file)
    {
        string[] arguments = [typeof(CostHunt).Assembly.Location, "refuse", folder, file];
        using var child = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        if (!child.WaitForExit(TimeSpan.FromMinutes(2)))
        {
            child.Kill();
            return new Trial(recipe, double.PositiveInfinity, 0, "It did not end.");
        }

        if (child.ExitCode != 0)
        {
            return new Trial(recipe, double.PositiveInfinity, 0, "It was accepted, or the verifier crashed.");
        }

        var figures =
            child.StandardOutput.ReadLine()!.Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)).ToList();
        return new Trial(recipe, figures[0], figures[1], child.StandardOutput.ReadLine()!);
    }

    private sealed record Trial(Recipe Recipe, double Seconds, double Mebibytes, string Outcome)
    {
        public string Summary => Text.Invariant($"{Seconds:F1} s, {Mebibytes} MiB: {Outcome}");

        /// <summary>The larger share of a cap.</summary>
        public double Cost => Math.Max(Seconds / MostSeconds, Mebibytes / MostMebibytes);
    }
}
