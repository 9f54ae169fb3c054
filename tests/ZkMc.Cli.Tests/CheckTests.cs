namespace ZkMc.Cli.Tests;

[TestClass]
public sealed class CheckTests : WorkspaceTests
{
    private const string Stalls = Workspace.TimerModel + "\n[hold] hiddenTicks == 3 -> skip";
    private const string Written = "observe:\n  done: bool\nproperties:\n  stops:\n    ltl: F done\n    certificate: timer.rank\n";

    [TestMethod]
    public void A_violation_points_at_the_property_and_shows_a_folded_lasso()
    {
        var ran = Work.Run("check", Work.Project(model: Stalls)).Exits(1, "timer.zkmc.yaml(4,", "error ZKMC2001");
        Assert.Contains("[hold]", ran.Output);
        Assert.IsLessThan(25, ran.Output.Split('\n').Length);
    }

    [TestMethod]
    public void A_trace_is_written_as_JSON_and_as_ITF()
    {
        var trace = Work.Run("check", Work.Project(model: Stalls), "--json", "--trace", Work["traces"]).Exits(1).Property("stops")["trace"];
        Assert.AreEqual(1234, (int)trace["states"][0]["hiddenTicks"]);
        Assert.AreEqual(3, (int)trace["states"][(int)trace["loop"]]["hiddenTicks"]);
        CollectionAssert.AreEqual(new[] { "stops.itf.json" }, Work.Files("traces"));
    }

    [TestMethod]
    [DataRow(Stalls, "[hold]")]
    [DataRow(Workspace.TimerModel + "\n[jump] hiddenTicks == 1 -> hiddenTicks = secretDelay + 1", "[jump]")]
    public void With_a_details_folder_no_secret_reaches_the_output_or_the_SARIF(string model, string label)
    {
        var spec = Work.Project(model: model);
        foreach (var format in new[] { "--json", "--memory=64" })
        {
            var ran = Work.Run("check", spec, "--details", Work["obj"], "--sarif", Work["log.sarif"], format)
                .Exits(1, Work["obj/timer.txt"]);
            var shown = (ran.Output + ran.Error + File.ReadAllText(Work["log.sarif"])).Replace(Work[""], "", StringComparison.Ordinal);
            Array.ForEach(["hiddenTicks", "secretDelay", "123", label], secret => Assert.DoesNotContain(secret, shown));
        }

        Assert.Contains(label, File.ReadAllText(Work["obj/timer.txt"]));
    }

    [TestMethod]
    public void A_hidden_variable_that_leaves_its_range_makes_every_property_violated()
    {
        var model = Workspace.TimerModel + "\n[overrun] hiddenTicks == 0 -> hiddenTicks = hiddenTicks - 1";
        var ran = Work.Run("check", Work.Project(model: model), "--json").Exits(1, "timer.gc(6,", "error ZKMC2005");
        Assert.AreEqual(("violated", "violated"), (ran.Verdict("stops"), ran.Verdict("ranges")));
        var trace = ran.Property("ranges")["trace"];
        Assert.AreEqual(-1, (int)trace["states"].AsArray()[^1]["hiddenTicks"]);
        Assert.IsNull(trace["loop"]);
    }

    [TestMethod]
    [DataRow("stutter")]
    [DataRow("ignore")]
    public void An_observed_variable_that_leaves_its_range_is_an_error_whatever_is_assumed(string deadlock)
    {
        var spec = $"observe:\n  n: 0..3\nassume:\n  - G n == 0\nproperties:\n  low: G n < 2\ndeadlock: {deadlock}\n";
        var ran = Work.Run("check", Work.Project(spec: spec, model: "init: n == 0\n[] true -> n = n + 1\n[] true -> skip"), "--json")
            .Exits(1, "ZKMC2005");
        Assert.AreEqual("violated", ran.Verdict("low"));
    }

    [TestMethod]
    public void The_hint_for_ranges_is_not_believed_about_hidden_variables()
    {
        const string spec = "observe: { done: bool }\nproperties: { stops: F done, ranges: { hint: ranges.rank } }";
        Work.Write("ranges.rank", "rank(q0): [] h > 3 -> inf");
        Work.Run("check", Work.Project(spec: spec, model: "type h: 0..5\ninit: done && h == 0\n[] h != 3 -> h = h + 1")).Exits(0);
        Work.Run("check", Work.Project(spec: spec, model: "type h: 0..5\ninit: done && h == 0\n[] true -> h = h + 1")).Exits(1, "ZKMC2005");
    }

    [TestMethod]
    public void A_range_that_only_an_invariant_keeps_is_proved()
    {
        var spec = "observe:\n  n: 0..1000000\nproperties:\n  small: G n >= 0\n";
        var model = "type left: 0..1000000\ntype used: 0..1000000\ninit: n == 0 && used == 0 && left == 1000000\n[] left > 0 -> left = left - 1; n = n + 1; used = used + 1";
        Assert.AreEqual("", Work.Run("check", Work.Project(spec: spec, model: model)).Exits(0).Error);
    }

    [TestMethod]
    public void A_model_that_gets_stuck_violates_liveness_unless_deadlocks_are_ignored()
    {
        const string model = "type n: 0..2\ninit: !done && n == 0\n[] n == 0 -> n = 1\n[] n == 0 -> n = 2\n[] n == 2 -> done = true";
        Work.Run("check", Work.Project(model: model)).Exits(1);
        Work.Run("check", Work.Project(spec: Workspace.TimerSpec + "\ndeadlock: ignore", model: model)).Exits(0);
    }

    [TestMethod]
    public void No_initial_state_is_bad_input_and_no_verdict()
    {
        var ran = Work.Run("prove", Work.Project(model: Workspace.TimerModel + "\ninit: done"), "-o", Work["out"], "--json")
            .Exits(2, "initial state");
        Assert.AreEqual("unknown", ran.Verdict("stops"));
        Assert.IsEmpty(Work.Files("out"));
    }

    [TestMethod]
    public void A_written_lexicographic_certificate_is_checked_as_it_stands()
    {
        Work.Write("timer.rank", "rank(q0):\n  [] !done && hiddenTicks >= 0 && hiddenTicks <= 5000 -> (1, hiddenTicks)\n  [] done -> (0, 0)");
        Work.Run("check", Work.Project(spec: Written)).Exits(0);
    }

    [TestMethod]
    public void A_wrong_certificate_is_unknown_with_a_pair_of_states()
    {
        Work.Write("timer.rank", "rank(q0):\n  [] true -> 7");
        var ran = Work.Run("check", Work.Project(spec: Written), "--json")
            .Exits(1, "timer.rank(2,", "ZKMC2003", "[countDown]", "q0 -> q0", "before:", "after:");
        Assert.AreEqual("unknown", ran.Verdict("stops"));
    }

    [TestMethod]
    public void An_obligation_that_holds_over_the_integers_only_is_undecided()
    {
        // 2a = b + c, b = 1 and c = 0 has the one solution a = 1/2.
        const string model = """
            init: 2 * a == b + c && b == 1 && c == 0 || bad == 0
            [] true -> skip
            trans!(q0, q0): bad == 1
            rank(q0): [] bad == 0 -> 0
            """;
        Work.Run("check", Work.Write("half.gc", model)).Exits(3, "ZKMC2004", "split the case");
    }

    [TestMethod]
    public void Saved_certificates_prove_unchanged_and_the_auditor_needs_no_copy()
    {
        var found = Work.Run("check", Work.Project(), "--save-certificates", Work["saved"], "--json").Exits(0);
        CollectionAssert.AreEqual(new[] { "ranges.rank", "stops.rank" }, Work.Files("saved"));
        var spec = Work.Project(spec: Written.Replace("timer.rank", "saved/stops.rank", StringComparison.Ordinal));
        File.AppendAllText(Work["saved/stops.rank"], "// reviewed\n");
        var proved = Work.Run("prove", spec, "-o", Work["out"], "--save-certificates", Work["saved"], "--json").Exits(0);
        Assert.AreEqual((int)found.Property("stops")["obligations"], (int)proved.Property("stops")["obligations"]);
        Assert.EndsWith("// reviewed\n", File.ReadAllText(Work["saved/stops.rank"]));
        Directory.Delete(Work["saved"], recursive: true);
        Work.Run("verify", Work["out/timer.zkproof"], "--spec", spec).Exits(0);
    }

    [TestMethod]
    public void A_secret_constant_in_a_certificate_gets_a_warning()
    {
        Work.Write("timer.rank", "rank(q0):\n  [] hiddenTicks >= 0 && hiddenTicks <= secretDelay -> (done ? 0 : hiddenTicks + 1)");
        Work.Run("check", Work.Project(spec: Written)).Exits(0, "timer.gc(1,", "warning ZKMC2210", "secretDelay");
    }

    [TestMethod]
    public void What_neither_search_settles_is_unknown()
    {
        const string collatz = """
            type n: int
            type half: int
            init: !done && n >= 1
            [guess] n > 1 && n != 2 * half && n != 2 * half + 1 -> half = (n > 2 * half ? half + 1 : half - 1)
            [halve] n > 1 && n == 2 * half -> n = half
            [triple] n > 1 && n == 2 * half + 1 -> n = 3 * n + 1
            [] n <= 1 -> done = true
            """;

        // No machine is fast enough to settle this, so the timeout only shortens the test.
        var ran = Work.Run("check", Work.Project(model: collatz), "--timeout", "0.2", "--json").Exits(3, "error ZKMC2002");
        Assert.AreEqual("unknown", ran.Verdict("stops"));
    }

    [TestMethod]
    public void A_folder_means_every_spec_under_it_and_the_worst_outcome_counts()
    {
        Work.Project("specs/a");
        Work.Project("specs/deep/b", model: Stalls);
        Work.Project("specs/obj/c", model: "nonsense");
        var ran = Work.Run("check", Work["specs"], "--json").Exits(1);
        CollectionAssert.AreEqual(new[] { "a", "b" }, ran.Json["specs"].AsArray().Select(spec => (string)spec["name"]).ToArray());
    }

    [TestMethod]
    public void A_terminal_gets_the_source_line_and_a_caret_and_a_log_does_not()
    {
        var spec = Work.Project(model: Workspace.TimerModel.Replace("done = true", "dnoe = true", StringComparison.Ordinal));
        Assert.DoesNotContain("^", Work.Run("check", spec).Exits(2, "timer.gc(5,39): error ZKMC1").Error);
        Work.IsTerminal = true;
        var lines = Work.Run("check", spec, "--quiet").Exits(2).Error.Split('\n');
        Assert.AreEqual(lines[1].IndexOf("dnoe", StringComparison.Ordinal), lines[2].IndexOf("^^^^", StringComparison.Ordinal));
    }
}
