using System.IO.Compression;
using System.Runtime.InteropServices;

namespace ZkMc.Package.Tests;

[TestClass]
public sealed class SubjectTests
{
    private const string Bound = """<ZkMcSpec Update="*.zkmc.yaml" Subjects="$(TargetPath)" />""";
    private const string Frameworks = "<TargetFrameworks>netstandard2.0;net10.0</TargetFrameworks>";
    private const string Packs = "<ZkMcPack>true</ZkMcPack>";

    [TestMethod]
    public void A_package_for_several_frameworks_holds_a_proof_for_each_assembly()
    {
        using var repo = new Workspace();
        repo.AddProject(Bound, Frameworks + Packs);
        repo.AddSpec("a");
        repo.DotNet("pack", "-o", "../out").Succeeds().Omits("warning");
        ZipFile.ExtractToDirectory(repo.PathOf("../out/Product.1.0.0.nupkg"), repo.PathOf("../out"));
        repo.Verify("../out/zkmc/a.zkproof", "a.zkmc.yaml", "../out/lib/netstandard2.0/Product.dll").Succeeds();
        foreach (var framework in new[] { "netstandard2.0", "net10.0" })
        {
            repo.Verify($"../out/zkmc/{framework}/a.zkproof", "a.zkmc.yaml", $"../out/lib/{framework}/Product.dll").Succeeds();
        }

        repo.Build("-c", "Release", "-p:ZkMcOutputPath=../shared").Fails().Says("error ZKMC5005", "$(TargetFramework)");
    }

    [TestMethod]
    public void Precompiled_assemblies_are_published_with_proofs_that_match_also_those_of_a_reference()
    {
        // The runtime pack and the compiler come from the usual sources, so the package is imported and not restored.
        using var repo = new Workspace();
        repo.Shell.Variables["NUGET_PACKAGES"] = Packed.UsualPackages;
        File.Delete(repo.PathOf("../nuget.config"));
        foreach (var kind in new[] { "props", "targets" })
        {
            var file = Path.Combine(Path.GetDirectoryName(Packed.Tool), $"../build/ZkMc.Build.{kind}");
            repo.Write($"Directory.Build.{kind}", $"""<Project><Import Project="{file}" /></Project>""");
        }

        repo.AddProject(Bound.Replace("/>", """Constants="secretDelay=5" />"""), file: "Lib/Lib.csproj", package: null);
        repo.AddProject(
            Bound + """<ProjectReference Include="../Lib/Lib.csproj" />""",
            "<PublishReadyToRun>true</PublishReadyToRun>"
            + "<DisableTransitiveFrameworkReferenceDownloads>true</DisableTransitiveFrameworkReferenceDownloads>"
            + $"<RuntimeIdentifier>{RuntimeInformation.RuntimeIdentifier}</RuntimeIdentifier>",
            "App/App.csproj",
            package: null);
        foreach (var name in new[] { "App", "Lib" })
        {
            repo.AddSpec($"{name}/{name}");
            repo.Write($"{name}/Code.cs", $"public static class {name} {{ public static int Twice(int x) => 2 * x; }}");
        }

        Prerequisite.Tool("The ReadyToRun compiler", repo.DotNet("restore", "App").ExitCode == 0);
        repo.DotNet("publish", "App", "--no-restore", "-o", "out").Succeeds().Omits("warning");
        CollectionAssert.AreNotEqual(
            File.ReadAllBytes(repo.PathOf("Lib/bin/Release/net10.0/Lib.dll")), File.ReadAllBytes(repo.PathOf("out/Lib.dll")));
        foreach (var name in new[] { "App", "Lib" })
        {
            repo.Tool("verify", $"out/zkmc/{name}.zkproof", "--spec", $"{name}/{name}.zkmc.yaml", "--subject", $"out/{name}.dll",
                "--commitment", $"out/zkmc/{name}.zkcommit").Succeeds();
        }

        repo.DotNet("publish", "App", "--no-restore", "-o", "out", repo.Spy()).Succeeds();
        Assert.AreEqual(0, repo.Starts);
    }

    [TestMethod]
    public void A_single_file_is_the_subject_in_place_of_what_it_holds()
    {
        using var repo = new Workspace();
        repo.AddProject(Bound, $"""
            <OutputType>Exe</OutputType><PublishSingleFile>true</PublishSingleFile><SelfContained>false</SelfContained>
            <RuntimeIdentifier>{RuntimeInformation.RuntimeIdentifier}</RuntimeIdentifier>
            <EnableSingleFileAnalyzer>false</EnableSingleFileAnalyzer>
            """);
        repo.AddSpec("a");
        repo.Write("Program.cs", "return;");
        repo.DotNet("publish", "-o", "../out").Succeeds();
        repo.Verify("../out/zkmc/a.zkproof", "a.zkmc.yaml", OperatingSystem.IsWindows() ? "../out/Product.exe" : "../out/Product")
            .Succeeds();

        // A later job that lacks the key cannot make a proof about the build's commitment.
        repo.Shell.Variables["ZKMC_KEY"] = new string('3', 64);
        repo.DotNet("publish", "--no-build", "-o", "../out").Fails().Says("error ZKMC5008", "another commitment");
        Assert.IsEmpty(repo.Files("../out", "*.zkproof"));
    }

    [TestMethod]
    public void An_assembly_that_is_signed_after_the_build_or_the_publication_gets_its_proof()
    {
        using var repo = new Workspace();
        repo.AddProject(Bound, Packs);
        repo.AddSpec("a");
        repo.Write("Directory.Build.targets", """
            <Project>
              <Target Name="Sign" AfterTargets="Build"><WriteLinesToFile File="$(TargetPath)" Lines="signed" /></Target>
              <Target Name="SignAgain" AfterTargets="Publish"><WriteLinesToFile File="$(PublishDir)Product.dll" Lines="released" /></Target>
              <Target Name="Drop" AfterTargets="ILLink" Condition="'$(Drop)' != ''">
                <ItemGroup><ResolvedFileToPublish Remove="@(IntermediateAssembly)" /></ItemGroup>
              </Target>
            </Project>
            """);
        repo.DotNet("publish", "-c", "Debug", "-o", "../site").Succeeds();
        repo.Verify("../site/zkmc/a.zkproof", "a.zkmc.yaml", "../site/Product.dll").Succeeds();
        repo.Verify(Workspace.Output + "a.zkproof", "a.zkmc.yaml", "bin/Debug/net10.0/Product.dll").Succeeds();
        repo.DotNet("publish", "--no-build", "-c", "Debug", "-o", "../site", "-p:Drop=yes").Fails().Says("error ZKMC5008", "drops");
        Assert.IsEmpty(repo.Files("../site", "*.zkproof"));

        repo.Append("bin/Debug/net10.0/Product.dll", "signed by a later job");
        string[] pack = ["pack", "--no-build", "-c", "Debug", "-o", "../out"];
        repo.DotNet(pack).Fails().Says("error ZKMC5008", "Product.dll' has changed");
        repo.Build("-t:ZkMc").Succeeds();
        repo.DotNet(pack).Succeeds();
        ZipFile.ExtractToDirectory(repo.PathOf("../out/Product.1.0.0.nupkg"), repo.PathOf("../out"));
        repo.Verify("../out/zkmc/a.zkproof", "a.zkmc.yaml", "../out/lib/net10.0/Product.dll").Succeeds();

        repo.DotNet("clean").Succeeds();
        CollectionAssert.AreEqual(new[] { "lock" }, repo.Files("obj/zkmc"));
    }

    [TestMethod]
    public void A_publisher_without_the_package_is_told_that_nothing_checks_a_bound_proof()
    {
        using var repo = new Workspace();
        repo.AddProject(Bound, file: "../Lib/Lib.csproj");
        repo.AddSpec("../Lib/a");
        repo.AddProject("""<ProjectReference Include="../Lib/Lib.csproj" />""", package: null);
        repo.DotNet("publish", "-o", "../out").Succeeds().Says("warning ZKMC5009");
        repo.Verify("../out/zkmc/a.zkproof", "../Lib/a.zkmc.yaml", "../out/Lib.dll").Succeeds();

        repo.Write(
            "../Lib/Directory.Build.props", "<Project><PropertyGroup><PublishReadyToRun>true</PublishReadyToRun></PropertyGroup></Project>");
        repo.DotNet("publish", "--no-build", "-o", "../out").Fails().Says("error ZKMC5009");
    }
}
