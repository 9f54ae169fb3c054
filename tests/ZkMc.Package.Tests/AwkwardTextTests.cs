namespace ZkMc.Package.Tests;

[TestClass]
public sealed class AwkwardTextTests
{
    private const string Name = "<script> ::error::x %0A $(X) @(Y) {0}; ##[error]y";

    [TestMethod]
    public void Paths_may_hold_spaces_quotes_trailing_backslashes_and_any_letter()
    {
        Prerequisite.Tool("a file system that takes any name", !OperatingSystem.IsWindows());
        using var repo = new Workspace("Jörg's  проект");
        repo.AddProject(
            """<ZkMcSpec Update="**/*.zkmc.yaml" Subjects="a%3Bb &quot;c&quot;.bin" />""",
            """<ZkMcOutputPath>bin\my "proofs" 日本\</ZkMcOutputPath>""");
        repo.AddSpec("the \"spécs\"/ı $(X); %41");
        repo.Write("a;b \"c\".bin", "release");
        repo.Build().Succeeds();
        repo.Tool("verify", "bin/my \"proofs\" 日本/ı $(X); %41.zkproof", "--spec", "the \"spécs\"/ı $(X); %41.zkmc.yaml", "--subject",
            "a;b \"c\".bin").Succeeds();
    }

    [TestMethod]
    public void Names_stay_text_in_the_log_and_in_the_published_files()
    {
        Prerequisite.Tool("a file system that takes any name", !OperatingSystem.IsWindows());
        using var repo = new Workspace();
        const string lookalike = "x.cs(1,1): error CS0001: no";
        repo.AddProject(properties: "<X>expanded</X>");
        repo.AddSpec("a", $"name: '{Name}'\n{Workspace.Spec}  '{lookalike} {Name}': G (busy -> F busy)\n");
        var build = repo.DotNet("publish", "-o", "out").Succeeds()
            .Says("ZkMc proved <script> ::error::x %0A $(X) @(Y) {0}; ",
                $"warning ZKMC2007: '{lookalike} <script> ::error::x %0A $(X) @(Y) {{0}}; ")
            .Omits("expanded", "##[");
        Assert.DoesNotContain(line => line.StartsWith("::", StringComparison.Ordinal), build.Lines);
        CollectionAssert.AreEqual(new[] { Name + ".zkcommit", Name + ".zkproof" }, repo.Files("out/zkmc"));
    }

    [TestMethod]
    public void No_name_passes_for_an_error_with_a_build_that_reads_the_log()
    {
        Prerequisite.Tool("a file system that takes any name", !OperatingSystem.IsWindows());
        using var repo = new Workspace();
        repo.AddProject();
        repo.AddSpec("a", $"name: 'x.cs(1,1): error CS0001: forged'\n{Workspace.Spec}");
        repo.AddSpec("error");
        repo.AddSpec("y: error CS0002: forged", $"name: y\n{Workspace.Spec}  empty: G (busy -> F busy)\n");
        repo.Write("inner.log", repo.Build().Succeeds().Output);

        repo.Write("Outer.proj", """<Project><Target Name="Read"><Exec Command="cat inner.log" /></Target></Project>""");
        repo.DotNet("msbuild", "Outer.proj").Succeeds()
            .Says("ZkMc proved x.cs(1,1): error CS0001", "ZkMc proved error", "warning ZKMC2007");
    }

    [TestMethod]
    public void The_culture_changes_nothing()
    {
        using var repo = new Workspace();
        repo.AddProject(
            """<ZkMcSpec Update="a.zkmc.yaml" Constants="low=-3" />""", "<ZkMcTimeout>86400.5</ZkMcTimeout><ZkMcThreads>1</ZkMcThreads>");
        repo.AddSpec("a", "name: Ii\nobserve:\n  x: -5..0\nproperties:\n  rises: G F x == 0\n",
            "const low = -1\ninit: x == low\n[up] x < 0 -> x = x + 1\n");
        repo.Tool("commit", "a.zkmc.yaml", "--const", "low=-3", "-o", "expected").Succeeds();

        repo.Shell.Variables["LC_ALL"] = "fi_FI.UTF-8";
        Assert.HasCount(1, Workspace.Proved(repo.Shell.DotNet("build")));
        repo.Shell.Variables["LC_ALL"] = "tr_TR.UTF-8";
        Assert.IsEmpty(Workspace.Proved(repo.Shell.DotNet("build", "--no-restore")));
        CollectionAssert.AreEqual(
            File.ReadAllBytes(repo.PathOf("expected/Ii.zkcommit")), File.ReadAllBytes(repo.PathOf(Workspace.Output + "Ii.zkcommit")));
    }

    [TestMethod]
    public void A_list_longer_than_any_command_line_reaches_the_tool()
    {
        using var repo = new Workspace();
        var constants = string.Concat(Enumerable.Repeat($"secretDelay={new string(' ', 1000)}9;", 3000));
        repo.AddProject($"""<ZkMcSpec Update="a.zkmc.yaml" Constants="{constants}" />""");
        repo.AddSpec("a");
        repo.Tool("commit", "a.zkmc.yaml", "--const", "secretDelay=9", "-o", "expected").Succeeds();
        repo.Build().Succeeds();
        CollectionAssert.AreEqual(
            File.ReadAllBytes(repo.PathOf("expected/a.zkcommit")), File.ReadAllBytes(repo.PathOf(Workspace.Output + "a.zkcommit")));
    }
}
