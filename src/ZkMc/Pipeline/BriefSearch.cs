namespace ZkMc.Pipeline;

/// <summary>
/// Looks for a counterexample where one would only add a warning or a trace. It counts work, so it says the same on every machine.
/// </summary>
internal static class BriefSearch
{
    private const long Glance = 200_000;
    private const long Look = 8_000_000;
    private const long CertificateWork = 4_000_000;

    /// <param name="model">What to search.</param>
    /// <param name="property">What to break.</param>
    /// <param name="cancellation">Stops it with an exception.</param>
    /// <param name="system">If given, a simple certificate can spare the longer part of the search.</param>
    public static CounterexampleResult Run(Model model, Property property, CancellationToken cancellation, LinearSystem? system = null)
    {
        var glanced = CounterexampleSearch.FindBriefly(model, property, Glance, cancellation);
        if (glanced is not CounterexampleResult.Unknown)
        {
            return glanced;
        }

        return system is not null && HasSimpleCertificate(system, property, cancellation)
            ? new CounterexampleResult.Holds(0)
            : CounterexampleSearch.FindBriefly(model, property, Look, cancellation);
    }

    private static bool HasSimpleCertificate(LinearSystem system, Property property, CancellationToken cancellation)
    {
        try
        {
            return CertificateSearch.Certifies(system, PropertyCompiler.Compile(property, system.Variables), CertificateWork, cancellation);
        }
        catch (InputException)
        {
            // Past a limit there is no certificate to be had, and a warning is no reason to refuse the model.
            return false;
        }
    }
}
