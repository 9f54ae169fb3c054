namespace ZkMc.Logic;

/// <summary>The outcome of checking a certificate: the evidence for a proof, or else why there is none.</summary>
/// <param name="Evidence">Present if the certificate is right.</param>
/// <param name="Failure">An error if it is wrong; a warning if it may hold over the integers but does not over the rationals.</param>
/// <param name="Obligations">The count before pruning and padding.</param>
internal sealed record Certified(Evidence? Evidence, Diagnostic? Failure, long Obligations);

/// <summary>Checks a certificate against a system, and finds the Farkas witness of every obligation.</summary>
internal static class Certification
{
    private const int ForbiddenPerTask = 32;

    /// <summary>What each row of an obligation adds to the search for its witness.</summary>
    private const int UnitsPerRow = 64;

    /// <summary>How many failed obligations are searched for one that fails at a pair of integer states.</summary>
    private const int FailuresToExamine = 16;

    /// <exception cref="InputException">The certificate is past a limit.</exception>
    public static Certified Check(
        LinearSystem system, LinearProperty property, Certificate certificate, CancellationToken cancellation = default) =>
        Check(system, property, certificate, whole: null, cancellation);

    /// <summary>The same, as a part of a larger budget, which pays for the witnesses too.</summary>
    public static Certified Check(
        LinearSystem system, LinearProperty property, Certificate certificate, WorkBudget? whole, CancellationToken cancellation)
    {
        var budget = Limits.CertificateBudget(property.Property, whole, cancellation);
        var explainer = new FailureExplainer(system, property.Property);
        if (CertificateRules.FindFlaw(property, certificate, system.Variables, budget) is { } flaw)
        {
            return new Certified(null, explainer.Explain(flaw), 0);
        }

        var forbidden = ForbiddenFamilies.Derive(property, certificate, system.Variables.Length, budget);
        var counts = ForbiddenFamilies.CountBeforePruning(property, certificate);
        var obligations = (counts.Initial * system.Initial.Length) + (counts.Steps * system.Steps.Length);
        var initial = FindWitnesses(system.Initial, forbidden.Initial, property.Property, whole, cancellation);
        var steps = FindWitnesses(system.Relations, forbidden.Steps, property.Property, whole, cancellation);

        var failures = Missing(initial)
            .Select(pair => explainer.ExplainInitial(system.Initial[pair.Secret], forbidden.Initial[pair.Forbidden]))
            .Concat(Missing(steps).Select(pair => explainer.ExplainStep(system.Steps[pair.Secret], forbidden.Steps[pair.Forbidden])))
            .Take(FailuresToExamine);
        Diagnostic? worst = null;
        foreach (var failure in failures)
        {
            if (failure.Severity == Severity.Error)
            {
                return new Certified(null, failure, obligations);
            }

            worst ??= failure;
        }

        var evidence = new Evidence(property, certificate, forbidden, initial, steps, obligations) { Work = budget.Spent };
        return new Certified(worst is null ? evidence : null, worst, obligations);
    }

    /// <summary>A witness that the two have no rational point in common, or null if they have one.</summary>
    public static Witness? FindWitness(Polyhedron secret, Polyhedron forbidden)
    {
        if (Simplex.Refute(secret.Forms.AsSpan(), forbidden.Forms.AsSpan()) is not { } multipliers)
        {
            return null;
        }

        var sum = BigInteger.Zero;
        foreach (var (row, value) in multipliers)
        {
            sum += value * (row < secret.Forms.Length ? secret.Forms[row] : forbidden.Forms[row - secret.Forms.Length]).Constant;
        }

        return new Witness(multipliers, -sum - 1);
    }

    private static WitnessTable FindWitnesses(
        ImmutableArray<Polyhedron> secret,
        ImmutableArray<Forbidden> forbidden,
        Property property,
        WorkBudget? whole,
        CancellationToken cancellation)
    {
        var count = (long)secret.Length * forbidden.Length;
        if (count > Limits.Obligations)
        {
            throw new InputException(LogicCodes.TooManyObligations, property.At, Text.Invariant(
                $"'{property.Name}' has more than {Limits.Obligations:N0} obligations. Use fewer cases or commands.\n  It has {count:N0}."));
        }

        // Paid in advance, so that a budget that is too small wastes nothing.
        var secretRows = secret.Sum(one => 1L + one.Forms.Length) * forbidden.Length;
        var forbiddenRows = forbidden.Sum(one => (long)one.Region.Forms.Length) * secret.Length;
        whole?.Spend(UnitsPerRow * (secretRows + forbiddenRows));

        var witnesses = new Witness[count];
        Workers.For(
            (forbidden.Length + ForbiddenPerTask - 1) / ForbiddenPerTask,
            task =>
            {
                for (var o = task * ForbiddenPerTask; o < Math.Min(forbidden.Length, (task + 1) * ForbiddenPerTask); o++)
                {
                    for (var i = 0; i < secret.Length; i++)
                    {
                        witnesses[(o * secret.Length) + i] = FindWitness(secret[i], forbidden[o].Region) ?? default;
                    }
                }
            },
            cancellation);
        return new WitnessTable(secret.Length, forbidden.Length, witnesses);
    }

    private static IEnumerable<(int Secret, int Forbidden)> Missing(WitnessTable table)
    {
        for (var o = 0; o < table.ForbiddenCount; o++)
        {
            for (var i = 0; i < table.SecretCount; i++)
            {
                if (table[i, o].Multipliers is null)
                {
                    yield return (i, o);
                }
            }
        }
    }
}
