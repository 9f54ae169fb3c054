using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Derivations;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Tests.Derivations;

/// <summary>A model with its "all" claims, and with runs for some more claims.</summary>
internal sealed record Witnessed(Certified All, ImmutableArray<(Automaton Automaton, Trace Trace)> Runs, bool IsDeterministic = false)
{
    /// <summary>Claims that the formula is possible. More of the spec may follow.</summary>
    public static Witnessed Of(string observe, string model, string formula, string more = "")
    {
        var loaded = Case.Load(observe, model, "true", $"possible:\n  run: \"{formula}\"\n{more}");
        var property = loaded.Statement.Properties.Single(p => p.AsksForRun);
        var trace = new Case(loaded.Model, property).Violated();
        return new Witnessed(Certified.ByTypes(loaded), [(property.Automaton, trace)], loaded.Statement.IsDeterministic);
    }

    public Trace Trace => Runs[0].Trace;

    public Claims Claims => new([
        .. All.Proved.Select(proved => new AutomatonClaim(proved.Property.Automaton, AsksForRun: false)),
        .. Runs.Select(run => new AutomatonClaim(run.Automaton, AsksForRun: true))]);

    public CompiledMachine Machine =>
        MachineCompiler.Compile(All.Model, new MachineOptions(LeastInitialState.Find(All.Model).Value, IsDeterministic, 16, 8));

    /// <summary>The rows that a proof spends on a block.</summary>
    public static int RowsOf(Block block) =>
        Math.Max(2 * block.Wires, block.Gates.Sum(g => g.Literals.Length + g.Form.Terms.Length + (g.Form.Constant.IsZero ? 0 : 1)));

    /// <summary>At least the rows that a proof spends on a derivation.</summary>
    public static int RowsOf(Derivation derivation) => derivation.Lemmas.Sum(lemma => lemma.Uses.Length + lemma.Form.Terms.Length + 1);

    public Witnessed Along(Trace trace) => this with { Runs = [(Runs[0].Automaton, trace)] };

    public List<CertificateCase> Cases(CancellationToken cancellation = default)
    {
        var (machine, claims, at) = (Machine, Claims, new SourceSpan("spec", 7));
        return [.. Runs.SelectMany((run, r) => RunCertificate.Cases(machine, claims, All.Proved.Length + r, run.Trace, at, cancellation))];
    }

    public DerivedCircuit Derive(List<CertificateCase> cases = null)
    {
        var (machine, claims) = (Machine, Claims);
        var others = All.Proved.SelectMany((proved, claim) => CertificateCase.Of(proved.Certificate, claims, claim));
        var certificate = CertificateBlock.Build(machine, claims, All.Safe, [.. others, .. cases ?? Cases()], leastRank: 4);
        return Deriver.Derive(machine, certificate, Frame.Build(claims, certificate.Wiring));
    }

    public (int Certificate, int Derivation) Accepted(string context = "")
    {
        var derived = Derive();
        Assert.IsNotNull(derived, context);
        Assert.IsNull(derived.Circuit.FindFlaw(derived.Derivation), context);
        return (RowsOf(derived.Circuit.Blocks[(int)Part.Certificate]), RowsOf(derived.Derivation));
    }
}
