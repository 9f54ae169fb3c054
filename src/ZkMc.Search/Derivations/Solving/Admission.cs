using ZkMc.Circuits;

namespace ZkMc.Search.Derivations;

/// <summary>Which gates a solver reads, and how.</summary>
internal sealed record SolverScope
{
    /// <summary>The wires whose gates it reads from the start; null for all. It reads others once a goal rests on them.</summary>
    public List<int>? Roots { get; init; }

    /// <summary>It reads nothing behind these wires.</summary>
    public HashSet<int> Opaque { get; init; } = [];

    /// <summary>The wires that will get shortcuts, and whose masks are therefore left to the simplex.</summary>
    public HashSet<int> Shortened { get; init; } = [];

    /// <summary>Tests among these wires serve only the shortcuts. They count as constraints only where their wire is needed.</summary>
    public Range Quiet { get; init; }

    /// <summary>The wires to decide on before any others.</summary>
    public Range Foremost { get; init; }
}

/// <summary>Gives a solver's propagators the clauses and bounds of gates.</summary>
internal sealed class Admission(Definitions definitions, Watches watches, BoundPropagator bounds, SolverScope scope)
{
    private readonly HashSet<int> admitted = [0], defined = [];

    public bool IsQuiet(int wire) => wire >= scope.Quiet.Start.Value && wire < scope.Quiet.End.Value;

    /// <summary>Admits these wires and all that they rest on. Only a test may be new while the solver has assumptions.</summary>
    public void Admit(List<int> wires)
    {
        var added = wires.FindAll(admitted.Add);
        for (var i = 0; i < added.Count; i++)
        {
            if (!definitions.IsOpaque(added[i]))
            {
                AddOperands(definitions.Gates[added[i]]!, added);
            }
        }

        added.Sort();
        var read = new List<int>();
        foreach (var wire in added)
        {
            if (!definitions.IsOpaque(wire))
            {
                Add(wire, definitions.Gates[wire]!, read);
            }
        }

        Define(read);
    }

    private void AddOperands(Gate gate, List<int> added)
    {
        foreach (var literal in gate.Literals)
        {
            AddIfNew(literal.Wire);
        }

        foreach (var term in gate.Form.Terms)
        {
            AddIfNew(term.Column);
        }

        void AddIfNew(int wire)
        {
            if (admitted.Add(wire))
            {
                added.Add(wire);
            }
        }
    }

    private void Add(int wire, Gate gate, List<int> read)
    {
        var own = Literal.Of(wire);
        if (gate.Kind == GateKind.And)
        {
            watches.Add(GateClauses.AllHold(gate, wire));
            for (var i = 0; i < gate.Literals.Length; i++)
            {
                watches.Add(GateClauses.Member(gate, wire, i));
            }
        }
        else if (gate.Kind == GateKind.Test)
        {
            var (ifTrue, ifFalse) = (definitions.Tested(own), definitions.Tested(!own));
            bounds.Add(ifTrue);
            bounds.Add(ifFalse);
            if (!IsQuiet(wire))
            {
                bounds.AddAtom(ifTrue, ifFalse);
            }

            AddRead(gate, read);
        }
    }

    private void AddRead(Gate gate, List<int> read)
    {
        foreach (var term in gate.Form.Terms)
        {
            if (!scope.Shortened.Contains(term.Column) && defined.Add(term.Column))
            {
                read.Add(term.Column);
            }
        }
    }

    /// <summary>Gives the propagator the definitions of the wires that tests read, directly or not.</summary>
    private void Define(List<int> read)
    {
        for (var i = 0; i < read.Count; i++)
        {
            if (!definitions.IsOpaque(read[i]))
            {
                AddRead(definitions.Gates[read[i]]!, read);
            }
        }

        read.Sort();
        for (var i = read.Count - 1; i >= 0; i--)
        {
            var constraints = definitions.OfValue(read[i]);
            foreach (var constraint in constraints)
            {
                bounds.Add(constraint);
            }

            if (definitions.Gates[read[i]]!.IsBoolean)
            {
                bounds.AddAtom(constraints[Facts.OneIfTrue], constraints[Facts.ZeroIfFalse]);
            }
        }
    }
}
