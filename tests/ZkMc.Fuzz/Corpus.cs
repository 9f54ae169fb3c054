using ZkMc.Pipeline;

namespace ZkMc.Fuzz;

/// <summary>Makes the seeds: our own text files, and one honest file of each binary format for each scheme.</summary>
internal static class Corpus
{
    /// <summary>Serves the widest models that the search for costly refusals forges.</summary>
    public const string LargeSetup = "large.zksetup";

    public static string Seed(string name) => Repo.PathOf($"tests/ZkMc.Fuzz/Seeds/{name}");

    /// <summary>What a scheme's honest files are of. The sealed scheme takes no self-contained model.</summary>
    public static string SpecFor(SchemeKind scheme) => Seed(scheme == SchemeKind.Sealed ? "machine.zkmc.yaml" : "tiny.gc");

    public static void Create(string folder)
    {
        Copy("model", [Seed("features.gc"), Seed("tiny.gc"), Seed("features.rank")]);
        Copy("spec", [.. Directory.GetFiles(Seed(""), "*.yaml"), .. Directory.GetFiles(Repo.PathOf("samples/models"), "*.yaml")]);
        Copy("promela", [Seed("relay.pml"), Seed("counters.pml")]);
        Copy("hoa", [Seed("explicit-labels.hoa"), Seed("implicit-labels.hoa")]);
        Copy("log", [Seed("log.csv"), Seed("log.jsonl"), Seed("log.itf.json")]);
        Copy("diagram", [Seed("machine.rank")]);
        var derivations = Directory.CreateDirectory(Path.Combine(folder, "derivation")).FullName;
        File.WriteAllBytes(Path.Combine(derivations, "body"), VendorFiles.HonestDerivation());

        var setups = Directory.CreateDirectory(Path.Combine(folder, "setup")).FullName;
        Ceremony.New(Path.Combine(setups, "first"), 3);
        Ceremony.Contribute(Path.Combine(setups, "first"), Path.Combine(setups, "second"));
        Ceremony.New(Path.Combine(folder, LargeSetup), 4_096);
        var settings = new Settings
        {
            SetupFile = Ceremony.New(Path.Combine(folder, "shared.zksetup"), 256).Path,
            KeyFile = Path.Combine(folder, "key"),
        };
        File.WriteAllText(settings.KeyFile, BlindingKey.New().RevealHex());
        foreach (var scheme in Enum.GetValues<SchemeKind>())
        {
            var own = Path.Combine(folder, $"{scheme}");
            var opening = Path.Combine(own, "secret.zkopening");
            var proved = Require(Vendor.Prove(SpecFor(scheme), own, settings with { Scheme = scheme }));
            Require(Vendor.Open(SpecFor(scheme), opening, settings with { Scheme = scheme }));
            Copy("proof", [proved.ProofFile], $"{scheme}-");
            Copy("opening", [opening, proved.CommitmentFile], $"{scheme}-");
        }

        void Copy(string target, string[] files, string prefix = "")
        {
            var seeds = Directory.CreateDirectory(Path.Combine(folder, target)).FullName;
            Array.ForEach(files, file => File.Copy(file, Path.Combine(seeds, prefix + Path.GetFileName(file))));
        }
    }

    private static SpecReport Require(SpecReport report) =>
        report.Outcome == Outcome.Success ? report : throw new InvalidOperationException(string.Join('\n', report.Diagnostics));
}
