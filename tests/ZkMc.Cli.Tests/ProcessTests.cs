using System.Diagnostics;

namespace ZkMc.Cli.Tests;

/// <summary>What only a process of its own can show.</summary>
[TestClass]
public sealed class ProcessTests : WorkspaceTests
{
    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void A_signal_ends_work_that_never_looks_for_it()
    {
        var spec = Work.Write("timer.zkmc.yaml", Workspace.TimerSpec);
        Execute("mkfifo", Work["timer.gc"]);
        using var tool = Work.Start("prove", spec, "-o", "out", "--json");

        // Opening the pipe waits until the tool has opened it too, which then waits for a model that never comes.
        using var model = new FileStream(Work["timer.gc"], FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        Execute("sh", "-c", $"kill -TERM {tool.Id}");
        var (output, error) = (tool.StandardOutput.ReadToEnd(), tool.StandardError.ReadToEnd());
        tool.WaitForExit();
        Assert.AreEqual("ZKMC4007", (string)new Ran(tool.ExitCode, output, error).Exits(143, "Interrupted").Json["diagnostics"][0]["code"]);
        Assert.IsEmpty(Work.Files("out"));
    }

    [TestMethod]
    public void The_search_s_default_memory_is_a_quarter_of_a_capped_heap()
    {
        Work.Environment["DOTNET_GCHeapHardLimit"] = "0x40000000";
        Assert.Contains("counterexample search. Default: 256.", Work.RunProcess("check", "--help").Exits(0).Output);
    }

    [TestMethod]
    public void A_proof_that_the_memory_cannot_hold_is_refused_by_its_rows()
    {
        Work.Environment["DOTNET_GCHeapHardLimit"] = "0x40000000";
        var spec = Work.Project(spec: $"{Workspace.TimerSpec}\nscheme: sealed\nshape: {{ rows: 4194304 }}");

        Work.RunProcess("prove", spec, "-o", Work["out"]).Exits(2, "ZKMC3022", "4,194,304 rows needs about 4,096 MiB", "may use 1,024 MiB");
    }

    private static void Execute(string program, params string[] arguments)
    {
        using var process = Process.Start(program, arguments);
        process.WaitForExit();
        Assert.AreEqual(0, process.ExitCode);
    }
}
