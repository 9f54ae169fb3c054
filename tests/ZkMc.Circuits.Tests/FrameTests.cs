namespace ZkMc.Circuits.Tests;

/// <summary>Compares the frame with its two lines in docs/internals/sealed-scheme.md, read directly.</summary>
[TestClass]
public sealed class FrameTests
{
    private const int Rank = 2, Choices = 1;

    /// <summary>
    /// A state is these three and one hidden variable. A move is a choice, the two inputs, an automaton state and a mark.
    /// </summary>
    private static readonly MachinePorts Ports = new(
        [
            new("i", VariableType.Range(-1, 1)) { IsInput = true }, new("x", VariableType.Range(-2, 2)),
            new("z", VariableType.Unbounded) { IsInput = true },
        ],
        Hidden: 1,
        Choices);

    private static readonly Condition[] Guards =
    [
        Condition.True, Condition.True, Condition.False, Condition.Equal(Expr.Variable(0), Expr.Variable(1)),
        Condition.Of(Form.Variable(2)) | !Condition.Equal(Expr.Variable(1), Expr.Number(0)),
        Condition.Of(Form.Variable(0)) & Condition.Equal(Expr.Remainder(Expr.Variable(2), Expr.Number(2), null), Expr.Number(0)),
        Condition.AtMost(Expr.Multiply(Expr.Variable(1), Expr.Variable(2), null), Expr.Number(0)),
    ];

    [TestMethod]
    public void Ok_says_that_both_lines_hold()
    {
        var outcomes = new Dictionary<(bool IsSome, bool IsStart, bool Holds), int>();
        for (var seed = 0; seed < 80; seed++)
        {
            var random = new Random(seed);
            var claims = new Claims([.. Enumerable.Range(0, random.Next(4)).Select(_ => NewClaim(random))]);
            var block = Frame.Build(claims, new Wiring(Ports, Rank)).Block;
            Assert.IsNull(block.FindFlaw());
            var (places, edges) = Number(claims.List);
            Assert.HasCount(claims.StateCount, places);
            for (var round = 0; round < 250; round++)
            {
                var values = NewValues(random, places.Count, edges);
                var (line, holds) = Expected(values, places, edges);
                Assert.AreEqual(holds ? 1 : 0, block.Evaluate(values.Inputs)[0], $"seed {seed}: {string.Join(' ', values.Inputs)}");
                if (line is var (isSome, isStart))
                {
                    outcomes[(isSome, isStart, holds)] = outcomes.GetValueOrDefault((isSome, isStart, holds)) + 1;
                }
            }
        }

        Assert.HasCount(8, outcomes);
        Assert.IsGreaterThan(50, outcomes.Values.Min());
    }

    [TestMethod]
    public void The_circuit_gives_the_second_certificate_the_next_state()
    {
        var wiring = new Wiring(Ports, Rank);
        var (x, q) = (GateBuilder.Inputs(0, Ports.State), GateBuilder.Inputs(Ports.State, 1)[0]);
        var machine = new GateBuilder(Ports.BlockInputs).ToBlock([x[1] + q, x[3] + 7]);
        var certificate = new GateBuilder(Ports.State + 1).ToBlock([x[0] + (10 * x[2]), x[1] + (10 * x[3]), q, x[0], x[1], x[2], x[3], q]);
        var inputs = GateBuilder.Inputs(0, wiring.InputsOf(Part.Frame));
        var circuit = new Circuit(wiring, machine, certificate, new GateBuilder(inputs.Length).ToBlock([inputs[^1]]));

        BigInteger[] wires = [1, .. Enumerable.Range(1, circuit.Gates.Length).Select(wire => (BigInteger)wire)];
        for (var wire = 1 + wiring.Free; wire < wires.Length; wire++)
        {
            wires[wire] = circuit.Gates[wire - 1].Evaluate(wires);
        }

        // x is 1 2 3 4, q is 5, the choice 6, the next inputs 7 8, q′ 9 and the mark 10. So x′ is 7 8 8 11.
        int[] read = [.. circuit.WiresOf(Part.Frame)[1..(1 + inputs.Length)].Select(wire => (int)wires[wire])];
        CollectionAssert.AreEqual(new[] { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 31, 42, 5, 1, 2, 3, 4, 5, 87, 118, 9 }, read);
        Assert.AreEqual(9, wires[circuit.Ok]);
        Assert.ThrowsExactly<ArgumentException>(() => new Circuit(wiring, machine with { Outputs = 1 }, certificate, circuit.Blocks[^1]));
    }

    private static AutomatonClaim NewClaim(Random random)
    {
        var states = random.Next(1, 4);
        var edges = Enumerable.Range(0, random.Next(6))
            .Select(_ => new Edge(random.Next(states), random.Next(states), Guards[random.Next(Guards.Length)], random.Next(2) == 0));
        var initial = Enumerable.Range(0, states).Where(_ => random.Next(3) > 0);
        return new AutomatonClaim(new Automaton([.. Enumerable.Repeat("q", states)], [.. initial], [.. edges]), random.Next(2) == 0);
    }

    /// <summary>The kind of each automaton state, and the edges between their numbers.</summary>
    private static (List<(bool IsSome, bool IsStart)> Places, List<Edge> Edges) Number(ImmutableArray<AutomatonClaim> claims)
    {
        var states = claims.Index()
            .SelectMany(c => Enumerable.Range(-1, 1 + c.Item.Automaton.States.Length).Select(q => (Claim: c.Index, State: q)))
            .OrderBy(state => claims[state.Claim].AsksForRun)
            .ThenBy(state => claims[state.Claim].AsksForRun == state.State < 0)
            .ToList();
        var edges = claims.Index().SelectMany(c => c.Item.Automaton.Initial
            .Select(q => new Edge(-1, q, Condition.True, Fair: false))
            .Concat(c.Item.Automaton.Edges)
            .Select(edge => edge with { From = states.IndexOf((c.Index, edge.From)), To = states.IndexOf((c.Index, edge.To)) }));
        return ([.. states.Select(state => (claims[state.Claim].AsksForRun, state.State < 0))], [.. edges]);
    }

    private static Values NewValues(Random random, int states, List<Edge> edges)
    {
        int Often(int value, int low, int high) => random.Next(8) > 0 ? value : random.Next(low, high + 1);
        int[] Ranked() => [.. Enumerable.Range(0, 1 + Rank).Select(_ => Often(random.Next(2), -1, 2))];
        var edge = edges.Count > 0 ? edges[random.Next(edges.Count)] : new Edge(0, 0, Condition.True, false);
        var isOrigin = random.Next(2) == 0;
        int[] x = [.. Enumerable.Range(0, Ports.State).Select(_ => isOrigin ? Often(0, -1, 1) : random.Next(-1, 2))];
        int[] move = [random.Next(3), Often(1, -2, 2), random.Next(-9, 9), Often(edge.To, -1, states), Often(edge.Fair ? 1 : 0, -1, 2)];
        int[] wanted = [.. move.Select(value => Often(value, value - 1, value + 1))];
        return new Values(x, Often(edge.From, -2, states + 1), move, Ranked(), wanted, Ranked());
    }

    /// <summary>The line whose premises hold, if there is one, and whether both lines do.</summary>
    private static ((bool IsSome, bool IsStart)? Line, bool Holds) Expected(
        Values values, List<(bool IsSome, bool IsStart)> places, List<Edge> edges)
    {
        var (x, q, move, rank, wanted, nextRank) = values;
        if (q < 0 || q >= places.Count)
        {
            return (null, true);
        }

        var ((isSome, isStart), fair) = (places[q], move[4] >= 1);
        var here = isStart ? x.All(value => value == 0) : rank.Min() >= 0;
        var edge = Math.Abs(move[1]) <= 1
            && edges.Exists(e => e.From == q && e.To == move[3] && e.Fair == fair
                && e.Guard.Holds([.. x.Select(value => (BigInteger)value)]));
        var (goodThere, order) = (nextRank.Min() >= 0, nextRank.AsSpan(1).SequenceCompareTo(rank.AsSpan(1)));
        var (premises, conclusion) = isSome
            ? (here && move.SequenceEqual(wanted), edge && goodThere && (isStart || fair || order < 0))
            : (here && edge, goodThere && (isStart || order < 0 || (order == 0 && !fair)));
        return premises ? (places[q], conclusion) : (null, true);
    }

    /// <summary>Here and There are inv and then the rank.</summary>
    private sealed record Values(int[] X, int Q, int[] Move, int[] Here, int[] Wanted, int[] There)
    {
        public BigInteger[] Inputs => [.. X, Q, .. Move, .. Here, .. Wanted, .. There];
    }
}
