using System.Diagnostics;
using System.IO.Compression;
using System.Runtime.Versioning;

namespace ZkMc.Package.Tests;

/// <summary>The tool and the build package with a native binary, which is compiled once for all of these.</summary>
[TestClass]
[UnsupportedOSPlatform("windows")]
public sealed class NativeTests
{
    private const string Native = "It is the native binary.", Portable = "It is the portable tool.";

    private static readonly TempFolder Scratch = new();
    private static readonly Lazy<Result> Installed = new(Install);

    /// <summary>The installed command. A runtime that started would fail to find this hook, so only the native binary gets far.</summary>
    private static Platform Tool => new(Scratch.PathOf("tools/zkmc")) { Variables = { ["DOTNET_STARTUP_HOOKS"] = "NoSuchAssembly" } };

    [ClassCleanup]
    public static void Delete() => Scratch.Dispose();

    [TestInitialize]
    public void Prepare()
    {
        Platform.Require("native");
        Installed.Value.Succeeds();
    }

    [TestMethod]
    public void It_makes_and_verifies_the_same_sealed_proofs()
    {
        using var repo = new Workspace();
        Tool.AssertAgreesOnTheBurner(repo);
    }

    [TestMethod]
    [DataRow("symbolic")]
    [DataRow("explicit")]
    [DataRow("folding")]
    public void It_commits_alike_and_proves_under_the_other_schemes(string scheme)
    {
        using var repo = new Workspace();
        repo.AddSpec("a", $"scheme: {scheme}\n{(scheme == "symbolic" ? "" : "setup: a.zksetup\n")}{Workspace.Spec}");
        if (scheme != "symbolic")
        {
            Tool.Run(repo, "setup", "new", "--for", "a.zkmc.yaml", "-o", "a.zksetup").Succeeds();
        }

        Tool.Run(repo, "prove", "a.zkmc.yaml", "-o", "native").Succeeds();
        Platform.Portable.Run(repo, "prove", "a.zkmc.yaml", "-o", "portable").Succeeds();
        Platform.Portable.Run(repo, "verify", "native/a.zkproof", "--spec", "a.zkmc.yaml", "--commitment", "portable/a.zkcommit")
            .Succeeds();
        Tool.Run(repo, "verify", "portable/a.zkproof", "--spec", "a.zkmc.yaml", "--commitment", "native/a.zkcommit").Succeeds();
    }

    [TestMethod]
    public void It_has_its_templates_and_reports_and_rejects_a_changed_proof()
    {
        using var repo = new Workspace();
        Tool.Run(repo, "init", "demo").Succeeds();
        Tool.Run(repo, "prove", "demo.zkmc.yaml", "-o", "out", "--sarif", "demo.sarif").Succeeds();
        Tool.Run(repo, "verify", "out/demo.zkproof", "--spec", "demo.zkmc.yaml", "--report", "report.html").Succeeds();
        Assert.Contains("max-width", File.ReadAllText(repo.PathOf("report.html")));

        var proof = File.ReadAllBytes(repo.PathOf("out/demo.zkproof"));
        proof[^40] ^= 1;
        File.WriteAllBytes(repo.PathOf("out/demo.zkproof"), proof);
        Assert.AreEqual(1, Tool.Run(repo, "verify", "out/demo.zkproof", "--spec", "demo.zkmc.yaml").ExitCode);
    }

    [TestMethod]
    public void It_loads_z3()
    {
        using var repo = new Workspace();
        repo.AddSpec("a", "observe:\n  hit: bool\nproperties:\n  safe: G !hit\n", """
            type a: int
            type b: int
            init: a == 0 && b == 0 && !hit
            [] b == 0 -> a = a + 7
            [] a > 0 -> b = b + 11
            [] a + b == 1000003 && a > 2 * b && b > 100000 -> hit = true
            """);

        // No other method reaches so far.
        Assert.AreEqual(1, Tool.Run(repo, "check", "a.zkmc.yaml", "--memory", "16").Says("violated").ExitCode);
    }

    [TestMethod]
    public void A_signal_to_the_command_reaches_it()
    {
        using var repo = new Workspace();
        repo.Write("a.zkmc.yaml", Workspace.Spec);
        repo.Shell.Run("mkfifo", "a.gc").Succeeds();
        using var tool = Process.Start(repo.Shell.StartInfo(Tool.Command[0], ["check", "a.zkmc.yaml"], Tool.Variables));

        // Opening the pipe waits until the tool has opened it too.
        using var model = new FileStream(repo.PathOf("a.gc"), FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        repo.Shell.Run("sh", "-c", $"kill -TERM {tool.Id}").Succeeds();
        Assert.Contains("Interrupted", tool.StandardError.ReadToEnd());
        tool.WaitForExit();
        Assert.AreEqual(143, tool.ExitCode);
    }

    [TestMethod]
    [DataRow("turned off")]
    [DataRow("no execute bit")]
    [DataRow("another C library")]
    [DataRow("an older processor")]
    public void The_command_falls_back_to_the_portable_tool_without_a_word(string cause)
    {
        using var repo = new Workspace();
        Packed.CopyFolder(Scratch.PathOf("tools/.store"), repo.PathOf("store"));
        var command = repo.PathOf("store/" + repo.Files("store", "launch.sh").Single());
        Disable(repo, repo.PathOf("store/" + repo.Files("store", "dotnet-zkmc").Single()), cause);
        repo.Shell.Variables["DOTNET_JitDisasmSummary"] = "1";
        repo.Shell.Variables["DOTNET_JitStdOutFile"] = repo.PathOf("compiled.txt");
        repo.Shell.Variables["DOTNET_ReadyToRun"] = "0";

        Assert.AreEqual(Packed.Version, repo.Shell.Run(command, "--version").Succeeds().Output.Trim());
        Assert.Contains("ZkMc.Cli.Tool:Run", File.ReadAllText(repo.PathOf("compiled.txt")));
    }

    [TestMethod]
    public void A_build_runs_it_and_falls_back_to_the_portable_tool_which_takes_the_derivation_that_it_kept()
    {
        using var repo = new Workspace();
        repo.Shell.Variables["NUGET_PACKAGES"] = repo.PathOf("../packages");
        repo.AddSpec("a", "scheme: sealed\n" + Workspace.Spec);
        repo.AddProject();
        repo.Write("../nuget.config", $"""
            <configuration><packageSources><clear /><add key="ours" value="{Scratch.PathOf("feed")}" /></packageSources></configuration>
            """);
        repo.Shell.DotNet("build", "-v:normal").Succeeds().Says(Native, "ZkMc proved a").Omits(Portable, "did not search");

        Disable(repo, repo.PathOf("../packages/" + repo.Files("../packages", "dotnet-zkmc").Single()), "no execute bit");
        repo.Shell.Variables["ZKMC_KEY"] = new string('8', 64);
        repo.Shell.DotNet("build", "-v:normal", "--no-restore").Succeeds().Says(Portable, "ZkMc proved a", "did not search");
    }

    [TestMethod]
    [DataRow("ZkMc.Tool")]
    [DataRow("ZkMc.Build")]
    public void Its_packages_have_the_notices_of_the_runtime_too(string id)
    {
        using var package = ZipFile.OpenRead(Scratch.PathOf($"feed/{id}.{Packed.Version}.nupkg"));
        NoticeTests.AssertComplete(package);
        using var notices = new StreamReader(package.Entries.Single(entry => entry.Name == "RUNTIME-NOTICES.txt").Open());
        Assert.Contains("License notice for", notices.ReadToEnd());
    }

    private static Result Install() => Packed.InClone(shell =>
    {
        shell.DotNet("build", "build/Install.proj", $"-p:ToolPath={Scratch.PathOf("tools")}").Succeeds().Omits("portable only");
        return shell.DotNet(
            "pack", "ZkMc.Build.sln", "-c", "Release", "-p:Native=true", "-p:NativeProcessors=this", "-o", Scratch.PathOf("feed"));
    });

    private static void Disable(Workspace repo, string binary, string cause)
    {
        var image = File.ReadAllBytes(binary);
        switch (cause)
        {
            case "turned off":
                repo.Shell.Variables["ZKMC_NATIVE"] = "off";
                break;
            case "no execute bit":
                File.SetUnixFileMode(binary, UnixFileMode.UserRead);
                break;
            case "another C library" when OperatingSystem.IsLinux():
                "/ld-other"u8.CopyTo(image.AsSpan(image.AsSpan().IndexOf("/ld-linux"u8)));
                File.WriteAllBytes(binary, image);
                break;
            case "an older processor" when OperatingSystem.IsLinux() && binary.Contains("x86-64"):
                File.Copy(binary, binary + ".real");
                File.WriteAllText(binary, "#!/bin/sh\nexec qemu-x86_64-static -cpu Nehalem \"$0.real\" \"$@\"\n");
                repo.Shell.Run(binary, "--version").Fails().Says("CPU");
                break;
            default:
                Assert.Inconclusive($"This platform cannot show {cause}.");
                break;
        }
    }
}
