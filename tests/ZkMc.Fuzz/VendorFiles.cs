using ZkMc.Circuits;
using ZkMc.Pipeline;
using ZkMc.Schemes.Sealed;
using ZkMc.Search.Diagrams;

namespace ZkMc.Fuzz;

/// <summary>Feeds the readers of what a vendor keeps between builds, and the checks that follow them.</summary>
internal static class VendorFiles
{
    private static readonly string Spec = Corpus.SpecFor(SchemeKind.Sealed);
    private static readonly Lazy<MachineProject> Project = new(() => new MachineProject(Loader.LoadProject(Spec), default));

    /// <summary>The body alone: the file's checksum would stop every change before the reader.</summary>
    public static byte[] HonestDerivation()
    {
        var (circuit, derivation) = new Checker(Project.Value, new Settings(), new SpecReport(Spec)).Run().Gather().Derived;
        return DerivationWriter.Encode(circuit.Wiring.Rank, circuit.Blocks[(int)Part.Certificate], derivation).ToArray();
    }

    public static void Derivation(byte[] body)
    {
        var claims = SealedClaims.Of(SealedClaims.Sorted(Project.Value.Statement.Claims()));
        var derived = new DerivationReader(body).Read(Project.Value.Machine.Machine, claims);
        if (KernelCost.IsBearable(derived) && derived.Circuit.FindFlaw(derived.Derivation) is null)
        {
            DerivationRows.ShapeOf(derived.Circuit, derived.Derivation, new ShapeFloor(), null);
        }
    }

    /// <summary>The property is false, so no diagram may pass for its certificate.</summary>
    public static void Diagram(byte[] text)
    {
        const string FalseSpec =
            "scheme: sealed\ninputs: { go: bool }\nobserve: { n: 0..2 }\nproperties: { low: { ltl: G n < 2, certificate: a.rank } }";
        var files = new MemoryReader().Add("m.zkmc.yaml", FalseSpec).Add("a.rank", text)
            .Add("m.gc", File.ReadAllBytes(Corpus.Seed("machine.gc")));
        var loaded = Loader.LoadProject("m.zkmc.yaml", new LoadOptions { Reader = files });
        var low = loaded.Statement.Properties[0];
        if (loaded.Certificates.GetValueOrDefault(low.Name)?.Diagram is { } diagram
            && new DiagramSearch(loaded.Model, true, [diagram]).Check(low, diagram, default) is DiagramResult.Holds)
        {
            throw new InvalidOperationException("A diagram passed for the certificate of a false property.");
        }
    }
}
