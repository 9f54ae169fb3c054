namespace ZkMc.Schemes.Folding;

/// <summary>The obligations that one fold takes, and where its cross terms start among all the table's.</summary>
internal sealed record Batch(int Start, int CrossStart, Schedule Schedule)
{
    public int Count => Schedule.C.Length;
}

/// <summary>Public: the obligations of one secret family against one forbidden family, and how they are batched.</summary>
internal sealed class ObligationTable
{
    /// <param name="shape">Has at least one obligation.</param>
    /// <param name="forbidden">G and h of each forbidden polyhedron. A verifier has none yet when it reads a fold.</param>
    /// <param name="schedule">Gives the schedule for a number of obligations.</param>
    public ObligationTable(TableShape shape, Dual[] forbidden, Func<int, Schedule> schedule)
    {
        (Shape, Forbidden) = (shape, forbidden);
        var full = schedule(Math.Min(shape.Batch, Count));
        Batches = new Batch[(Count + shape.Batch - 1) / shape.Batch];
        for (var n = 0; n < Batches.Length; n++)
        {
            var left = Count - (n * shape.Batch);
            Batches[n] = new Batch(n * shape.Batch, CrossCount, left < full.C.Length ? schedule(left) : full);
            CrossCount += Batches[n].Schedule.K.Length;
        }
    }

    public TableShape Shape { get; }

    public Dual[] Forbidden { get; }

    public int Count => (int)Shape.Obligations;

    public Batch[] Batches { get; }

    /// <summary>The number of cross terms in each of the four families of products.</summary>
    public int CrossCount { get; }

    public static ObligationTable Of(TableShape shape, ImmutableArray<Forbidden> family, int trueVariables) =>
        new(shape, [.. family.Select(forbidden => Dual.OfForbidden(forbidden.Region, shape, trueVariables))], Schedule.ProgressionFree);

    /// <summary>Which secret polyhedron an obligation is about. The prover has no say in it.</summary>
    public int CommandOf(int obligation) => obligation % Shape.Family.Commands;

    public int ForbiddenOf(int obligation) => obligation / Shape.Family.Commands;
}
