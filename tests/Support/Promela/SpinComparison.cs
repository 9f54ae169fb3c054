using System.Text.RegularExpressions;
using ZkMc.Logic;
using ZkMc.Pipeline;
using static System.FormattableString;

namespace ZkMc.Testing;

/// <summary>What both checkers say of one question. Null means that we have no verdict.</summary>
internal sealed record Verdicts(string Property, bool IsFair, bool Spin, bool? Ours)
{
    public bool IsAssertions => Property == SpinComparison.Assertions;

    public bool IsAgreed => Ours == Spin;

    public override string ToString() => $"{Property}{(IsFair ? ", fair" : "")}: SPIN says {Word(Spin)}, and we say {Word(Ours)}";

    private static string Word(bool? holds) => holds switch { true => "holds", false => "violated", null => "nothing" };
}

/// <summary>
/// Puts one Promela file to SPIN and to us: its assertions and, where they hold, its <c>ltl</c> blocks with and without weak fairness.
/// If it has lines such as <c>#define seen0 (x) /* 0..255 */</c>, the values that those take together are compared too.
/// </summary>
internal sealed partial class SpinComparison
{
    public const string Assertions = "assertions";

    private const string Unoptimised = "-o1 -o2 -o3";
    private const int MostWatchedStates = 10_000;

    private static readonly PanLimits Small = new(Mebibytes: 16, Depth: 50_000);

    private readonly List<Verdicts> verdicts = [];
    private readonly List<string> strayValuations = [];
    private readonly string file;
    private readonly Pan pan;
    private readonly PromelaSubject subject;

    private SpinComparison(string file, Pan pan, Settings settings) =>
        (this.file, this.pan, subject) = (file, pan, new PromelaSubject(file, pan.Claims, settings));

    /// <summary>What SPIN said, if it does not take the file.</summary>
    public string? Rejection => pan.Rejection;

    /// <summary>What we said, if SPIN takes the file and we do not.</summary>
    public Diagnostic? Refusal => subject.Refusal;

    /// <summary>In SPIN's search for failed assertions; 0 if that did not end.</summary>
    public long States { get; private set; }

    /// <summary>How many SPIN found; 0 if they were not compared.</summary>
    public int Valuations { get; private set; }

    public bool HasSameValuations => strayValuations.Count == 0;

    /// <summary>How many of SPIN's fair verdicts come from <see cref="SearchEndingRuns"/>.</summary>
    public int MissedEndings { get; private set; }

    /// <summary>Whether SPIN ended every search that was needed.</summary>
    public bool IsFinished => verdicts is [var assertions, ..] && verdicts.Count == 1 + (assertions.Spin ? 2 * pan.Claims.Count : 0);

    /// <summary>Only those on which SPIN has a verdict.</summary>
    public IReadOnlyList<Verdicts> Answers => verdicts;

    /// <summary>A refusal; or each verdict that we miss or do not share, and a valuation that only one side reaches.</summary>
    public IEnumerable<string> Problems => Refusal is null
        ? verdicts.Where(answer => !answer.IsAgreed).Select(answer => $"{answer}").Concat(strayValuations)
        : [Invariant($"refused at line {Refusal.At?.Line}: {Refusal.Message}")];

    /// <summary>As a vendor runs SPIN: with its usual reductions, and with no claim in the search for failed assertions.</summary>
    public static SpinComparison AsUsual(string file, PanLimits limits, Settings settings)
    {
        using var pan = new Pan($"#include \"{file}\"\n", limits);
        var comparison = new SpinComparison(file, pan, settings);
        if (comparison.BothTake())
        {
            pan.Compile("-DNOCLAIM -DSAFETY");
            if (comparison.CompareAssertions(pan.Search()) && pan.Claims.Count > 0)
            {
                // Fairness and rendezvous together rule out the reduction of partial orders.
                pan.Compile(pan.HasRendezvous ? "-DNOREDUCE" : "");
                comparison.CompareClaims();
            }
        }

        return comparison;
    }

    /// <summary>With SPIN's reductions off, and one compilation. A claim that accepts nothing prints each state that it sees.</summary>
    public static SpinComparison Unreduced(string promela)
    {
        using var folder = new TempFolder();
        var file = folder.Write("subject.pml", promela);
        List<(string Name, string Type)> seen = [.. Seen().Matches(promela).Select(m => (m.Groups[1].Value, m.Groups[2].Value))];
        var (format, values) = (string.Concat(seen.Select(_ => " %d")), string.Concat(seen.Select(one => $", {one.Name}")));
        var print = $"printf(\"\\nseen{format}\\n\"{values})";
        using var pan = new Pan($"#include \"{file}\"\nnever watch {{ do :: {print} od }}\n", Small, Unoptimised);
        var comparison = new SpinComparison(file, pan, new Settings());
        if (comparison.BothTake())
        {
            pan.Compile("-DNOREDUCE -DPRINTF");
            var watched = pan.Search("-N watch");
            if (watched.States <= MostWatchedStates && comparison.CompareAssertions(watched))
            {
                comparison.CompareValuations([.. Valuation().Matches(watched.Output).Select(match => match.Groups[1].Value.Trim())], seen);
                comparison.CompareClaims();
            }
        }

        return comparison;
    }

    private bool BothTake() => pan.Rejection is null && subject.Loads();

    /// <returns>Whether SPIN finds that they hold.</returns>
    private bool CompareAssertions(PanSearch search)
    {
        States = search.States;
        Compare(Assertions, isFair: false, search);
        return search.Holds == true;
    }

    private void CompareClaims()
    {
        foreach (var claim in pan.Claims)
        {
            var (plain, fair) = (pan.Search($"-a -N {claim.Name}"), pan.Search($"-a -f -N {claim.Name}"));
            if (plain.Holds == false && fair.Holds != false && subject.Holds(claim.Name, isFair: true) == false
                && SearchEndingRuns(claim) is { Holds: false } ending)
            {
                (fair, MissedEndings) = (ending, MissedEndings + 1);
            }

            Compare(claim.Name, isFair: false, plain);
            Compare(claim.Name, isFair: true, fair);
        }
    }

    /// <summary>
    /// A run that ends is fair, but <c>pan -f</c> can miss it. This asks for one without -f, by pan's mark on a state that stutters.
    /// </summary>
    private PanSearch SearchEndingRuns(PanClaim claim)
    {
        var block = $"bit stutters;\nltl ending {{ ([] <> stutters) -> ({claim.Formula}) }}";
        using var second = new Pan($"#include \"{file}\"\n{block}\n", pan.Limits, Unoptimised);
        second.ReplaceInSteps("now.stutters", "(trpt->tau & 128)");
        second.Compile("-DNOREDUCE");
        return second.Search("-a -N ending");
    }

    private void Compare(string property, bool isFair, PanSearch search)
    {
        if (search.Holds is { } holds)
        {
            verdicts.Add(new Verdicts(property, isFair, holds, subject.Holds(property, isFair)));
        }
    }

    private void CompareValuations(HashSet<string> theirs, List<(string Name, string Type)> seen)
    {
        // A mistake may leave our model without an end, and we need never have many more states than SPIN.
        var ours = subject.Valuations(seen, mostStates: 1_000 + (100 * States));
        Valuations = theirs.Count;
        strayValuations.AddRange(theirs.Except(ours).Take(1).Select(values => Invariant($"valuations: only SPIN reaches {values}")));
        strayValuations.AddRange(ours.Except(theirs).Take(1).Select(values => Invariant($"valuations: only we reach {values}")));
    }

    [GeneratedRegex(@"^#define (seen\d+) .*/\* (\S+) \*/", RegexOptions.Multiline)]
    private static partial Regex Seen();

    [GeneratedRegex("^seen(.*)$", RegexOptions.Multiline)]
    private static partial Regex Valuation();
}
