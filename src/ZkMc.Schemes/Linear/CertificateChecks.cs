namespace ZkMc.Schemes;

/// <summary>
/// The verifier's work in the clear for the two linear schemes. A few bytes of certificate can ask for much of it, so a scheme calls
/// <see cref="Derive"/> only after the checks that need no families, and <see cref="CheckRules"/> last of all
/// (docs/internals/file-formats.md, "The cost of a refusal").
/// </summary>
internal sealed class CertificateChecks
{
    private readonly int variables;
    private readonly ImmutableArray<Entry> entries;

    /// <param name="proof">Gives the number of variables, and pays for long numbers by its size.</param>
    /// <param name="properties">The verifier's, in the order of the certificates.</param>
    /// <param name="certificates">The proof's.</param>
    /// <param name="request">The verifier's side.</param>
    /// <param name="checkMaker">Makes any check that is still open, of whether the proof's maker can open its commitment.</param>
    /// <exception cref="InputException">The verifier's own property is not linear, or is past a limit.</exception>
    public CertificateChecks(
        ProofFile proof, ImmutableArray<Property> properties, IEnumerable<Certificate> certificates, VerifyRequest request,
        Action? checkMaker = null)
    {
        variables = proof.Header.VariableCount;
        Work = Limits.ProofBudget(request.Statement);

        // An honest prover can need any amount of long numbers, so the one whose commitment is pinned may have them.
        LongNumbers = Limits.LongNumbers(proof.Size, request.Pinned is null ? RefuseLongNumbers : () => checkMaker?.Invoke());
        entries = [.. properties.Zip(certificates, (property, certificate) => new Entry(
            PropertyCompiler.Compile(property, request.Statement),
            certificate,
            Limits.CertificateBudget(property, Work, request.Job.Cancellation, LongNumbers)))];
    }

    public WorkBudget Work { get; }

    public LongNumberAllowance LongNumbers { get; }

    /// <summary>What a certificate forbids, over the header's padded columns. It stops at the first polyhedron too many.</summary>
    /// <param name="index">Of the property.</param>
    /// <param name="declared">The number of polyhedra that the proof declares. The caller must compare it with the result's.</param>
    /// <exception cref="RejectedException">The certificate is malformed or too costly.</exception>
    public ForbiddenFamilies Derive(int index, long declared)
    {
        var (linear, certificate, budget) = entries[index];
        var property = linear.Property;
        Refuse(property, CertificateRules.FindMalformed(linear.Automaton, certificate, variables));
        var families = WithinLimits(property, () => ForbiddenFamilies.Derive(linear, certificate, variables, budget, declared));
        return LinearClaims.AreSmall(families)
            ? families
            : throw new RejectedException(SchemeCodes.PastLimit, LinearClaims.TooLarge(property), property.At);
    }

    /// <exception cref="RejectedException">A certificate is flawed or too costly.</exception>
    public void CheckRules()
    {
        foreach (var (linear, certificate, budget) in entries)
        {
            Refuse(linear.Property, WithinLimits(linear.Property, () => CertificateRules.FindFlaw(linear, certificate, variables, budget)));
        }
    }

    private static void Refuse(Property property, CertificateFlaw? flaw)
    {
        if (flaw is not null)
        {
            throw new RejectedException(
                SchemeCodes.BadCertificate, $"The proof's certificate of '{property.Name}' is flawed. {flaw.Message}", property.At);
        }
    }

    private static void RefuseLongNumbers() => throw new RejectedException(
        SchemeCodes.PastLimit,
        "The proof is past a limit. Its certificates take too much work on very long numbers. "
        + "That work is done only for a proof whose commitment you pin.");

    private static T WithinLimits<T>(Property property, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException limit) when (limit.Diagnostic.Code is LogicCodes.TooMuchWork or LogicCodes.TooManyObligations)
        {
            throw new RejectedException(SchemeCodes.PastLimit, $"The proof is past a limit. {limit.Message}", property.At);
        }
    }

    private sealed record Entry(LinearProperty Property, Certificate Certificate, WorkBudget Budget);
}
