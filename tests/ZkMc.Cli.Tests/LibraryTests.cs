namespace ZkMc.Cli.Tests;

/// <summary>The public API, used as a caller would.</summary>
[TestClass]
public sealed class LibraryTests : WorkspaceTests
{
    [TestMethod]
    public void A_caller_commits_proves_verifies_and_inspects()
    {
        var spec = Work.Project();
        var options = new ZkMcOptions
        {
            KeyFile = Work.Write("key", new string('7', 64)),
            Constants = { ["secretDelay"] = "99" },
            Subjects = { spec },
            Timeout = Workspace.Patience,
        };
        var commitment = ModelChecker.Commit(spec, Work["out"], options).Commitment;
        var proved = ModelChecker.Prove(spec, Work["out"], options);
        Assert.AreEqual((Outcome.Success, commitment), (proved.Outcome, proved.Commitment));

        var verified = ModelChecker.Verify(proved.ProofFile, spec, commitment, new ZkMcOptions { Subjects = { spec } });
        Assert.AreEqual((Outcome.Success, Verdict.Holds), (verified.Outcome, verified.Properties[0].Verdict));
        Assert.AreEqual(Outcome.Failure, ModelChecker.Verify(proved.ProofFile, spec, commitment).Outcome);
        Assert.Contains("rank(q0):", ModelChecker.Inspect(proved.ProofFile).Disclosure);
    }

    [TestMethod]
    public void Failures_are_results_with_a_place()
    {
        var spec = Work.Project(model: Workspace.TimerModel + "\n[hold] true -> skip");
        var violated = ModelChecker.Check(spec, new ZkMcOptions { Timeout = Workspace.Patience });
        Assert.AreEqual((Outcome.Failure, Verdict.Violated), (violated.Outcome, violated.Properties[0].Verdict));
        Assert.Contains("[hold]", violated.Properties[0].Counterexample);
        Assert.Contains("\"trace\"", violated.ToJson());
        var finding = violated.Findings.Single(found => found.IsError);
        Assert.AreEqual(("ZKMC2001", 4), (finding.Code, finding.Line));
        Assert.AreEqual(Outcome.BadInput, ModelChecker.Check(Work["missing.zkmc.yaml"]).Outcome);
    }

    [TestMethod]
    public void Cancellation_and_a_callers_own_mistakes_are_exceptions()
    {
        Assert.Throws<OperationCanceledException>(() => ModelChecker.Check(Work.Project(), null, new CancellationToken(canceled: true)));
        Assert.Throws<ArgumentException>(() => ModelChecker.Check(Work.Project(), new ZkMcOptions { Scheme = "groth16" }));
    }
}
