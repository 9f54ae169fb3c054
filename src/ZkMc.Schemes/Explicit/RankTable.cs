namespace ZkMc.Schemes.Explicit;

/// <summary>
/// A rank for each automaton state and each state of S. Only the order of the ranks matters, so a tuple becomes one number.
/// </summary>
internal sealed record RankTable(int[][] Ranks)
{
    public const int Infinite = int.MaxValue;

    private const int MaxRank = 1 << 30;

    /// <summary>Infinite, but for these nodes with these ranks. The node of q and s is q·states + s.</summary>
    public static RankTable Of(int automatonStates, int states, int[] nodes, int[] ranks)
    {
        int[][] rows = [.. Enumerable.Range(0, automatonStates).Select(_ => Enumerable.Repeat(Infinite, states).ToArray())];
        foreach (var (node, rank) in nodes.Zip(ranks))
        {
            rows[node / states][node % states] = rank;
        }

        return new RankTable(rows);
    }

    public static RankTable Read(ByteReader reader, int states) => new([.. reader.List(
        Limits.CertificateCases,
        "the number of states in a rank table",
        () =>
        {
            var row = new int[states];
            for (var s = 0; s < states; s++)
            {
                row[s] = reader.Number(MaxRank, "a rank in a table") is var entry and > 0 ? entry - 1 : Infinite;
            }

            return row;
        })]);

    public static string Show(int rank) => rank == Infinite ? "inf" : Text.Invariant($"{rank}");

    public void Write(ByteWriter writer) =>
        writer.List(Ranks, row => Array.ForEach(row, rank => writer.Number(rank == Infinite ? 0 : rank + 1)));
}
