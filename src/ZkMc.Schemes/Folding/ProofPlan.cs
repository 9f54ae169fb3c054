namespace ZkMc.Schemes.Folding;

/// <summary>
/// What the shapes say about a proof's messages: a range proof for each secret family, then a fold for each table with obligations.
/// </summary>
internal sealed class ProofPlan
{
    private readonly long[] sizes;

    public ProofPlan(FoldingShape shape, FoldingClaim[] claims)
    {
        TableShape[] tables = [.. claims.SelectMany(claim => claim.Tables)];
        sizes =
        [
            .. shape.Families.Select(family => Zkrp.Size(family.Entries, family.MatrixLength, family.Bits)),
            .. tables.Select(table => table.Forbidden == 0 ? 0 : Fold.Size(table)),
        ];
        Powers = tables.Where(table => table.Forbidden > 0).Select(table => table.Forms).Append(shape.Powers).Max();
    }

    /// <summary>Of all messages together, in bytes.</summary>
    public long Size => sizes.Sum();

    /// <summary>The G1 powers that they take.</summary>
    public int Powers { get; }

    public void RequireLength(int messages)
    {
        if (messages != Size)
        {
            throw RejectedException.Malformed("its length is not the one that its shape gives");
        }
    }

    /// <summary>Two stretches for the model's families, then two for the tables of each property.</summary>
    public Meter[][] Meters(Job job, string stage) => [.. new Meter(job, stage).Split(sizes).Chunk(2)];
}
