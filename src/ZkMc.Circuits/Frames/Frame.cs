namespace ZkMc.Circuits;

/// <summary>The literals of a frame that a derivation for a long run needs.</summary>
/// <param name="Edges">By claim, whether each of its <see cref="Claims.EdgesOf"/> is taken. An "all" claim has none here.</param>
/// <param name="IsTaken">Whether one of them is.</param>
/// <param name="IsFair">Whether the move is marked.</param>
internal sealed record RunEdges(ImmutableArray<ImmutableArray<Literal>> Edges, Literal IsTaken, Literal IsFair);

/// <summary>
/// The block that the verifier builds from its own spec. If its output is 1 for all values of the free wires, every claim is true
/// (docs/internals/sealed-scheme.md, "The frame").
/// </summary>
/// <param name="Block">Its one output is ok.</param>
/// <param name="Ok">The Boolean wire behind that output.</param>
/// <param name="InputsFit">Whether the next inputs lie in their types.</param>
/// <param name="Edges">Whether each edge of the "all" claims is taken.</param>
/// <param name="Runs">The same of the "some" claims.</param>
internal sealed record Frame(Block Block, Literal Ok, Literal InputsFit, ImmutableArray<Literal> Edges, RunEdges Runs)
{
    /// <exception cref="InputException">A product or a quotient in a guard has no bounded operand.</exception>
    public static Frame Build(Claims claims, Wiring wiring) => new Builder(claims, wiring).Build();

    private sealed class Builder
    {
        private readonly Claims claims;
        private readonly MachinePorts machine;
        private readonly GateBuilder gates;
        private readonly ExpressionCompiler guards;
        private readonly Form[] x, move, wanted;
        private readonly Form q;

        // Each is inv and then the rank.
        private readonly Form[] here, there;

        public Builder(Claims claims, Wiring wiring)
        {
            (this.claims, machine, gates) = (claims, wiring.Machine, new GateBuilder(wiring.InputsOf(Part.Frame)));
            var taken = 0;
            (x, q, move) = (Take(machine.State), Take(1)[0], Take(wiring.Move));
            (here, wanted, there) = (Take(1 + wiring.Rank), Take(wiring.Move), Take(1 + wiring.Rank));
            guards = new ExpressionCompiler(gates, machine.Observed, x);

            Form[] Take(int count) => GateBuilder.Inputs((taken += count) - count, count);
        }

        public Frame Build()
        {
            var isStart = gates.Or(!gates.Test(q - claims.FirstState), gates.Test(q - claims.FirstStartOfSome));
            var isOrigin = gates.And([isStart, .. gates.AreZero(x)]);
            var isHere = gates.Or(isOrigin, gates.And([!isStart, .. Array.ConvertAll(here, gates.Test)]));
            var isGoodThere = gates.And(Array.ConvertAll(there, gates.Test));
            var isFair = gates.Test(move[^1] - 1);
            var inputsFit = gates.And(InputBounds());

            ImmutableArray<Literal> edges = [.. Edges(asksForRun: false, isFair).SelectMany(own => own)];
            var keeps = gates.And(isGoodThere, gates.Or(isStart, Falls(onTie: !isFair)));
            var breaksAll = gates.And(isHere, gates.Or(edges), inputsFit, !keeps);

            var (breaksSome, runs) = (Literal.False, new RunEdges([], Literal.False, isFair));
            if (claims.FirstOfSome < claims.StateCount)
            {
                var isSome = gates.And(gates.Test(q - claims.FirstOfSome), !gates.Test(q - claims.StateCount));
                var follows = gates.And(gates.AreZero(move.Zip(wanted, (taken, told) => taken - told)));
                var nears = gates.Or(isStart, isFair, Falls(onTie: Literal.False));
                var runEdges = Edges(asksForRun: true, isFair);
                runs = new RunEdges(runEdges, gates.Or(runEdges.SelectMany(own => own)), isFair);
                var goesOn = gates.And(runs.IsTaken, inputsFit, isGoodThere, nears);
                breaksSome = gates.And(isSome, isHere, follows, !goesOn);
            }

            var ok = gates.And(!breaksAll, !breaksSome);
            return new Frame(gates.ToBlock([ok.Form]), ok, inputsFit, edges, runs);
        }

        private IEnumerable<Literal> InputBounds()
        {
            for (var i = 0; i < machine.Inputs.Length; i++)
            {
                if (machine.Observed[machine.Inputs[i]].Type is { IsBounded: true } type)
                {
                    yield return gates.Test(move[machine.Choices + i] - type.Min);
                    yield return gates.Test(-move[machine.Choices + i] + type.Max);
                }
            }
        }

        private ImmutableArray<ImmutableArray<Literal>> Edges(bool asksForRun, Literal isFair)
        {
            var edges = claims.List.Select((claim, c) => claim.AsksForRun == asksForRun ? claims.EdgesOf(c) : []);
            return [.. edges.Select(own => own.Select(IsTaken).ToImmutableArray())];

            Literal IsTaken(Edge edge) => gates.And(
                [.. gates.AreZero([q - edge.From, move[^2] - edge.To]), edge.Fair ? isFair : !isFair, .. guards.Conjuncts(edge.Guard)]);
        }

        /// <summary>
        /// Whether the rank there is lexicographically below the rank here, or else equals it and the other literal holds.
        /// </summary>
        private Literal Falls(Literal onTie)
        {
            var falls = onTie;
            for (var i = here.Length - 1; i >= 1; i--)
            {
                var drop = here[i] - there[i];
                falls = gates.Or(gates.Test(drop - 1), gates.And(gates.Test(drop), falls));
            }

            return falls;
        }
    }
}
