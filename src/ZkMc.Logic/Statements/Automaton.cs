namespace ZkMc.Logic;

/// <summary>The guard reads the state that the system's step starts from.</summary>
internal sealed record Edge(int From, int To, Condition Guard, bool Fair, SourceSpan? At = null)
{
    /// <summary>
    /// States outside the types in which the written guard may hold though <see cref="Guard"/> does not. A certificate must allow for
    /// the edge there too. Only a self-contained model has any: in a spec, <c>ranges</c> shows that no such state is reached.
    /// </summary>
    public Condition Doubt { get; init; } = Condition.False;

    public bool IsUnconditionalFairLoop => From == To && Fair && Guard == Condition.True;
}

/// <summary>A Büchi automaton for the runs that break a property: it accepts those that take fair edges for ever.</summary>
internal sealed record Automaton(ImmutableArray<string> States, ImmutableArray<int> Initial, ImmutableArray<Edge> Edges)
{
    /// <summary>Accepts the runs that pass through a bad state.</summary>
    public static Automaton Reaching(Condition bad) => bad == Condition.False
        ? new(["q0"], [0], [new Edge(0, 0, Condition.True, Fair: false)])
        : new(["q0", "q1"], [0], [new Edge(0, 0, Condition.True, Fair: false), new Edge(0, 1, bad, Fair: false), new Edge(
            1, 1, Condition.True, Fair: true)]);

    /// <summary>Whether the state has an unconditional fair self-loop, so that it accepts whatever follows.</summary>
    public bool AcceptsEverythingFrom(int state) => Edges.Any(edge => edge.From == state && edge.IsUnconditionalFairLoop);
}
