using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Proves what follows from facts about a state and a move. Each goal gets only the premises that it can need, so that steps which agree
/// in those share its lemma.
/// </summary>
internal sealed class MachineSteps
{
    private readonly Literal[] steps;
    private readonly Dictionary<int, Selection> selections;
    private readonly Implications whole, local;

    /// <summary>For each wire, a bit for each free wire that it depends on.</summary>
    private readonly List<BigInteger> reads = [0];

    public MachineSteps(GateBuilder gates, Circuit circuit, CompiledMachine machine, WorkBudget budget)
    {
        var wires = circuit.WiresOf(Part.Machine);
        (Gates, steps) = (gates, [.. machine.Steps.Select(step => step.Rename(wires))]);
        selections = machine.Selections.Select(selection => selection.Rename(wires)).ToDictionary(selection => selection.Wire);
        whole = new Implications(() => new Solver(gates, budget, new SolverScope { Roots = [] }), [], []);
        local = new Implications(() => new Solver(gates, budget, new SolverScope { Roots = [], Opaque = [.. selections.Keys] }), [], []);
    }

    public GateBuilder Gates { get; }

    /// <summary>For a conclusion that does not read the next state. Null if it is among the premises.</summary>
    /// <param name="given">Premises that it may need in any case.</param>
    /// <param name="facts">Premises that it needs only if it reads a wire of theirs.</param>
    /// <param name="conclusion">What follows.</param>
    public Clause? Shows(Literal[] given, Literal[] facts, Literal conclusion) =>
        local.Of([.. given, .. About(Form.Variable(conclusion.Wire), facts)], conclusion);

    /// <summary>For any conclusion.</summary>
    public Clause? ShowsAfter(Literal[] premises, Literal conclusion) => whole.Of(premises, conclusion);

    /// <summary>For facts that fix the state and the move, and a conjunction of tests that each read one variable after the step.</summary>
    public Clause ShowsAfter(Literal[] facts, int command, Literal conjunction)
    {
        var runs = steps[1 + command];
        var tests = Gates[conjunction.Wire]!.Kind == GateKind.And ? Gates[conjunction.Wire]!.Literals : [conjunction];
        var chain = new Chain(Gates.AllImply(conjunction, tests.Length) ?? (Clause)new Cut([], conjunction, !conjunction));
        foreach (var test in tests)
        {
            if (!selections.TryGetValue(Gates[test.Wire]!.Form.Terms[0].Column, out var selection))
            {
                chain.By(test, Shows([], facts, test));
                continue;
            }

            var value = selection.Cases.FirstOrDefault(c => c.When == runs)?.Value ?? selection.Otherwise!;
            var excess = Form.Variable(selection.Wire) - value;
            var isWritten = Gates.Test(test.IsNegated ? -excess : excess);
            chain.By(test, local.Of([isWritten, .. About(value, facts)], test));
            chain.By(isWritten, () => whole.Of(runs == Literal.True ? [] : [runs], isWritten));
        }

        return chain.By(runs, () => whole.Of(About(Form.Variable(runs.Wire), facts), runs)).ToClause();
    }

    private Literal[] About(Form form, Literal[] facts)
    {
        var wires = Reads(form);
        return Array.FindAll(facts, fact => !(Reads(fact.Wire) & wires).IsZero);
    }

    private BigInteger Reads(Form form)
    {
        var wires = BigInteger.Zero;
        foreach (var term in form.Terms)
        {
            wires |= Reads(term.Column);
        }

        return wires;
    }

    private BigInteger Reads(int wire)
    {
        while (reads.Count <= wire)
        {
            var gate = Gates[reads.Count]!;
            reads.Add(gate.Kind == GateKind.Free
                ? BigInteger.One << reads.Count
                : gate.Literals.Aggregate(Reads(gate.Form), (wires, literal) => wires | reads[literal.Wire]));
        }

        return reads[wire];
    }
}
