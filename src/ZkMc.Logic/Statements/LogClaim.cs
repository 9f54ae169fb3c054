namespace ZkMc.Logic;

/// <summary>
/// A log as the claim that some run is accepted (docs/internals/sealed-scheme.md, "Logs"). Proofs rest on its exact automaton.
/// </summary>
internal static class LogClaim
{
    /// <summary>A proof takes so many rows, of all its logs together.</summary>
    public const int MostProvedRows = 50_000;

    public static Property Of(RunLog log)
    {
        var rows = Text.Count(log.Rows.Length, "row");
        var text = $"{Path.GetFileName(log.File)} ({rows}, {(log.Kind == RowKind.Steps ? "one for each step" : "changes only")})";
        return new Property(log.Name, log.At ?? new SourceSpan(log.File), text, new([], [], []), null, [], CountsPrefixes: true)
        {
            AsksForRun = true,
            Log = log,
            LongAutomaton = new(() => Chain(log)),
        };
    }

    /// <summary>
    /// "No cell differs". A frame gives that one gate, which equal rows share; it would copy the parts of a conjunction into each edge.
    /// </summary>
    public static Condition GuardOf(ImmutableArray<BigInteger?> row) => !Condition.Any(
        row.Select((cell, v) => cell is { } value ? !Condition.Equal(Expr.Variable(v), Expr.Number(value)) : Condition.False));

    /// <summary>
    /// State t goes to t + 1 on row t, and the last state accepts whatever follows. Only waiting is unfair, so only that needs a rank.
    /// </summary>
    private static Automaton Chain(RunLog log)
    {
        var (guards, edges) = (new Dictionary<ImmutableArray<BigInteger?>, Condition>(), new List<Edge>());
        foreach (var (t, row) in log.Rows.Index())
        {
            if (log.Kind == RowKind.Changes && t > 0)
            {
                edges.Add(new Edge(t, t, edges[^1].Guard, Fair: false));
            }

            edges.Add(new Edge(t, t + 1, guards.TryGetValue(row, out var guard) ? guard : guards[row] = GuardOf(row), Fair: true));
        }

        var last = log.Rows.Length;
        edges.Add(new Edge(last, last, Condition.True, Fair: true));
        return new Automaton([.. Enumerable.Range(0, last + 1).Select(t => Text.Invariant($"q{t}"))], [0], [.. edges]);
    }
}
