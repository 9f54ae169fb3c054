namespace ZkMc.Pipeline;

/// <summary>Gives a report's properties their <see cref="PropertyReport.PaddedObligations"/>.</summary>
internal static class PaddedCounts
{
    public static void Read(ProofDescription proof, SpecReport report)
    {
        var described = proof.Properties.ToDictionary(property => property.Name, StringComparer.Ordinal);
        Fill(report, decided => (long?)described[decided.Property.Name].Facts.FirstOrDefault(fact => fact.Name == "obligations")?.Value);
    }

    /// <summary>For a check, which makes no proof to read them from.</summary>
    public static void Predict(Project project, SpecReport report)
    {
        if (report.Properties.Any(decided => decided.Evidence?.Evidence is not null)
            && project.Scheme.PredictObligations(project.Source) is { } count)
        {
            Fill(report, decided => decided.Evidence?.Evidence is { } evidence ? count(evidence) : null);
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
