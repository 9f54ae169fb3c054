using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Derives ok = 1 for a machine, a certificate and a frame (docs/certificate-search.md, "Derivations"). It sets the solver its goals in
/// the order that needs the fewest rows. The same inputs give the same derivation.
/// </summary>
internal sealed class Deriver
{
    /// <summary>With more commands, going through them one by one pays. With fewer it hides what they have in common.</summary>
    private const int MostStepsTogether = 128;

    private readonly GateBuilder gates = new(0);
    private readonly List<Shortcut> shortcuts;
    private readonly Solver solver;

    private Deriver(Circuit circuit, IEnumerable<Selection> selections, WorkBudget budget)
    {
        foreach (var gate in circuit.Gates)
        {
            gates.Append(gate);
        }

        shortcuts = [.. selections.Select(ShortcutOf)];

        // Knowing the certificate's case before the step often tells the case after it.
        var certificate = (circuit.WiresOf(Part.Machine)[^1] + 1)..circuit.WiresOf(Part.Certificate)[^1];
        solver = new Solver(gates, shortcuts, firstAuxiliary: 1 + circuit.Gates.Length, budget, foremost: certificate);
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
        var circuit = new Circuit(certificate.Wiring, machine.Machine.Block, certificate.Block, frame.Block);
        var (ofMachine, here) = (circuit.WiresOf(Part.Machine), circuit.WiresOf(Part.Certificate));
        var (there, ofFrame) = (circuit.WiresOf(Part.NextCertificate), circuit.WiresOf(Part.Frame));
        var nextRank = certificate.Selections.Where(s => s.Wire <= certificate.Block.FirstOutput + certificate.Wiring.Rank);
        const string Message = "Deriving the claims from their certificates takes too much work. Simplify the model, or split the spec.";
        var refusal = Diagnostic.Error(LogicCodes.TooMuchWork, new SourceSpan(machine.Model.File), Message);
        var deriver = new Deriver(
            circuit,
            [
                .. machine.Selections.Select(s => s.Rename(ofMachine)), .. certificate.Selections.Select(s => s.Rename(here)),
                .. nextRank.Select(s => s.Rename(there)),
            ],
            new WorkBudget(work, refusal, cancellation));

        Literal[] edges = [.. frame.Edges.Select(edge => edge.Rename(ofFrame))];
        Literal[] steps = machine.Steps.Length > MostStepsTogether ? [.. machine.Steps.Select(step => step.Rename(ofMachine))] : [];
        var ok = frame.Ok.Rename(ofFrame);
        Literal[] staysSane = [!certificate.IsSane.Rename(here), !frame.InputsFit.Rename(ofFrame), certificate.IsSane.Rename(there)];
        var isProved = deriver.ProveShortcuts() && (steps.Length == 0 || deriver.Proves(steps))
            && deriver.Proves(staysSane, steps) && deriver.Proves([ok], edges, steps);
        return isProved ? new DerivedCircuit(circuit, LemmaWriter.Write(deriver.solver, ok, circuit.Ok)) : null;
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
