namespace ZkMc.Circuits;

/// <summary>
/// The block that the verifier builds from its own spec. If its output is 1 for all values of the free wires, every claim is true
/// (docs/sealed-scheme.md, "The frame").
/// </summary>
/// <param name="Block">Its one output is ok.</param>
/// <param name="Ok">The Boolean wire behind that output.</param>
/// <param name="InputsFit">Whether the next inputs lie in their types.</param>
/// <param name="Edges">Whether each edge of the "all" claims is taken.</param>
internal sealed record Frame(Block Block, Literal Ok, Literal InputsFit, ImmutableArray<Literal> Edges)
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

            var edges = Edges(asksForRun: false, isFair);
            var keeps = gates.And(isGoodThere, gates.Or(isStart, Falls(onTie: !isFair)));
            var breaksAll = gates.And(isHere, gates.Or(edges), inputsFit, !keeps);

            var breaksSome = Literal.False;
            if (claims.FirstOfSome < claims.StateCount)
            {
                var isSome = gates.And(gates.Test(q - claims.FirstOfSome), !gates.Test(q - claims.StateCount));
                var follows = gates.And(gates.AreZero(move.Zip(wanted, (taken, told) => taken - told)));
                var nears = gates.Or(isStart, isFair, Falls(onTie: Literal.False));
                var goesOn = gates.And(gates.Or(Edges(asksForRun: true, isFair)), inputsFit, isGoodThere, nears);
                breaksSome = gates.And(isSome, isHere, follows, !goesOn);
            }

            var ok = gates.And(!breaksAll, !breaksSome);
            return new Frame(gates.ToBlock([ok.Form]), ok, inputsFit, [.. edges]);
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

        private List<Literal> Edges(bool asksForRun, Literal isFair)
        {
            var taken = new List<Literal>();
            for (var c = 0; c < claims.List.Length; c++)
            {
                foreach (var edge in claims.List[c].AsksForRun == asksForRun ? claims.EdgesOf(c) : [])
                {
                    var joins = gates.AreZero([q - edge.From, move[^2] - edge.To]);
                    taken.Add(gates.And([.. joins, edge.Fair ? isFair : !isFair, .. guards.Conjuncts(edge.Guard)]));
                }
            }

            return taken;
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
