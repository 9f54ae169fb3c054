using System.Collections.Concurrent;
using ZkMc.Circuits;
using ZkMc.Files;
using ZkMc.Logic;
using ZkMc.Pipeline;
using ZkMc.Schemes;
using ZkMc.Schemes.Sealed;

namespace ZkMc.Cli.Tests.Kept;

/// <summary>Proves as a build does, with a file for the derivation.</summary>
public abstract class KeptTests : WorkspaceTests
{
    protected const string Spec = "scheme: sealed\n" + Workspace.TimerSpec + "\n";

    protected string KeptFile => Work["obj/last.zkderivation"];

    private protected static DerivedCircuit Decode(DerivationFile file, string spec)
    {
        var project = (MachineProject)Project.Load(spec, new SpecReport(spec), new Settings());
        var claims = SealedClaims.Of(SealedClaims.Sorted(project.Statement.Properties));
        return new DerivationReader(file.Body).Read(project.Machine.Machine, claims);
    }

    private protected Proved Prove(string spec, Settings settings = null, bool keeps = true)
    {
        var (stages, kept) = (new ConcurrentBag<string>(), keeps ? new KeptDerivation(KeptFile) : null);
        var report = Vendor.Prove(spec, Work["out"], (settings ?? new Settings()) with
        {
            Kept = kept,
            Keys = new KeyStore(Work.Environment.GetValueOrDefault),
            Job = new Job((stage, _, _) => stages.Add(stage)),
        });

        // Every check starts with this stage.
        var searched = stages.Contains(Property.RangesName);
        Assert.AreEqual(!searched, kept?.WasUsed ?? false);
        string[] said =
        [
            $"{report.Outcome}", .. report.Diagnostics.Select(diagnostic => diagnostic.ToString()), .. report.Facts.Select(f => $"{f}"),
            .. report.Properties.Select(property => $"{property.Property.Name} {property.Verdict} {property.Facts.Length}"),
        ];
        var proof = report.ProofFile is null ? null : Digest.Of(File.ReadAllBytes(report.ProofFile));
        return new Proved(searched, string.Join('\n', said), proof);
    }

    /// <summary>Proves with the file as it is, and asserts that a build without it would say and write the same.</summary>
    private protected Proved ProveAsIfClean(string spec, Settings settings = null)
    {
        var proved = Prove(spec, settings);
        Assert.AreEqual(Prove(spec, settings, keeps: false), proved with { Searched = true });
        return proved;
    }

    private protected sealed record Proved(bool Searched, string Said, Digest Proof);
}
