using ZkMc.Circuits;
using ZkMc.Files;
using ZkMc.Schemes.Sealed;

namespace ZkMc.Pipeline;

/// <summary>
/// The file in which a build keeps a spec's last certificate and derivation, so that new subjects or a new key cost no search.
/// Whatever is wrong with it costs a search, and is not reported.
/// </summary>
internal sealed class KeptDerivation(string path)
{
    /// <summary>Whether it has taken the place of a search.</summary>
    public bool WasUsed { get; private set; }

    /// <returns>Null unless it was found for these inputs, fits a proof, and passes the kernel with a fresh machine and frame.</returns>
    public DerivedCircuit? Recall(Project project, Settings settings)
    {
        try
        {
            var derived = project is MachineProject ofMachine ? Read(ofMachine, settings) : null;
            WasUsed = derived is not null && IsRight(derived, project.Statement.Shape);
            return WasUsed ? derived : null;
        }
        catch (Exception failure) when (failure is RejectedException or InputException or OutOfMemoryException)
        {
            // If the spec or the model is at fault, the check says so in its own order.
            return null;
        }
    }

    /// <summary>For a derivation that has gone into a proof.</summary>
    public void Keep(DerivedCircuit derived, Project project, Settings settings)
    {
        try
        {
            var (circuit, derivation) = derived;
            var body = DerivationWriter.Encode(circuit.Wiring.Rank, circuit.Blocks[(int)Part.Certificate], derivation);
            var file = new DerivationFile(SearchInputs.Of(project.Loaded, settings), settings.HasTimeout, body);
            OutputFiles.Write(new OutputFile(path, file.Encode(), IsSecret: true), project.Loaded.Files);
        }
        catch (Exception failure) when (failure is InputException or OutOfMemoryException)
        {
            // The proof is made, and no worse for it.
        }
    }

    private static bool IsRight(DerivedCircuit derived, ShapeFloor floor)
    {
        var (circuit, derivation) = derived;
        return KernelCost.IsBearable(derived)
            && circuit.FindFlaw(derivation) is null
            && DerivationRows.ShapeOf(circuit, derivation, floor, null).Rank >= floor.Rank;
    }

    private DerivedCircuit? Read(MachineProject project, Settings settings)
    {
        // A pipe or a device has no length, and reading it might never end.
        if (new FileInfo(path) is not { Exists: true, Length: > 0, LinkTarget: null })
        {
            return null;
        }

        // What was found only thanks to a timeout must not pass a build that a fresh checkout would fail.
        var file = DerivationFile.Read(InputFiles.ReadArtefact(path, "derivation"));
        if (file.Inputs != SearchInputs.Of(project.Loaded, settings) || (file.HadTimeout && !settings.HasTimeout))
        {
            return null;
        }

        settings.Job.Report("reading the kept derivation", 0, 0);
        var claims = SealedClaims.Of(SealedClaims.Sorted(project.Statement.Claims()));
        return new DerivationReader(file.Body).Read(project.Machine.Machine, claims);
    }
}
