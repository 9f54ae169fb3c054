namespace ZkMc.Schemes.Folding;

/// <summary>
/// Shows that every obligation of a table has a Farkas witness (docs/internals/folding-scheme.md, "The fold"). The model's commitments and
/// the table must follow from the transcript, and the caller proves the range of the model's entries.
/// </summary>
internal static class Fold
{
    public static long Size(TableShape table)
    {
        var (columns, rows) = (table.Family.Columns, table.Family.Rows);
        var (full, rest) = Math.DivRem(table.Obligations, table.Batch);
        long OfBatch(long count) => count == 0 ? 0
            : (((5 * count) + (4 * Schedule.CrossCount((int)count))) * G1Affine.CompressedSize)
                + Zkmm.Size(columns, rows) + Zkmm.Size(1, rows) + Zkeq.Size(table.Forms, images: 2);

        return (full == 0 ? 0 : full * OfBatch(table.Batch)) + OfBatch(rest)
            + Zkrp.Size(table.Obligations * (rows + table.Forms + 1), Math.Max(rows, table.Forms), table.Range.Bits);
    }

    public static void Prove(
        ProverChannel channel, Pedersen sp, ObligationTable table, Family<OpenedVector> model, FoldInputs<OpenedVector> inputs, Meter meter)
    {
        var all = inputs.All;
        var parts = meter.Split(Efforts(table, all.Length));
        channel.Send("fold commitments", sp.Commit(all, parts[0]));
        var claims = new FoldedClaims<OpenedVector>(table, model, inputs, channel.Challenge("fold r"), OpenedVector.Combine);
        Zkmm.Prove(channel, sp, claims.SecretProducts(), parts[1]);
        Zkeq.Prove(channel, sp, claims.PublicProducts(o => table.Forbidden[o]), parts[2]);
        Zkrp.Prove(channel, sp, claims.NonNegative(OpenedVector.One), table.Shape.Range, parts[3]);
    }

    /// <summary>Reads the fold, and requires all that does not depend on the forbidden polyhedra.</summary>
    /// <returns>The rest of the check, which the caller must run with G and h of each.</returns>
    public static Action<Func<int, Dual>> Verify(
        VerifierChannel channel, Equations equations, ObligationTable table, Family<Committed> model, Meter meter)
    {
        var inputs = Receive(channel, table);
        meter.Report(1, 4);
        var claims = new FoldedClaims<Committed>(table, model, inputs, channel.Challenge("fold r"), Committed.Combine);
        Zkmm.Verify(channel, equations, claims.SecretProducts());
        var replies = Zkeq.Receive(channel, Array.ConvertAll(table.Batches, _ => (table.Shape.Forms, Images: 2)));
        meter.Report(2, 4);
        Zkrp.Verify(channel, equations, claims.NonNegative(Committed.One), table.Shape.Range);
        return forbidden => Zkeq.Check(equations, claims.PublicProducts(forbidden), replies);
    }

    /// <summary>Roughly what the prover's four steps cost, counted in commitments.</summary>
    private static long[] Efforts(ObligationTable table, int commitments)
    {
        var (family, forms, folds) = (table.Shape.Family, table.Shape.Forms, (long)table.Batches.Length);
        return [commitments, folds * family.MatrixLength / 2, folds * forms, 2L * table.Count * (family.Rows + forms)];
    }

    private static FoldInputs<Committed> Receive(VerifierChannel channel, ObligationTable table)
    {
        var (n, k, columns) = (table.Count, table.CrossCount, table.Shape.Family.Columns);
        var points = channel.ReceivePoints("fold commitments", (5 * n) + (4 * k));
        var next = 0;
        Committed[] Take(int count, int length) => [.. Enumerable.Range(0, count).Select(_ => Committed.InG1(points[next++], length))];

        return new FoldInputs<Committed>(
            Lambda: Take(n, table.Shape.Family.Rows),
            Mu: Take(n, table.Shape.Forms),
            Alpha: Take(n, columns),
            Beta: Take(n, 1),
            Gamma: Take(n, 1),
            new CrossTerms<Committed>(A: Take(k, columns), B: Take(k, 1), G: Take(k, columns), H: Take(k, 1)));
    }
}
