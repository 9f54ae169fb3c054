using System.IO.Compression;
using System.Reflection.Metadata;

namespace ZkMc.Package.Tests;

[TestClass]
public sealed class GeneratedCodeTests
{
    private const string Source = "obj/Debug/net10.0/zkmc/Product.A.g.cs";

    private static readonly Guid EmbeddedSource = new("0E8A571B-6926-466E-B4AD-8AB04611F5FE");

    [TestMethod]
    public void Code_follows_the_model_is_there_for_an_editor_and_goes_with_its_item_or_a_clean()
    {
        using var repo = new Workspace();
        repo.AddSpec("a");
        repo.AddProject("""<ZkMcSpec Update="a.zkmc.yaml" Generate="machine" ConstantsFile="timing.txt" />""", "<ZkMcMode>off</ZkMcMode>");
        repo.Write("timing.txt", "secretDelay=4321\n");
        repo.Write("User.cs", "static class User { static bool Run() => new Product.A().TryStart(); }");
        string[] editor = ["msbuild", "-t:Compile", "-p:DesignTimeBuild=true;SkipCompilerExecution=true", "-v:normal", repo.Spy()];
        repo.DotNet(editor).Succeeds().Says("ZkMc generated Product.A.g.cs").Omits("4321", "hiddenTimer");
        Assert.Contains("4321", File.ReadAllText(repo.PathOf(Source)));
        var written = File.GetLastWriteTimeUtc(repo.PathOf(Source));
        repo.Build(repo.Spy()).Succeeds().Omits("warning");
        Assert.AreEqual((1, written), (repo.Starts, File.GetLastWriteTimeUtc(repo.PathOf(Source))));

        // An editor goes on with the last good code, and a build does not.
        repo.Append("a.gc", "[broken\n");
        repo.DotNet([.. editor, "-getItem:Compile"]).Succeeds().Says("Product.A.g.cs");
        repo.Build().Fails().Says("a.gc(7,");
        repo.Write("a.gc", Workspace.Model.Replace("[start]", "[begin]"));
        repo.Build().Fails().Says("error CS1061", "TryStart");

        repo.Write("User.cs", "static class User { static object Seen => new Own.SwitchObservation(busy: true); }");
        repo.AddProject("""<ZkMcSpec Update="a.zkmc.yaml" Generate="types" Namespace="Own" Class="Switch" />""");
        repo.Build().Succeeds();
        Assert.IsTrue(repo.Files("obj", "*.g.cs").All(file => file.EndsWith("/Own.Switch.g.cs", StringComparison.Ordinal)));
        repo.DotNet("clean").Succeeds();
        Assert.IsEmpty(repo.Files("obj", "*.g.cs"));
    }

    [TestMethod]
    public void A_machine_is_compiled_for_each_framework_and_its_source_is_in_no_symbols_or_package()
    {
        using var repo = new Workspace();
        repo.AddSpec("a");
        repo.AddProject(
            """
            <ZkMcSpec Update="a.zkmc.yaml" Generate="machine" />
            <ZkMcProof Include="b.zkproof" Spec="a.zkmc.yaml" Generate="types" Class="B" />
            """,
            """
            <TargetFrameworks>netstandard2.0;net10.0</TargetFrameworks><ZkMcMode>off</ZkMcMode>
            <Nullable Condition="'$(TargetFramework)' == 'net10.0'">enable</Nullable>
            <EmbedAllSources Condition="'$(TargetFramework)' == 'net10.0'">true</EmbedAllSources>
            <IncludeSource>true</IncludeSource><GenerateDocumentationFile>true</GenerateDocumentationFile>
            <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
            """);

        // In a repository, Source Link embeds the files that are ignored.
        repo.Write(".gitignore", "obj/\n");
        repo.Write(".git/HEAD", new string('1', 40) + "\n");
        repo.Write(".git/config", "[remote \"origin\"]\nurl = https://github.com/acme/product\n");

        // With this property, packing asks the very instance of the project that compiled.
        repo.DotNet("pack", "-o", "../out", "-p:BuildProjectReferences=false").Succeeds();
        ZipFile.ExtractToDirectory(repo.PathOf("../out/Product.1.0.0.symbols.nupkg"), repo.PathOf("../symbols"));
        Assert.IsNotEmpty(repo.Files("../symbols", "Product.B.g.cs"));
        Assert.IsEmpty(repo.Files("../symbols", "Product.A.g.cs"));
        foreach (var framework in new[] { "netstandard2.0", "net10.0" })
        {
            new Result(0, File.ReadAllText(repo.PathOf($"../symbols/lib/{framework}/Product.xml"))).Says("TryStart").Omits("hidden");
            new Result(0, Embedded(repo.PathOf($"../symbols/lib/{framework}/Product.pdb"))).Says("Product.B.g.cs").Omits("Product.A.g.cs");
        }
    }

    /// <summary>The names of the sources whose text the symbols hold.</summary>
    private static string Embedded(string symbols)
    {
        using var provider = MetadataReaderProvider.FromPortablePdbStream(File.OpenRead(symbols));
        var reader = provider.GetMetadataReader();
        var embedded = reader.CustomDebugInformation.Select(reader.GetCustomDebugInformation)
            .Where(entry => reader.GetGuid(entry.Kind) == EmbeddedSource);
        return string.Join('\n', embedded.Select(entry => reader.GetString(reader.GetDocument((DocumentHandle)entry.Parent).Name)));
    }
}
