namespace ZkMc.Schemes.Symbolic;

/// <summary>
/// Shows that V holds the extension of a committed table at a point (docs/internals/symbolic-scheme.md, "Opening"). The point's row part
/// weighs the rows into one vector, which is opened at its column part.
/// </summary>
internal sealed record TableOpening(VectorOpening Vector)
{
    /// <summary>Each halving costs the prover a multi-scalar multiplication, and after three the reply is small beside the rows.</summary>
    private const int Halvings = 3;

    public static void Prove(ProverChannel channel, CommittedTable table, Fr[] point, Opened value)
    {
        var (z, blind) = table.Combine(Multilinear.EqTable(point.AsSpan(table.Layout.ColumnBits)));
        VectorOpening.Prove(channel, z, blind, point.AsSpan(0, table.Layout.ColumnBits), value, Halvings);
    }

    public static TableOpening Read(VerifierChannel channel, PendingPoints points, TableLayout layout) =>
        new(VectorOpening.Read(channel, points, layout.Columns, Halvings));

    public void AddEquation(PointEquation equation, Fr weight, TableLayout layout, Fr[] point, int firstRow, int value)
    {
        var (ofRows, ofValue) = Vector.AddEquation(equation, weight, point.AsSpan(0, layout.ColumnBits));
        equation.Add(value, ofValue, [Fr.One]);
        equation.Add(firstRow, ofRows, Multilinear.EqTable(point.AsSpan(layout.ColumnBits)).AsSpan(0, layout.Rows));
    }
}
