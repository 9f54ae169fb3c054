namespace ZkMc.Cli.Tests;

[TestClass]
public sealed class StaleFileTests : WorkspaceTests
{
    private const string Stalls = Workspace.TimerModel + "\n[hold] hiddenTicks == 3 -> skip";

    [TestMethod]
    [DataRow("stops")]
    [DataRow("renamed")]
    public void A_fix_removes_the_trace_and_nothing_else(string property)
    {
        Work.Run("check", Work.Project(model: Stalls), "--trace", Work["t"]).Exits(1);
        Work.Run("check", Work.Project("other", Named("theirs"), Stalls), "--trace", Work["t"]).Exits(1);
        File.Copy(Work["t/stops.itf.json"], Work["t/kept.itf.json"]);
        Work.Write("t/ranges.itf.json", """{ "#meta": { "format": "ITF" }, "states": [] }""");
        Work.Write("t/notes.itf.json", "no JSON");
        Work.Run("check", Work.Project(spec: Named(property)), "--trace", Work["t"]).Exits(0);
        CollectionAssert.AreEqual(new[] { "kept.itf.json", "notes.itf.json", "ranges.itf.json", "theirs.itf.json" }, Work.Files("t"));

        static string Named(string name) => Workspace.TimerSpec.Replace("stops", name, StringComparison.Ordinal);
    }

    [TestMethod]
    public void A_saved_certificate_goes_with_its_property_unless_somebody_has_reviewed_it()
    {
        var spec = Workspace.TimerSpec + "\n  reviewed: F G done";
        Work.Run("check", Work.Project(spec: spec), "--save-certificates", Work["c"]).Exits(0);
        File.AppendAllText(Work["c/reviewed.rank"], "// seen\n");
        Work.Run("check", Work.Project(spec: spec, model: Stalls), "--save-certificates", Work["c"]).Exits(1);
        CollectionAssert.AreEqual(new[] { "ranges.rank", "reviewed.rank" }, Work.Files("c"));
        Assert.IsTrue(
            OperatingSystem.IsWindows() || File.GetUnixFileMode(Work["c/ranges.rank"]) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [TestMethod]
    public void A_fix_clears_the_details_but_not_another_file_of_that_name()
    {
        Work.Run("check", Work.Project(model: Stalls), "--details", Work["d"]).Exits(1);
        Work.Run("check", Work.Project(), "--details", Work["d"]).Exits(0);
        Assert.DoesNotContain("[hold]", File.ReadAllText(Work["d/timer.txt"]));
        Work.Write("d/timer.txt", "my notes");
        Work.Run("check", Work.Project(), "--details", Work["d"]).Exits(0);
        Assert.AreEqual("my notes", File.ReadAllText(Work["d/timer.txt"]));
    }

    [TestMethod]
    public void A_proof_that_a_run_leaves_behind_gets_a_warning()
    {
        Assert.AreEqual("", Work.Run("prove", Work.Project(), "-o", Work["out"]).Exits(0).Error);
        Assert.AreEqual("", Work.Run("commit", Work.Project(), "-o", Work["out"]).Exits(0).Error);
        Work.Run("prove", Work.Project(model: Stalls), "-o", Work["out"]).Exits(1, "timer.zkproof : warning ZKMC4010");
        Work.Run("commit", Work.Project(model: Stalls), "-o", Work["out"]).Exits(0, "warning ZKMC4010");
    }
}
