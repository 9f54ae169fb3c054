using ZkMc.Schemes.Symbolic;

namespace ZkMc.Pipeline;

/// <summary>Gives a report's properties their <see cref="PropertyReport.PaddedObligations"/>.</summary>
internal static class PaddedCounts
{
    public static void Read(ProofDescription proof, SpecReport report)
    {
        var described = proof.Properties.ToDictionary(property => property.Name, StringComparer.Ordinal);
        Fill(report, decided => (long?)described[decided.Property.Name].Facts.FirstOrDefault(fact => fact.Name == "obligations")?.Value);
    }

    /// <summary>Without a proof they are known for the symbolic scheme only: under folding they depend on the batch.</summary>
    public static void Predict(Project project, SpecReport report)
    {
        if (project.Statement.Scheme == SchemeKind.Symbolic && PaddedCommands(project.System!, project.Statement) is { } commands)
        {
            Fill(report, decided =>
                decided.Evidence?.Evidence is { } evidence ? ForbiddenSize.Of(evidence.Forbidden).Obligations(commands) : null);
        }
    }

    private static int? PaddedCommands(LinearSystem system, Statement statement)
    {
        try
        {
            return SymbolicShape.For(system, LinearEncoding.PaddedHidden(system, statement.Shape), statement).Commands;
        }
        catch (InputException)
        {
            // A model that is too large to prove can still be checked.
            return null;
        }
    }

    private static void Fill(SpecReport report, Func<PropertyReport, long?> count)
    {
        for (var p = 0; p < report.Properties.Count; p++)
        {
            report.Properties[p] = report.Properties[p] with { PaddedObligations = count(report.Properties[p]) };
        }
    }
}
