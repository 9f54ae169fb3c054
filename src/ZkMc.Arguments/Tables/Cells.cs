namespace ZkMc.Arguments;

/// <summary>What a prover has put in its sheets, column by column.</summary>
internal sealed class Cells : Dictionary<Sheet, Fr[][]>
{
    /// <summary>The columns of a table. One that is just a sheet's is not copied, and must not be changed.</summary>
    public Fr[][] Of(Table table)
    {
        var columns = new Fr[table.Columns.Count][];
        Parallelism.For(columns.Length, c => columns[c] = Of(table.Columns[c].Pieces, table.Bits));
        return columns;
    }

    /// <summary>One column of 2^bits cells.</summary>
    public Fr[] Of(IEnumerable<Piece> column, int bits)
    {
        var pieces = column.ToList();
        if (pieces is [Piece.Secret whole] && whole.Bits == bits)
        {
            return Of(whole);
        }

        var cells = new Fr[1 << bits];
        foreach (var piece in pieces)
        {
            var values = Of(piece);
            for (var i = 0; i < values.Length; i++)
            {
                cells[piece.Offset + i] += values[i];
            }
        }

        return cells;
    }

    private Fr[] Of(Piece piece) => piece is Piece.Secret secret ? this[secret.Sheet][secret.Column] : ((Piece.Public)piece).Cells();
}
