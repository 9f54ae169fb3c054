using ZkMc.Pipeline;

namespace ZkMc.Reports;

/// <summary>The words that every kind of report shares.</summary>
internal static class Wording
{
    public const string NotPromised =
        "The proof does not show that the committed system is the product that ships, that it starts, or that it never stops. "
        + "For that, have the commitment opened and audited.";

    public const string NotPinned = "No commitment was pinned (--commitment), so the vendor was free to choose the system.";

    public const string NotAudited = "ZkMc's cryptography has had no outside audit.";

    public static string Version => typeof(Wording).Assembly.GetName().Version!.ToString(3);

    /// <summary>An explicit proof shows knowledge of its seal's key only, which is less than knowledge of the system.</summary>
    public static string PromiseOf(SpecReport report) => report.Statement?.Scheme == SchemeKind.Explicit
        ? "Every infinite run of the system with this commitment satisfies each property in this spec. "
            + "The proof is sealed with a key that is part of the commitment; it does not show that its maker knows the system."
        : "Whoever made this proof knows a system with this commitment, "
            + "and every infinite run of that system satisfies each property in this spec.";

    public static string Of(Verdict verdict) => verdict switch
    {
        Verdict.Holds => "holds",
        Verdict.Violated => "violated",
        _ => "unknown",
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
