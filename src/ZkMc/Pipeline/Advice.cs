using ZkMc.Schemes.Explicit;
using ZkMc.Search.Diagrams;

namespace ZkMc.Pipeline;

/// <summary>Says what helps when there is no proof (docs/certificate-search.md, "When there is no proof").</summary>
internal static class Advice
{
    /// <summary>Further lines for a message: what to try first, and where each search stopped. They depend on the secret model.</summary>
    public static string For(RaceResult race, Project project, Property property) =>
        For(race, property.AsksForRun ? null : OtherScheme(race, project));

    /// <param name="race">It has settled nothing, or has found no certificate.</param>
    /// <param name="first">What to try first; null if nothing is known to do better than these searches.</param>
    public static string For(RaceResult race, string? first)
    {
        var stuck = race.Certified?.Stuck;
        string?[] lines =
        [
            first,
            race.Holds ? stuck?.MessageIfTrue : stuck?.Message,
            Diagrams(race),
            (race.Refuted as CounterexampleResult.Unknown)?.Reason,
            race.TimedOut ? MoreTime(race) : MoreWork(race, hasBetter: first is not null),
        ];
        return string.Concat(lines.OfType<string>().Select(line => $"\n  {line}"));
    }

    /// <summary>Whether this is a limit of a scheme other than <c>sealed</c>, which that one does not have for a finite model.</summary>
    public static bool SealedAvoids(Diagnostic refusal, Statement statement) => !HasDiagrams(statement)
        && refusal.Code is LogicCodes.NotLinear or LogicCodes.TooManyPieces or LogicCodes.TooMuchWork or LogicCodes.TooManyObligations
            or ExplicitCodes.TooManyStates;

    /// <summary>Adds to the first line, which a shared log shows too, and so says nothing that the spec does not.</summary>
    public static Diagnostic NamingSealed(Diagnostic refusal, LoadResult loaded)
    {
        var lines = refusal.Message.Split('\n');
        lines[0] += $" If every variable has a range, try {Sealed(loaded)}";
        return refusal with { Message = string.Join('\n', lines) };
    }

    private static bool HasDiagrams(Statement statement) => SchemeRegistry.Of(statement.Scheme).Needs == EvidenceKind.Derivation;

    private static string Sealed(LoadResult loaded)
    {
        var needs = loaded.Statement.IsSelfContained ? " It needs the property in a spec."
            : loaded.Model.Deadlock == DeadlockMode.Ignore ? " It does not take 'deadlock: ignore'."
            : "";
        return $"'scheme: sealed', which proves finite models by decision diagrams.{needs}";
    }

    private static string? OtherScheme(RaceResult race, Project project)
    {
        if (HasDiagrams(project.Statement))
        {
            return null;
        }

        if (project.Model.Variables.FirstOrDefault(variable => !variable.Type.IsBounded) is not { } unbounded)
        {
            return $"Try {Sealed(project.Loaded)}";
        }

        // A visit to every state has shown that ranges exist.
        return race.Holds ? $"Give each variable a range, such as '{unbounded.Name}', and try {Sealed(project.Loaded)}" : null;
    }

    private static string? Diagrams(RaceResult race) => race switch
    {
        { Drawn: DiagramResult.PastLimit limit } => limit.Reason,
        { Drawn: DiagramResult.OutOfWork(var nodes), TimedOut: false } => Text.Invariant(
            $"The decision diagrams reached their limit on work, with {nodes:N0} nodes. A smaller instance of the model may fit."),
        _ => null,
    };

    private static string? MoreTime(RaceResult race)
    {
        if (race is { Certified: { WasCancelled: true, IsAtLimit: false } } or { Drawn: DiagramResult.OutOfWork })
        {
            return "A longer --timeout lets the search go on.";
        }

        return race is { Refuted: null, Holds: false } ? "A longer --timeout lets the search for a run go on." : null;
    }

    private static string? MoreWork(RaceResult race, bool hasBetter)
    {
        const string Spent = "The search for a certificate reached its limit on work.";
        if (race.Certified is not { IsOutOfWork: true } stopped)
        {
            return null;
        }

        return hasBetter || stopped.IsAtLimit ? Spent : $"{Spent} A --timeout of several minutes takes the place of that limit.";
    }
}
