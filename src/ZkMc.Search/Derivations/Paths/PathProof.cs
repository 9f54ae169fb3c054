using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Derivations;

/// <summary>What a diagram's lemmas read of the circuit around it.</summary>
/// <param name="Solver">Knows the machine.</param>
/// <param name="States">The model's variables before the step, and then after it.</param>
/// <param name="Steps">As in <see cref="CompiledMachine"/>.</param>
/// <param name="InputsFit">Whether the next inputs lie in their types.</param>
/// <param name="IsSane">Implies that the state is in range.</param>
internal sealed record MachineWires(Solver Solver, Form[] States, Literal[] Steps, Literal InputsFit, Literal IsSane);

/// <summary>Proves a diagram's obligations as clauses over the few wires that the rest of the circuit reads of it.</summary>
internal sealed class PathProof
{
    private readonly CertificateDiagram diagram;
    private readonly StepContext context;
    private readonly OnePath next;

    /// <summary>What the lemmas at the ends of the diagram may take for granted.</summary>
    private readonly List<Clause> atTheEnd = [];

    private readonly Dictionary<(Demand, bool), StepProver> provers = [];

    /// <param name="diagram">What to prove.</param>
    /// <param name="here">The copy on the state.</param>
    /// <param name="there">The copy on the next state.</param>
    /// <param name="machine">The rest of the circuit.</param>
    /// <param name="budget">For the solver.</param>
    public PathProof(CertificateDiagram diagram, PathCopy here, PathCopy there, MachineWires machine, WorkBudget budget)
    {
        var (gates, model) = (here.Gates, diagram.System.Finite.Model);
        var next = new ExpressionCompiler(gates, model.Variables, machine.States[model.Variables.Length..]);
        Literal[] inRange = [machine.IsSane, next.Truth(Condition.Of(Variable.Box(model.Variables)))];

        // What follows from single values needs none of the machine, and is found far sooner without it.
        HashSet<int> opaque = [.. here.Outputs, .. there.Outputs, .. machine.States.Select(wire => wire.Terms[0].Column)];
        var ofValues = new Implications(NewSolver, [], inRange);
        var ofMachine = new Implications(() => machine.Solver, [machine.InputsFit], inRange);
        (this.diagram, this.next) = (diagram, new OnePath(there, ofValues));
        var literals = new StepLiterals(gates, diagram.System, machine.States, machine.Steps, ofMachine);
        context = new StepContext(diagram.System, here, there, literals, new RankFalls(here, there, this.next), ofValues);
        atTheEnd.AddRange(this.next.AtTheEnd());

        Solver NewSolver()
        {
            var solver = new Solver(gates, budget, new SolverScope { Roots = [], Opaque = opaque });
            atTheEnd.Skip(1).ToList().ForEach(solver.Rely);
            return solver;
        }
    }

    public List<Clause> Prove()
    {
        List<Clause> clauses = [.. atTheEnd, context.Here.Cover(diagram.Root), .. context.Falls.IsNatural()];
        clauses.AddRange(diagram.ShowsRanges ? next.InRange() : []);
        var (system, still) = (diagram.System, diagram.System.Relations.Bundles.Still(0));
        foreach (var edge in diagram.Impossible)
        {
            clauses.AddRange(Prove(still, new Obligation(edge.From, -1, edge.Guard, StepKind.Any, default)));
        }

        foreach (var obligation in diagram.Obligations)
        {
            clauses.AddRange(Prove(obligation.From is null ? system.Start : system.BundleOf(obligation.Kind), obligation));
        }

        return [.. clauses.Distinct()];
    }

    private IEnumerable<Clause> Prove(Bundle? bundle, Obligation obligation)
    {
        var (branch, nextBranch) = (BranchOf(obligation.From), BranchOf(obligation.To));
        if (bundle is null || diagram.System.Relations.Remainders.Of(obligation.Guard) is not { } open)
        {
            yield break;
        }

        // With no flags a fair edge only needs a larger fall, so it shares its lemmas with the other edges.
        var demand = diagram.System.Finite.HasFairness ? obligation.Demand : obligation.Demand with { IsFair = false };
        var (need, key) = (demand == obligation.Demand ? 0 : 1, (demand, IsFirst: obligation.From is null));
        var prover = provers.TryGetValue(key, out var known) ? known : provers[key] = new StepProver(context, demand, key.IsFirst);
        var (from, gain) = (branch?.Child ?? diagram.System.Origin, prover.Gain(branch, nextBranch));
        yield return prover.Ascend(prover.Prove(bundle, open, from, nextBranch?.Child, need - gain), branch, nextBranch, need).ToClause();
    }

    private Branch? BranchOf(int? state) => state is { } q ? context.Here.Paths[diagram.Root].BranchOf(diagram.Root.ArcOf(q)) : null;
}
