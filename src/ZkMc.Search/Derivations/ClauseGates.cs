using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Derivations;

/// <summary>The literals of an invariant of clauses in a certificate's block.</summary>
internal sealed class ClauseGates
{
    private readonly (Literal Holds, SortedSet<int> Variables)[] conjuncts;

    public ClauseGates(ClauseInvariant invariant, GateBuilder gates, ExpressionCompiler expressions, Literal started)
    {
        conjuncts = [.. invariant.Bounds.Concat(invariant.Clauses).Select(one => (expressions.Truth(one), Columns.In(one)))];
        Holds = gates.And([started, .. conjuncts.Select(conjunct => conjunct.Holds)]);
    }

    /// <summary>Whether the machine has started and the invariant holds.</summary>
    public Literal Holds { get; }

    /// <summary>Each conjunct, with the numbers of the machine's steps that assign a variable of it. Any other step keeps it.</summary>
    public IEnumerable<(Literal Holds, IEnumerable<int> Steps)> Conjuncts(CompiledMachine machine)
    {
        var model = machine.Model;
        var writers = model.Commands.SelectMany((command, c) => model.WrittenAssignments(command).Select(a => (a.Variable, Step: 1 + c)))
            .ToLookup(write => write.Variable, write => write.Step);
        return conjuncts.Select(one => (one.Holds, one.Variables.SelectMany(v => writers[v]).Distinct().Order().AsEnumerable()));
    }
}
