namespace ZkMc.Schemes;

/// <summary>The bounds that the two linear schemes put on a certificate and on what it forbids.</summary>
internal static class LinearClaims
{
    /// <summary>Every coefficient and constant of a forbidden polyhedron is below 2 to this power in magnitude.</summary>
    public const int PublicBits = 96;

    /// <summary>The prover's side of the bounds on public coefficients and on the work of all certificates together.</summary>
    /// <exception cref="InputException">A verifier would refuse them.</exception>
    public static void RequireWithinLimits(IEnumerable<Evidence> properties, Statement statement)
    {
        var budget = Limits.ProofBudget(statement);
        foreach (var evidence in properties)
        {
            budget.Spend(evidence.Work);
            if (!AreSmall(evidence.Forbidden))
            {
                throw new InputException(SchemeCodes.NumberTooLarge, evidence.Property.Property.At, TooLarge(evidence.Property.Property));
            }
        }
    }

    /// <summary>Only a warning: padding protects the vendor, and the claim holds without it.</summary>
    public static Diagnostic BelowShape(Statement statement) => Diagnostic.Warning(SchemeCodes.BelowShape, new SourceSpan(statement.File),
        "The proof is padded less than 'shape' in your spec asks, so the vendor's copy differs there. This does not weaken the claim.");

    public static string TooLarge(Property property) =>
        Text.Invariant($"'{property.Name}' or its certificate has a number of 2^{PublicBits} or more, which the scheme cannot take.");

    public static bool AreSmall(ForbiddenFamilies families) => families.Initial.All(IsSmall) && families.Steps.All(IsSmall);

    private static bool IsSmall(Forbidden forbidden)
    {
        foreach (var form in forbidden.Region.Forms)
        {
            foreach (var term in form.Terms)
            {
                if (!IsSmall(term.Coefficient))
                {
                    return false;
                }
            }

            if (!IsSmall(form.Constant))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsSmall(BigInteger value) => BigInteger.Abs(value).GetBitLength() <= PublicBits;
}
