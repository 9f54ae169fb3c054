using ZkMc.Pipeline;

namespace ZkMc.Reports;

/// <summary>The words that every kind of report shares.</summary>
internal static class Wording
{
    public const string NotPinned = "No commitment was pinned (--commitment), so the vendor was free to choose the system.";

    public const string NotAudited = "ZkMc's cryptography has had no outside audit.";

    public static string Version => typeof(Wording).Assembly.GetName().Version!.ToString(3);

    public static Promise PromiseOf(Statement statement) => SchemeRegistry.Of(statement.Scheme).PromiseFor(statement);

    /// <summary>What an accepted proof shows and does not show, a sentence or two at a time.</summary>
    public static IEnumerable<string> MeaningOf(SpecReport accepted)
    {
        var promise = PromiseOf(accepted.Statement!);
        return [promise.Shown, .. promise.NotShown, .. accepted.IsPinned ? [] : new[] { NotPinned }];
    }

    public static string ClaimOf(Property property) => property switch
    {
        { IsAssumptions: true } => "some run meets the assumptions",
        { Log: not null } => $"some run follows {property.Text}",
        { AsksForRun: true } => $"some run has {property.Text}",
        _ => property.Text,
    };

    public static string Of(Verdict verdict) => verdict switch
    {
        Verdict.Holds => "holds",
        Verdict.Violated => "violated",
        _ => "unknown",
    };

    public static string Of(ClaimKind kind) => kind switch
    {
        ClaimKind.Run => "run",
        ClaimKind.Possible => "possible",
        _ => "property",
    };

    public static string Of(DeadlockMode mode) => mode == DeadlockMode.Stutter ? "stutter" : "ignore";

    public static string? SchemeOf(SpecReport report) =>
        (report.Statement?.Scheme ?? report.Proof?.Commitment.Header.Scheme) is { } scheme ? SchemeRegistry.NameOf(scheme) : null;

    public static string Of(IEnumerable<Fact> facts) =>
        string.Join(", ", facts.Select(fact => Text.Invariant($"{fact.Label}: {fact.Value:N0}")));

    /// <summary>A certificate as a proof carries it, one line for each case, with the automaton's states by number.</summary>
    public static IEnumerable<string> Of(Certificate certificate, ImmutableArray<Variable> variables, ImmutableArray<string>? states = null)
    {
        var printer = new Printer(variables);
        return certificate.States.SelectMany((state, q) => state.Finite.Concat(state.Infinite)
            .Select(c => $"  [] {printer.Show(c.Region)} -> {printer.ShowRank(c.Rank)}")
            .Prepend($"rank({states?[q] ?? Text.Invariant($"q{q}")}):"));
    }

    /// <summary>All that a proof discloses about one property beyond its counts.</summary>
    public static IEnumerable<string> Disclosed(
        PropertyDescription property, CommitmentDescription commitment, Automaton? automaton = null) =>
        (property.Certificate is { } certificate ? Of(certificate, commitment.Variables, automaton?.States) : []).Concat(property.Details);
}
