using System.IO.Compression;

namespace ZkMc.Package.Tests;

[TestClass]
public sealed class SecretFileTests
{
    private static readonly Lazy<Dictionary<string, byte[]>> Secrets = new(MakeSecrets);

    [TestMethod]
    [DataRow("Microsoft.NET.Sdk.Web", "")]
    [DataRow("Microsoft.NET.Sdk.Worker", "")]
    [DataRow("Microsoft.NET.Sdk.Razor", "<TargetFrameworks>net10.0;netstandard2.0</TargetFrameworks>")]
    public void No_wildcard_of_an_SDK_copies_publishes_or_packs_a_secret_file(string sdk, string frameworks)
    {
        using var repo = new Workspace();
        repo.AddProject(
            """<ZkMcSpec Update="a.zkmc.yaml" ConstantsFile="secret-timing.config" />""",
            frameworks + """
            <OutputType>Library</OutputType><IsPackable>true</IsPackable><ZkMcKeyFile>secret-blinding.json</ZkMcKeyFile>
            <CompressionEnabled>false</CompressionEnabled>
            """,
            sdk: sdk);
        repo.Write("a.zkmc.yaml", "model: wwwroot/secret-model.txt\n" + Workspace.Spec);
        repo.Write("wwwroot/secret-model.txt", Workspace.Model);
        repo.Write("secret-timing.config", "secretDelay=3\n");
        repo.Write("secret-blinding.json", new string('7', 64));
        repo.Write("public.json", """{ "vars": [], "states": [], "specs": [], "key": "" }""");
        repo.Write("wwwroot/public.sha256", new string('a', 64));
        foreach (var (name, content) in Secrets.Value)
        {
            File.WriteAllBytes(repo.PathOf(name), content);
            File.WriteAllBytes(repo.PathOf($"wwwroot/{name}"), content);
        }

        repo.DotNet("pack", "-o", "../out").Succeeds();
        repo.DotNet("publish", "-f", "net10.0", "-o", "../out/site").Succeeds();
        ZipFile.ExtractToDirectory(repo.PathOf("../out/Product.1.0.0.nupkg"), repo.PathOf("../out/package"));
        var shipped = new Result(0, string.Join('\n', [.. repo.Files("../out"), .. repo.Files("bin")]));
        shipped.Omits("secret").Says("site/public.json", "public.sha256", "site/zkmc/a.zkproof");
    }

    [TestMethod]
    public void What_a_Promela_model_includes_is_not_shipped_and_a_change_to_it_is_noticed()
    {
        using var repo = new Workspace();
        repo.AddProject(properties: "<OutputType>Library</OutputType><ZkMcMode>check</ZkMcMode>", sdk: "Microsoft.NET.Sdk.Worker");
        repo.Write("a.zkmc.yaml", "model: a.pm\nscheme: sealed\n" + Workspace.Spec);
        repo.Write("a.pm", "#include \"parts/secret-outer.config\"\nbool busy;\nactive proctype p() { do :: busy = true; REST od }\n");
        repo.Write("parts/secret-outer.config", "  # include \"secret-inner.json\"\n");
        repo.Write("parts/secret-inner.json", "#define REST busy = false\n");
        repo.Write("parts/public.json", "{}");
        repo.Build().Succeeds();
        CollectionAssert.AreEqual(new[] { "public.json" }, repo.Files("bin/Debug/net10.0/parts"));
        repo.Write("parts/secret-inner.json", "#define REST skip\n");
        repo.Build().Fails().Says("error ZKMC2001");
    }

    [TestMethod]
    public void A_project_can_still_ship_a_model_on_purpose()
    {
        using var repo = new Workspace();
        repo.AddProject("""
            <None Update="a.gc" CopyToOutputDirectory="Always" />
            <Content Include="example.itf.json" CopyToOutputDirectory="Always" />
            """);
        repo.Write("a.gc", Workspace.Model);
        repo.Write("example.itf.json", "{}");
        repo.Build().Succeeds();
        CollectionAssert.IsSubsetOf(new[] { "a.gc", "example.itf.json" }, repo.Files("bin/Debug/net10.0"));
    }

    /// <summary>One of each kind that the tool writes, under its usual name and under one that tells nothing.</summary>
    private static Dictionary<string, byte[]> MakeSecrets()
    {
        using var repo = new Workspace();
        repo.AddSpec("a", Workspace.Spec + "  idles: G !busy\n");
        repo.Tool("check", "a.zkmc.yaml", "--trace", ".", "--details", ".", "--save-certificates", ".").Fails();
        repo.Tool("check", "a.zkmc.yaml", "--scheme", "explicit", "--details", "explicit").Fails();
        repo.Write("report", repo.Tool("check", "a.zkmc.yaml", "--json").Output);
        repo.Write("new-key", repo.Tool("key", "new", "--json").Output);
        var pin = repo.Tool("open", "a.zkmc.yaml", "-o", "opening").Succeeds().Lines[0].Split(' ')[1];
        repo.Write("system", repo.Tool("audit", "opening", "--commitment", pin).Output);
        repo.Write("system-json", repo.Tool("audit", "opening", "--commitment", pin, "--json").Output);
        repo.Tool("generate", "a.zkmc.yaml", "-o", "machine").Succeeds();
        File.Copy(Repo.PathOf("tests/ZkMc.Cli.Tests/Sealed/Stored/mixer.zkderivation"), repo.PathOf("derivation"));
        return new Dictionary<string, string>
        {
            ["secret.gc"] = "a.gc",
            ["secret.pml"] = "a.gc",
            ["secret-machine.txt"] = "machine",
            ["secret.rank"] = "rests.rank",
            ["secret.itf.json"] = "idles.itf.json",
            ["secret-run.json"] = "idles.itf.json",
            ["secret-details.txt"] = "a.txt",
            ["secret-explicit-details.txt"] = "explicit/a.txt",
            ["secret-report.json"] = "report",
            ["secret.zkopening"] = "opening",
            ["secret-escrow.config"] = "opening",
            ["secret.zkderivation"] = "derivation",
            ["secret-cache.config"] = "derivation",
            ["secret-system.txt"] = "system",
            ["secret-system.json"] = "system-json",
            ["secret.key"] = "../home/key",
            ["secret-fresh.json"] = "new-key",
        }.ToDictionary(file => file.Key, file => File.ReadAllBytes(repo.PathOf(file.Value)));
    }
}
