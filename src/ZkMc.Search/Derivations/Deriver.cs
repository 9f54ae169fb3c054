using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Derives ok = 1 for a machine, a certificate and a frame (docs/internals/derivations.md). It sets the solver its goals in
/// the order that needs the fewest rows. The same inputs give the same derivation.
/// </summary>
internal sealed class Deriver
{
    /// <summary>With more commands, going through them one by one pays. With fewer it hides what they have in common.</summary>
    private const int MostStepsTogether = 128;

    private readonly GateBuilder gates = new(0);
    private readonly CompiledMachine machine;
    private readonly CertificateBlock certificate;
    private readonly Frame frame;
    private readonly Circuit circuit;
    private readonly int[] ofMachine, here, there, ofFrame;
    private readonly WorkBudget budget;
    private readonly List<Shortcut> shortcuts;
    private readonly PathCopy[] paths;
    private readonly LogProof[] logs;
    private readonly Solver solver;

    private Deriver(CompiledMachine machine, CertificateBlock certificate, Frame frame, WorkBudget budget)
    {
        (this.machine, this.certificate, this.frame, this.budget) = (machine, certificate, frame, budget);
        circuit = new Circuit(certificate.Wiring, machine.Machine.Block, certificate.Block, frame.Block);
        (ofMachine, here) = (circuit.WiresOf(Part.Machine), circuit.WiresOf(Part.Certificate));
        (there, ofFrame) = (circuit.WiresOf(Part.NextCertificate), circuit.WiresOf(Part.Frame));
        foreach (var gate in circuit.Gates)
        {
            gates.Append(gate);
        }

        var nextRank = certificate.Selections.Where(s => s.Wire <= certificate.Block.FirstOutput + certificate.Wiring.Rank);
        shortcuts =
        [
            .. machine.Selections.Select(s => ShortcutOf(s.Rename(ofMachine))),
            .. certificate.Selections.Select(s => ShortcutOf(s.Rename(here))),
            .. nextRank.Select(s => ShortcutOf(s.Rename(there))),
        ];
        var auxiliary = (1 + circuit.Gates.Length)..gates.WireCount;
        paths = certificate.Paths is var (_, pathGates) ? [new(gates, pathGates, here), new(gates, pathGates, there)] : [];
        var steps = certificate.Logs.IsEmpty ? null : new MachineSteps(gates, circuit, machine, budget);
        logs = [.. certificate.Logs.Select(log => new LogProof(log, circuit, frame, steps!))];
        solver = new Solver(gates, budget, new SolverScope
        {
            Roots = paths.Length + logs.Length == 0
                ? null
                : [circuit.Ok, .. ofMachine, .. Enumerable.Range(0, gates.WireCount).Skip(auxiliary.Start.Value)],
            Opaque = [.. paths.SelectMany(copy => copy.Outputs), .. logs.SelectMany(log => log.Outputs)],
            Shortened = [.. shortcuts.Select(shortcut => shortcut.Wire)],
            Quiet = auxiliary,

            // Knowing the certificate's case before the step often tells the case after it.
            Foremost = (ofMachine[^1] + 1)..here[^1],
        });
    }

    /// <returns>Null if ok can be 0, which means that the certificate is wrong.</returns>
    /// <exception cref="InputException">The work is past its limit.</exception>
    public static DerivedCircuit? Derive(
        CompiledMachine machine, CertificateBlock certificate, Frame frame, CancellationToken cancellation = default) =>
        Derive(machine, certificate, frame, Solver.MostWork, cancellation);

    /// <summary>The same with another limit.</summary>
    public static DerivedCircuit? Derive(
        CompiledMachine machine, CertificateBlock certificate, Frame frame, long work, CancellationToken cancellation)
    {
        const string Message = "Deriving the claims from their certificates takes too much work. Simplify the model, or split the spec.";
        var refusal = Diagnostic.Error(LogicCodes.TooMuchWork, new SourceSpan(machine.Model.File), Message);
        var deriver = new Deriver(machine, certificate, frame, new WorkBudget(work, refusal, cancellation));
        return certificate.Paths is var (diagram, _)
            ? diagram.System.Forest.Allowance.Unlimited(deriver.Derive, cancellation)
            : deriver.Derive();
    }

    private DerivedCircuit? Derive()
    {
        Literal[] edges = [.. frame.Edges.Select(edge => edge.Rename(ofFrame))];
        Literal[] steps = [.. machine.Steps.Select(step => step.Rename(ofMachine))];
        var splits = steps.Length > MostStepsTogether && paths.Length == 0 ? steps : [];
        var (ok, inputsFit, isSane) = (frame.Ok.Rename(ofFrame), frame.InputsFit.Rename(ofFrame), certificate.IsSane.Rename(here));
        if (!ProveShortcuts() || (splits.Length > 0 && !Proves(splits)))
        {
            return null;
        }

        if (certificate.Paths is var (diagram, _))
        {
            var variables = Enumerable.Range(1, machine.Model.Variables.Length).ToArray();
            Form[] states = [.. variables.Select(w => Form.Variable(here[w])), .. variables.Select(w => Form.Variable(there[w]))];
            new PathProof(diagram, paths[0], paths[1], new(solver, states, steps, inputsFit, isSane), budget).Prove().ForEach(solver.Rely);
        }

        RelyOnLogs();
        foreach (var (holds, writers) in certificate.Clauses?.Conjuncts(machine) ?? [])
        {
            if (!Proves([holds.Rename(there), !isSane, !inputsFit], [.. writers.Select(step => steps[step])]))
            {
                return null;
            }
        }

        // A diagram says where the variables are in range for each automaton state, so no step keeps that on its own.
        var staysSane = certificate.Paths is { Diagram.ShowsRanges: true }
            || Proves([!isSane, !inputsFit, certificate.IsSane.Rename(there)], splits);
        return staysSane && Proves([ok], edges, splits) ? new DerivedCircuit(circuit, LemmaWriter.Write(solver, ok, circuit.Ok)) : null;
    }

    /// <summary>With a log, the solver sees nothing behind the choice of an edge. So it is told of those that it must take.</summary>
    private void RelyOnLogs()
    {
        if (logs.Length == 0)
        {
            return;
        }

        var ofLogs = certificate.Logs.Select(log => log.Legs.Claim).ToHashSet();
        foreach (var edge in frame.Runs.Edges.SelectMany((edges, claim) => ofLogs.Contains(claim) ? edges[..1] : edges))
        {
            if (edge != Literal.False)
            {
                solver.Rely(gates.MemberImplies(edge.Rename(ofFrame), frame.Runs.IsTaken.Rename(ofFrame))!);
            }
        }

        logs.SelectMany(log => log.Prove()).ToList().ForEach(solver.Rely);
    }

    private Shortcut ShortcutOf(Selection selection)
    {
        var cases = selection.Otherwise is { } otherwise
            ? selection.Cases.Add(new Alternative(!gates.Or(selection.Cases.Select(c => c.When)), otherwise))
            : selection.Cases;
        var (wire, possible) = (Form.Variable(selection.Wire), cases.Where(c => c.When != Literal.False));
        return new Shortcut(selection.Wire, [.. possible.Select(c => new ShortcutCase(c.When, gates.IsZero(wire - c.Value)))]);
    }

    private bool ProveShortcuts()
    {
        foreach (var shortcut in shortcuts)
        {
            if (!shortcut.Cases.All(c => c.Tests.All(test => Proves([!c.When, test]))))
            {
                return false;
            }

            solver.Rely(shortcut);
        }

        return true;
    }

    private bool Proves(Literal[] goal, params Literal[][] splits) => solver.FindCounterexample(goal, splits) is null;
}
