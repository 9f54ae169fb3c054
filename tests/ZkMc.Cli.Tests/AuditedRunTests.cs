using ZkMc.Escrow;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Schemes;

namespace ZkMc.Cli.Tests;

/// <summary>An audit says when the committed system has no run that counts.</summary>
[TestClass]
public sealed class AuditedRunTests : WorkspaceTests
{
    private const string Ignoring = "observe: { on: bool }\nproperties: { lit: G on }\ndeadlock: ignore";
    private const string Assuming = "observe: { on: bool }\nassume: [G F on]\nproperties: { dark: F G !on }";

    [TestMethod]
    [DataRow("symbolic")]
    [DataRow("explicit")]
    public void A_system_that_never_steps_fails_and_one_whose_runs_all_end_gets_a_warning(string scheme)
    {
        Audit(scheme, Ignoring, "init: !on\n[] on -> on = false").Exits(1, "error ZKMC2014");
        Assert.Contains("passed with warnings", Audit(scheme, Ignoring, "init: !on\n[] !on -> on = true").Exits(0, "ZKMC2106").Output);
        Assert.AreEqual("", Audit(scheme, Ignoring, "init: !on\n[] true -> on = true").Exits(0).Error);
    }

    [TestMethod]
    public void A_system_that_ends_after_too_many_steps_to_visit_gets_the_warning_too() =>
        Audit("symbolic", Ignoring, "type n: 0..10**12\ninit: !on && n == 0\n[] n < 10**12 -> n = n + 1").Exits(0, "ZKMC2106");

    [TestMethod]
    [DataRow("symbolic")]
    [DataRow("explicit")]
    public void Assumptions_that_no_run_meets_fail_the_audit(string scheme)
    {
        Audit(scheme, Assuming, "init: on\n[] true -> on = false", withSpec: true).Exits(1, "error ZKMC2104");
        Assert.AreEqual("", Audit(scheme, Assuming, "init: on\n[] true -> on = !on", withSpec: true).Exits(0).Error);
    }

    [TestMethod]
    public void With_the_spec_an_audit_gives_the_warnings_of_check() =>
        Audit("symbolic", Assuming, "init: on\n[] on -> on = any", withSpec: true).Exits(0, "warning ZKMC2105");

    [TestMethod]
    [DataRow("init: n >= 0 && n <= 1\n[] n <= 2 -> n = any n..3\n[] n == 3 -> n = 0", true)]
    [DataRow("init: n >= 0 && n <= 1\n[] n <= 2 -> n = any n..4\n[] n == 3 -> n = 0", false)]
    [DataRow("init: n == 0 || n == 9\n[] n == 0 -> skip", false)]
    [DataRow("init: n == 2\n[] true -> n = any n + 1..4", false)]
    [DataRow("init: n >= 0\n[] n <= 5 -> skip", false)]
    [DataRow("init: n == 0\n[] n <= 5 -> n = any", false)]
    public void The_walk_that_checks_a_search_passes_only_a_system_that_never_stops(string text, bool neverStops)
    {
        var model = Loader.FromText("observe: { n: int }\nproperties: { low: G n < 5 }\ndeadlock: ignore", text).Model;
        var system = SystemCompiler.Compile(model);
        var opened = new OpenedPolyhedra(system.Variables, system.Initial, system.Relations);
        Assert.AreEqual(neverStops, new StateWalk(opened, CancellationToken.None).NeverStops(OpenedModel.From(opened, "opening")));
    }

    private Ran Audit(string scheme, string specText, string model, bool withSpec = false)
    {
        var (spec, opening) = (Work.Project(spec: specText, model: model), Work["opening"]);
        string[] flags = scheme == "symbolic" ? [] : ["--scheme", scheme, "--setup", Work["a.zksetup"]];
        if (flags.Length > 0 && !File.Exists(flags[^1]))
        {
            Work.Run("setup", "new", "--for", spec, "--scheme", scheme, "-o", flags[^1]).Exits(0);
        }

        File.Delete(opening);
        var fingerprint = (string)Work.Run(["open", spec, "-o", opening, "--json", .. flags]).Exits(0).Spec["commitment"];
        return Work.Run(["audit", opening, "--commitment", fingerprint, .. flags, .. withSpec ? ["--spec", spec] : Array.Empty<string>()]);
    }
}
