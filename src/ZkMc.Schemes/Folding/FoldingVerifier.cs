namespace ZkMc.Schemes.Folding;

/// <summary>
/// The auditor's side. It runs the whole transcript and the checks in G1 first, which the file's length bounds. Only a file that passes
/// them gets the costly work: deriving the families, the checks in G_T, and the rules of the certificates.
/// </summary>
internal static class FoldingVerifier
{
    public static ImmutableArray<Diagnostic> Verify(
        VerifierChannel channel, ProofFile proof, ImmutableArray<Property> properties, VerifyRequest request)
    {
        var (shape, setup, job) = (FoldingShape.Of(proof.Header), Pedersen.RequireBeta((Setup)request.Setup!), request.Job);
        var body = new ByteReader(shape.ElementsOf(proof.Commitment));
        FoldingClaim[] claims = [.. proof.Claims.Select(claim => FoldingClaim.Read(claim.Data, shape))];
        var plan = Plan(shape, claims, setup, channel.Remaining);
        var meters = plan.Meters(job, "Verifying");
        var equations = new Equations(Pedersen.ForVerifier(setup, plan.Powers), job.Cancellation);
        var certificates = new CertificateChecks(proof, properties, claims.Select(claim => claim.Certificate), request, equations.Decide);

        var model = new List<Family<Committed>>();
        foreach (var (family, meter) in shape.Families.Zip(meters[0]))
        {
            meter.Report(0, 1);
            model.Add(CommittedFamily.Read(body.Raw(family.BodySize), family));
            Zkrp.Verify(channel, equations, model[^1].All, family.Range);
        }

        var folds = claims.Select((claim, p) => (
            Initial: ReadTable(channel, equations, model[0], claim.Initial, meters[p + 1][0]),
            Steps: ReadTable(channel, equations, model[1], claim.Steps, meters[p + 1][1]))).ToArray();
        equations.DecideInG1();

        for (var p = 0; p < claims.Length; p++)
        {
            var forbidden = certificates.Derive(p, claims[p].Tables.Sum(table => table.Forbidden));
            folds[p].Initial(forbidden.Initial);
            folds[p].Steps(forbidden.Steps);
        }

        equations.DecideInG1();
        equations.Decide();
        certificates.CheckRules();
        new Meter(job, "Verifying").Report(1, 1);
        return IsBelow(request.Statement.Shape, proof.Header, shape, claims) ? [LinearClaims.BelowShape(request.Statement)] : [];
    }

    private static ProofPlan Plan(FoldingShape shape, FoldingClaim[] claims, Setup setup, int length)
    {
        var plan = new ProofPlan(shape, claims);
        if (plan.Powers > setup.Size)
        {
            throw new RejectedException(SchemeCodes.PastLimit,
                Text.Invariant($"The proof's shape takes {plan.Powers:N0} powers, but its setup has {setup.Size:N0}."));
        }

        plan.RequireLength(length);
        return plan;
    }

    /// <returns>The rest of the table's check, for the family that the verifier derives.</returns>
    private static Action<ImmutableArray<Forbidden>> ReadTable(
        VerifierChannel channel, Equations equations, Family<Committed> family, TableShape declared, Meter meter)
    {
        var finish = declared.Forbidden == 0
            ? null
            : Fold.Verify(channel, equations, new ObligationTable(declared, [], Schedule.ProgressionFree), family, meter);
        return forbidden =>
        {
            if (declared != TableShape.For(declared.Family, forbidden, declared.Bits, declared.Batch))
            {
                throw RejectedException.Invalid("the count of what its certificates forbid");
            }

            FoldingLimits.RequireTerms(forbidden);
            finish?.Invoke(o => Dual.OfForbidden(forbidden[o].Region, declared, declared.Family.Variables));
        };
    }

    private static bool IsBelow(ShapeFloor floor, Header header, FoldingShape shape, FoldingClaim[] claims) =>
        header.HiddenCount < floor.Hidden
        || shape.Families.Any(family => family.Commands < floor.Commands || family.Rows < floor.Rows || family.Bits < floor.Bits)
        || claims.Any(claim => claim.Steps.Bits < Math.Min(floor.Bits, Widths.WidestFactor));
}
