using ZkMc.Logic;
using ZkMc.Pipeline;
using ZkMc.Search;

namespace ZkMc.Cli.Tests;

/// <summary>When there is no proof, the message says what helps and nothing that does not.</summary>
[TestClass]
public sealed class AdviceTests : WorkspaceTests
{
    private const string Sealed = "'scheme: sealed'";

    private static readonly Settings Scant = new() { CertificateWork = 100 };

    [TestMethod]
    [DataRow("symbolic")]
    [DataRow("folding")]
    public void A_finite_model_without_a_certificate_is_pointed_to_sealed_and_not_to_more_time(string scheme)
    {
        var message = Undecided(Work.Project(), Scant with { Scheme = SchemeNames.Parse(scheme) });

        Assert.Contains($"Try {Sealed}", message);
        Assert.Contains("limit on work", message);
        Assert.DoesNotContain("time", message);
    }

    [TestMethod]
    public void A_model_that_is_finite_but_for_its_types_is_told_to_give_ranges()
    {
        var model = Workspace.TimerModel.Replace("0..secretDelay", "int", StringComparison.Ordinal);
        var message = Undecided(Work.Project(model: model), Scant);

        Assert.Contains($"such as 'hiddenTicks', and try {Sealed}", message);
        Assert.DoesNotContain("'hiddenTicks'", message.Split('\n')[0]);
    }

    [TestMethod]
    public void A_spec_that_sealed_would_refuse_is_told_so()
    {
        var message = Undecided(Work.Project(spec: "deadlock: ignore\n" + Workspace.TimerSpec), Scant);
        Assert.Contains("It does not take 'deadlock: ignore'.", message);
    }

    [TestMethod]
    [DataRow("symbolic", "type x: 0..99999\n[] x % 2 == 0 -> done = true", "ZKMC1702")]
    [DataRow("folding", "type x: 0..9\n[] x * x == 4 -> done = true", "ZKMC1701")]
    [DataRow("explicit", "type x: 0..99999\n[] x == 4 -> done = true", "ZKMC3301")]
    public void A_refusal_that_sealed_would_not_make_names_it_in_its_first_line(string scheme, string model, string code)
    {
        var ran = Work.Run("check", Work.Project(model: "init: !done\n" + model), "--scheme", scheme).Exits(2);
        Assert.Contains(Sealed, ran.Error.Split('\n').First(line => line.Contains(code, StringComparison.Ordinal)));
    }

    [TestMethod]
    [DataRow(true, true, false, false, true)]
    [DataRow(true, true, false, true, false)]
    [DataRow(true, false, false, false, false)]
    [DataRow(false, false, true, false, true)]
    [DataRow(false, false, true, true, false)]
    [DataRow(false, false, false, false, false)]
    public void A_timeout_is_advised_only_to_a_search_that_was_stopped_short_of_its_limits(
        bool timedOut, bool wasCancelled, bool isOutOfWork, bool isAtLimit, bool isAdvised)
    {
        var spec = Work.Project(model: "type x: int\ninit: !done\n[] true -> x = x + 1");
        var project = Project.Load(spec, new SpecReport(spec), new Settings());
        var certified = new CertificateResult(null, Stuck.Unfinished("Stuck."), wasCancelled)
        {
            IsOutOfWork = isOutOfWork,
            IsAtLimit = isAtLimit,
        };
        var race = new RaceResult(certified, new CounterexampleResult.Unknown("None."), timedOut);
        var advice = Advice.For(race, project, project.Statement.Properties[0]);

        Assert.AreEqual(isAdvised, advice.Contains("--timeout", StringComparison.Ordinal));
        Assert.DoesNotContain(Sealed, advice);
    }

    private static string Undecided(string spec, Settings settings) =>
        Vendor.Check(spec, settings).Diagnostics.First(diagnostic => diagnostic.Code == PipelineCodes.Undecided).Message;
}
