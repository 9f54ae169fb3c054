namespace ZkMc.Package.Tests;

/// <summary>One way to run the tool.</summary>
/// <param name="Command">The program and its first arguments.</param>
internal sealed record Platform(params string[] Command)
{
    /// <summary>One key on every platform, so that the same work must give the same bytes.</summary>
    private static readonly string Key = new('7', 64);

    public static Platform Portable => new("dotnet", Packed.Tool);

    public Dictionary<string, string> Variables { get; init; } = [];

    /// <summary>Tests on these take minutes and need more than the SDK, so they run only where they are asked for.</summary>
    public static void Require(string name)
    {
        if (!(Environment.GetEnvironmentVariable("ZKMC_TEST_PLATFORMS") ?? "").Split(' ').Contains(name))
        {
            Assert.Inconclusive($"ZKMC_TEST_PLATFORMS does not list '{name}'.");
        }
    }

    public static void AssertSameBytes(Workspace repo, string expected, string actual) =>
        CollectionAssert.AreEqual(File.ReadAllBytes(repo.PathOf(expected)), File.ReadAllBytes(repo.PathOf(actual)), actual);

    public Result Run(Workspace repo, params string[] arguments) => Shell.Run(repo.Shell.StartInfo(
        Command[0], [.. Command[1..], .. arguments, "--timeout", Shell.AmpleTime], new(Variables) { ["ZKMC_KEY"] = Key }));

    /// <summary>Proves the burner sample and a log of it, here and with the portable tool. Each verifies the other's proof.</summary>
    public void AssertAgreesOnTheBurner(Workspace repo)
    {
        const string Spec = "burner.zkmc.yaml", Log = "bench.csv";
        Array.ForEach([Spec, "burner.gc"], file => repo.Write(file, File.ReadAllText(Repo.PathOf($"samples/burner/Vendor/{file}"))));
        Portable.Run(repo, "simulate", Spec, "--steps", "24", "-o", Log).Succeeds();
        Portable.Run(repo, "prove", Spec, "--run", Log, "-o", "portable").Succeeds();
        Run(repo, "prove", Spec, "--run", Log, "-o", "here").Succeeds();

        AssertSameBytes(repo, "portable/burner.zkcommit", "here/burner.zkcommit");
        AssertSameBytes(repo, "portable/burner.zkproof", "here/burner.zkproof");
        Portable.Run(repo, Verify("here", "portable")).Succeeds().Says("ACCEPTED");
        Assert.AreEqual(
            Portable.Run(repo, Verify("portable", "here")).Succeeds().Output,
            Run(repo, Verify("portable", "here")).Succeeds().Output.ReplaceLineEndings());

        static string[] Verify(string proof, string pin) =>
            ["verify", $"{proof}/burner.zkproof", "--spec", Spec, "--run", Log, "--commitment", $"{pin}/burner.zkcommit"];
    }
}
