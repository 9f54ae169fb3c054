using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Derives ok = 1 for a machine, a certificate and a frame (docs/certificate-search.md, "Derivations"). It sets the solver its goals in
/// the order that needs the fewest rows. The same inputs give the same derivation.
/// </summary>
internal sealed class Deriver
{
    private const long Work = 200_000_000_000;

    private readonly Circuit circuit;
    private readonly GateBuilder gates = new(0);
    private readonly List<Shortcut> shortcuts;
    private readonly Solver solver;

    private Deriver(Circuit circuit, IEnumerable<Selection> selections, WorkBudget budget)
    {
        this.circuit = circuit;
        foreach (var gate in circuit.Gates)
        {
            gates.Append(gate);
        }

        shortcuts = [.. selections.Select(ShortcutOf)];
        solver = new Solver(gates, shortcuts, FirstAuxiliary, budget);
    }

    private int FirstAuxiliary => 1 + circuit.Gates.Length;

    /// <returns>Null if ok can be 0, which means that the certificate is wrong.</returns>
    /// <exception cref="InputException">The work is past its limit.</exception>
    public static DerivedCircuit? Derive(
        CompiledMachine machine, CertificateBlock certificate, Frame frame, CancellationToken cancellation = default)
    {
        var circuit = new Circuit(certificate.Wiring, machine.Machine.Block, certificate.Block, frame.Block);
        var (ofMachine, here) = (circuit.WiresOf(Part.Machine), circuit.WiresOf(Part.Certificate));
        var (there, ofFrame) = (circuit.WiresOf(Part.NextCertificate), circuit.WiresOf(Part.Frame));
        var nextRank = certificate.Selections.Where(s => s.Wire <= certificate.Block.FirstOutput + certificate.Wiring.Rank);
        var budget = new WorkBudget(Work, Diagnostic.Error(
            LogicCodes.TooMuchWork, new SourceSpan(machine.Model.File), "Deriving the claims from their certificates takes too much work."),
            cancellation);
        var deriver = new Deriver(
            circuit,
            [
                .. machine.Selections.Select(s => s.Rename(ofMachine)), .. certificate.Selections.Select(s => s.Rename(here)),
                .. nextRank.Select(s => s.Rename(there)),
            ],
            budget);

        Literal[] steps = [.. machine.Steps.Select(step => step.Rename(ofMachine))], edges = [.. frame.Edges.Select(e => e.Rename(ofFrame))];
        var ok = frame.Ok.Rename(ofFrame);
        Literal[] staysSane = [!certificate.IsSane.Rename(here), !frame.InputsFit.Rename(ofFrame), certificate.IsSane.Rename(there)];
        var isProved = deriver.ProveShortcuts() && deriver.Proves(steps) && deriver.Proves(staysSane, steps)
            && deriver.Proves([ok], edges, steps);
        return isProved ? new DerivedCircuit(circuit, deriver.Write(ok)) : null;
    }

    private Shortcut ShortcutOf(Selection selection)
    {
        var cases = selection.Otherwise is { } otherwise
            ? selection.Cases.Add((gates.And(selection.Cases.Select(c => !c.When)), otherwise))
            : selection.Cases;
        var possible = cases.Where(c => c.When != Literal.False);
        return new Shortcut(selection.Wire, [.. possible.Select(c => (c.When, gates.IsZero(Form.Variable(selection.Wire) - c.Value)))]);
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

    /// <summary>The output names the literal, so its second fact leads from the literal to the last lemma.</summary>
    private Derivation Write(Literal ok)
    {
        var writer = new LemmaWriter();
        Use[] holds = ok == Literal.True ? [] : [new Use(writer.Write(solver.UnitOf(ok)), new Weight(1))];
        var names = new Use(FactId.OfGate(circuit.Ok, Facts.NotFarBelow), new Weight(1));
        writer.Add(new Lemma(Form.Variable(circuit.Ok) - 1, [.. holds, names], new Weight(1)));
        return AuxiliaryGates.Trim(gates, FirstAuxiliary, writer.Lemmas);
    }
}
