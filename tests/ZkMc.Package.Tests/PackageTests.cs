using System.Runtime.InteropServices;
using System.Xml.Linq;

namespace ZkMc.Package.Tests;

[TestClass]
public sealed class PackageTests
{
    private static readonly string[] Ids = ["ZkMc", "ZkMc.Build", "ZkMc.Tool"];

    [TestMethod]
    public void The_first_command_of_the_readme_proves_and_verifies_in_a_fresh_clone()
    {
        Assert.Contains("dotnet build build/Demo.proj", File.ReadAllText(Repo.PathOf("README.md")));
        Packed.Demo.Succeeds().Says("ZkMc proved burner:", "Recorded 500 steps", "ZkMc accepted the proof of burner, with 1 log")
            .Omits("warning");
        Assert.IsEmpty(Directory.GetFiles(Path.Combine(Packed.Clone, "samples/burner/Auditor"), "*.gc", SearchOption.AllDirectories));
    }

    [TestMethod]
    public void The_solution_packs_three_packages_each_with_a_readme_and_the_schema()
    {
        CollectionAssert.AreEquivalent(
            Array.ConvertAll(Ids, id => $"{id}.{Packed.Version}.nupkg"), Directory.GetFiles(Packed.Feed, "*.nupkg").Select(Path.GetFileName)
                .ToArray());
        foreach (var id in Ids)
        {
            using var package = Packed.Open(id);
            Assert.IsNotNull(package.GetEntry("README.md"), id);
            Assert.IsNotNull(package.GetEntry("schema/zkmc.schema.json"), id);
        }
    }

    [TestMethod]
    public void The_build_package_gives_MSBuild_one_managed_assembly_and_starts_no_nested_build()
    {
        using var package = Packed.Open("ZkMc.Build");
        var assemblies = package.Entries.Select(entry => entry.FullName).Where(name => name.EndsWith(".dll", StringComparison.Ordinal));
        Assert.AreEqual(
            "tasks/netstandard2.0/ZkMc.Build.dll", assemblies.Single(name => !name.StartsWith("tool/", StringComparison.Ordinal)));
        Assert.DoesNotContain(
            element => element.Name.LocalName is "MSBuild" or "Exec" or "CallTarget", Elements("build/ZkMc.Build.targets"));
        Assert.DoesNotContain(element => element.Name.LocalName == "dependency", Elements("ZkMc.Build.nuspec"));
        Assert.AreEqual("true", Elements("ZkMc.Build.nuspec").Single(element => element.Name.LocalName == "developmentDependency").Value);

        IEnumerable<XElement> Elements(string entry) => XDocument.Load(package.GetEntry(entry).Open()).Descendants();
    }

    [TestMethod]
    public void The_tool_runs_its_precompiled_copy_here_and_portable_code_on_another_platform_and_a_newer_runtime()
    {
        using var repo = new Workspace();
        repo.AddSpec("a");
        Packed.CopyFolder(Path.GetDirectoryName(Packed.Tool), repo.PathOf("tool"));
        var images = repo.Files("tool/runtimes", "dotnet-zkmc.dll");
        Prerequisite.Tool("The ReadyToRun compiler", images.Length > 0);
        repo.Shell.Variables["DOTNET_JitDisasmSummary"] = "1";
        repo.Shell.Variables["DOTNET_JitStdOutFile"] = repo.PathOf("here.txt");
        repo.Tool("prove", "a.zkmc.yaml", "-o", "here").Succeeds();
        Assert.DoesNotContain("ZkMc.Cli.Tool:Run", File.ReadAllText(repo.PathOf("here.txt")));

        // As if it had been packed on another platform for an older runtime, and this machine had neither vectors nor Z3.
        var platform = images.Single().Split('/')[0];
        Edit("tool/dotnet-zkmc.deps.json", $"\"rid\": \"{platform}\"", "\"rid\": \"solaris-sparc\"");
        Edit("tool/dotnet-zkmc.runtimeconfig.json", "\"10.0.0\"", "\"9.0.0\"");
        Array.ForEach(repo.Files($"tool/runtimes/{platform}"), file => repo.Write($"tool/runtimes/{platform}/{file}", "foreign code"));
        (repo.Shell.Variables["DOTNET_EnableHWIntrinsic"], repo.Shell.Variables["ZKMC_Z3"]) = ("0", "off");
        repo.Shell.Variables["DOTNET_JitStdOutFile"] = repo.PathOf("there.txt");
        repo.Shell.DotNet("tool/dotnet-zkmc.dll", "prove", "a.zkmc.yaml", "-o", "there", "--timeout", Shell.AmpleTime).Succeeds();
        repo.Shell.DotNet("tool/dotnet-zkmc.dll", "verify", "here/a.zkproof", "--spec", "a.zkmc.yaml", "--commitment", "there/a.zkcommit")
            .Succeeds();
        Assert.Contains("ZkMc.Cli.Tool:Run", File.ReadAllText(repo.PathOf("there.txt")));

        void Edit(string file, string from, string to)
        {
            var text = File.ReadAllText(repo.PathOf(file));
            Assert.Contains(from, text);
            repo.Write(file, text.Replace(from, to));
        }
    }

    [TestMethod]
    public void One_command_installs_the_global_tool_from_a_clone_with_no_linker()
    {
        using var repo = new Workspace();
        Packed.InClone(shell =>
        {
            shell.Variables["DOTNET_CLI_HOME"] = repo.Home;
            shell.Variables["PATH"] = HideLinkers(repo) + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");
            return shell.DotNet("build", "build/Install.proj");
        }).Succeeds().Omits("Compiling a native binary");

        repo.Shell.Variables["PATH"] = Path.Combine(repo.Home, ".dotnet", "tools") + Path.PathSeparator
            + Environment.GetEnvironmentVariable("PATH");
        repo.Shell.Variables["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));
        ProvesAndVerifies(repo);
        if (!OperatingSystem.IsWindows())
        {
            repo.Shell.Run("sh", "-c", "zkmc --version").Succeeds().Says(Packed.Version);
        }
    }

    [TestMethod]
    public void The_tool_works_as_a_local_tool()
    {
        using var repo = new Workspace();
        repo.Shell.Variables["DOTNET_CLI_HOME"] = repo.Home;
        repo.Write(".config/dotnet-tools.json", """{ "version": 1, "isRoot": true, "tools": {} }""");
        repo.Shell.DotNet("tool", "install", "ZkMc.Tool").Succeeds();
        ProvesAndVerifies(repo);
    }

    [TestMethod]
    public void A_program_proves_and_verifies_through_the_library_package()
    {
        using var repo = new Workspace();
        repo.AddProject(properties: "<OutputType>Exe</OutputType>", package: "ZkMc");
        repo.AddSpec("a");
        repo.Write("Program.cs", """
            using ZkMc;

            var ample = System.TimeSpan.FromDays(1);
            var proved = ModelChecker.Prove("a.zkmc.yaml", "out", new ZkMcOptions { Timeout = ample });
            var folding = ModelChecker.Check("a.zkmc.yaml", new ZkMcOptions { Scheme = "folding", Timeout = ample });
            System.Console.WriteLine($"{ModelChecker.Verify(proved.ProofFile, "a.zkmc.yaml", proved.Commitment).Outcome} {folding.Outcome}");
            """);
        repo.Build().Succeeds();
        repo.Shell.DotNet("bin/Debug/net10.0/Product.dll").Succeeds().Says("Success Success");

        // A dependency that the package forgot would be missed only on the path that needs it.
        var present = repo.Files("bin/Debug/net10.0", "*.dll").Select(Path.GetFileNameWithoutExtension).ToHashSet();
        var needed = repo.Files("bin/Debug/net10.0", "ZkMc*.dll").SelectMany(file => References(repo.PathOf("bin/Debug/net10.0/" + file)));
        Assert.IsEmpty(needed.Where(name => !present.Contains(name)
            && !File.Exists(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"))));
        using var package = Packed.Open("ZkMc");
        Assert.IsNotNull(package.GetEntry("lib/net10.0/ZkMc.xml"));
    }

    /// <summary>A folder for the front of the PATH, with linkers that do not run.</summary>
    private static string HideLinkers(Workspace repo)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(repo.Write("linkers/clang", "#!/bin/sh\nexit 1\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
            File.Copy(repo.PathOf("linkers/clang"), repo.PathOf("linkers/gcc"));
        }

        return repo.PathOf("linkers");
    }

    private static string[] References(string assembly)
    {
        using var image = new System.Reflection.PortableExecutable.PEReader(File.OpenRead(assembly));
        var metadata = System.Reflection.Metadata.PEReaderExtensions.GetMetadataReader(image);
        return [.. metadata.AssemblyReferences.Select(handle => metadata.GetString(metadata.GetAssemblyReference(handle).Name))];
    }

    private static void ProvesAndVerifies(Workspace repo)
    {
        repo.Shell.DotNet("zkmc", "init", "demo").Succeeds();
        repo.Shell.DotNet("zkmc", "prove", "demo.zkmc.yaml", "-o", "out", "--timeout", Shell.AmpleTime).Succeeds();
        repo.Shell.DotNet("zkmc", "verify", "out/demo.zkproof", "--spec", "demo.zkmc.yaml").Succeeds().Says("ACCEPTED");
    }
}
