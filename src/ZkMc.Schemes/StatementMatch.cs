namespace ZkMc.Schemes;

/// <summary>Compares the clear part of a proof with the verifier's own statement, and says what differs.</summary>
internal static class StatementMatch
{
    /// <summary>Returns the statement's properties in the order of the proof's claims.</summary>
    public static ImmutableArray<Property> Check(ProofFile proof, VerifyRequest request, Digest? setup)
    {
        var (header, statement) = (proof.Header, request.Statement);
        if (header.Scheme != statement.Scheme)
        {
            var (theirs, ours) = (SchemeRegistry.NameOf(header.Scheme), SchemeRegistry.NameOf(statement.Scheme));
            throw new RejectedException(SchemeCodes.OtherScheme,
                $"The proof uses the {theirs} scheme, but your spec asks for {ours}. To accept it, set 'scheme' or --scheme.");
        }

        CheckSetup(header, setup);
        CheckCommitment(proof.Commitment, request.Pinned);
        if (header.Deadlock != statement.Deadlock)
        {
            throw new RejectedException(SchemeCodes.OtherHeader,
                $"The proof was made with 'deadlock: {Show(header.Deadlock)}', but your spec has 'deadlock: {Show(statement.Deadlock)}'.");
        }

        CheckObserved(header.Observed, statement.Observed);
        CheckSubjects(proof.Subjects, ProofFile.AsSet(request.Subjects));
        return CheckProperties(proof.Claims, statement.Claims());
    }

    public static void CheckSetup(Header header, Digest? setup)
    {
        if (header.Setup != setup)
        {
            throw new RejectedException(
                SchemeCodes.OtherSetup, $"The file was made under the setup {header.Setup}, but yours is {setup}.");
        }
    }

    public static void CheckCommitment(CommitmentFile commitment, Digest? pinned)
    {
        if (pinned is not null && commitment.Fingerprint != pinned)
        {
            throw new RejectedException(SchemeCodes.OtherCommitment,
                $"The file is for the commitment {commitment.Fingerprint}, not the pinned {pinned}. The model, shape or key differs.");
        }
    }

    private static void CheckObserved(ImmutableArray<Variable> theirs, ImmutableArray<Variable> ours)
    {
        for (var v = 0; v < Math.Max(theirs.Length, ours.Length); v++)
        {
            // Both lists are sorted, so the smaller name is the one that the other list lacks.
            var order = v == theirs.Length ? 1 : v == ours.Length ? -1 : string.CompareOrdinal(theirs[v].Name, ours[v].Name);
            if (order < 0)
            {
                throw new RejectedException(
                    SchemeCodes.OtherHeader, $"The proof observes {FileText.Quote(theirs[v].Name)}, which your spec does not.");
            }

            if (order > 0)
            {
                throw new RejectedException(
                    SchemeCodes.OtherHeader, $"Your spec observes '{ours[v].Name}', which the proof does not.", ours[v].At);
            }

            if (!theirs[v].Type.Equals(ours[v].Type))
            {
                var type = FileText.Show(theirs[v].Type.ToString());
                throw new RejectedException(SchemeCodes.OtherHeader,
                    $"'{ours[v].Name}' has the type {type} in the proof, but {ours[v].Type} in your spec.", ours[v].At);
            }
        }
    }

    private static void CheckSubjects(ImmutableArray<Digest> theirs, ImmutableArray<Digest> ours)
    {
        if (ours.Except(theirs).FirstOrDefault() is { } unbound)
        {
            throw new RejectedException(SchemeCodes.OtherSubjects,
                $"The proof does not vouch for your subject {unbound}. It is bound to {Text.Count(theirs.Length, "file")}.");
        }

        if (theirs.Except(ours).FirstOrDefault() is { } absent)
        {
            throw new RejectedException(
                SchemeCodes.OtherSubjects, $"The proof is bound to the file {absent}. Name that file with --subject.");
        }
    }

    private static ImmutableArray<Property> CheckProperties(ImmutableArray<Claim> claims, ImmutableArray<Property> properties)
    {
        var unmatched = claims.ToDictionary(claim => claim.Name, StringComparer.Ordinal);
        foreach (var property in properties)
        {
            if (!unmatched.Remove(property.Name, out var claim))
            {
                var kind = property.Log is null ? "property" : "log";
                throw new RejectedException(
                    SchemeCodes.MissingProperty, $"The proof leaves out the {kind} '{property.Name}'.", property.At);
            }

            if (claim.Automaton != PropertyDigest.Of(property))
            {
                var parts = property.Log is null ? "formula, assumptions, definitions or constants" : "values, or its kind of rows,";
                throw new RejectedException(
                    SchemeCodes.OtherProperty, $"The proof is of another '{property.Name}': its {parts} differ from yours.", property.At);
            }
        }

        if (claims.FirstOrDefault(claim => unmatched.ContainsKey(claim.Name)) is { } extra)
        {
            throw new RejectedException(SchemeCodes.OtherProperty,
                $"The proof also covers {FileText.Quote(extra.Name)}, which your spec lacks. "
                + "Both sides must hold the same properties and logs.");
        }

        return [.. properties.OrderBy(property => property.Name, StringComparer.Ordinal)];
    }

    private static string Show(DeadlockMode mode) => mode == DeadlockMode.Stutter ? "stutter" : "ignore";
}
