namespace ZkMc.Cli.Tests.Sealed;

/// <summary>The spec keys <c>inputs</c>, <c>possible</c> and <c>deterministic</c>, through the commands.</summary>
[TestClass]
public sealed class RunClaimTests : WorkspaceTests
{
    private const string Ports = "inputs: { request: bool }\nobserve: { busy: bool }\n";
    private const string Safe = "properties: { asked: G (!busy && !request -> X !busy) }\n";
    private const string Works = "possible: { works: F busy }\n";
    private const string Idle = "init: !busy";

    private const string Server = """
        type secretLeft: 0..1000000000
        init: !busy && secretLeft == 0
        [start] !busy && request -> busy = true; secretLeft = 1000000000
        [work] busy && secretLeft > 0 -> secretLeft = secretLeft - 1
        [rest] busy && secretLeft == 0 -> busy = false
        """;

    private string Spec => Work["m.zkmc.yaml"];

    [TestMethod]
    public void A_model_that_does_nothing_is_safe_but_fails_what_must_be_possible()
    {
        var ran = Prove(Ports + Safe + Works, Idle).Exits(1, "m.zkmc.yaml(4,", "ZKMC2016");
        Assert.AreEqual(("holds", "violated"), (ran.Verdict("asked"), ran.Verdict("works")));
        Assert.IsNull(ran.Property("works")["trace"]);
        Assert.IsEmpty(Work.Files("out"));
    }

    [TestMethod]
    [DataRow("F busy")]
    [DataRow("G !busy")]
    [DataRow("F (busy && X !busy)")]
    [DataRow("G F busy && G F !busy")]
    public void A_run_that_was_found_is_shown_to_the_vendor_and_proved_to_the_auditor(string formula)
    {
        var ran = Prove($"{Ports}{Safe}possible: {{ works: '{formula}' }}", Server).Exits(0);
        Assert.AreEqual(
            ("sealed", "possible", "holds"), ((string)ran.Spec["scheme"], (string)ran.Property("works")["kind"], ran.Verdict("works")));
        Assert.IsNull(ran.Property("works")["trace"]);
        Assert.IsNotNull(Work.Run("check", Spec, "--json").Property("works")["trace"]);
        Assert.IsNull(ran.Property("asked")["kind"]);

        var verified = Verify().Exits(0);
        Assert.AreEqual(("possible", "holds"), ((string)verified.Property("works")["kind"], verified.Verdict("works")));
        Assert.DoesNotContain("secretLeft", verified.Output);
    }

    [TestMethod]
    public void Check_prints_the_run_but_not_into_a_shared_log()
    {
        Work.Project("m", Ports + Works, Server);
        Assert.Contains("[start]", Work.Run("check", Spec, "--trace", Work["traces"]).Exits(0).Output);
        Assert.Contains("A run that shows works", File.ReadAllText(Work["traces/works.itf.json"]));
        Assert.DoesNotContain("secretLeft", Work.Run("check", Spec, "--details", Work["d"]).Exits(0).Output);
        Assert.DoesNotContain("secretLeft", Work.Run("check", Spec, "--details", Work["d"], "--json").Exits(0).Output);

        Work.Project("m", Ports + Works, Idle);
        Work.Run("check", Spec, "--trace", Work["traces"]).Exits(1);
        Assert.IsEmpty(Work.Files("traces"));
    }

    [TestMethod]
    public void The_automaton_command_marks_inputs_and_runs_that_are_asked_for()
    {
        var automata = Work.Run("automaton", Work.Project("m", Ports + Safe + Works), "--json").Exits(0).Json["automata"];
        Assert.AreEqual((null, "possible"), ((string)automata[0]["kind"], (string)automata[1]["kind"]));
        Assert.AreEqual((null, true), ((bool?)automata[1]["variables"][0]["input"], (bool?)automata[1]["variables"][1]["input"]));
        Assert.Contains("A run is one that is asked for", (string)automata[1]["text"]);
    }

    [TestMethod]
    public void Assumptions_must_have_a_run_and_one_about_an_output_gets_a_warning()
    {
        const string spec = $"scheme: sealed\n{Ports}properties: {{ serves: G F busy }}\nassume:\n  - ";
        Assert.AreEqual("holds", Prove(spec + "G F request", Server).Exits(0).Verdict("assumptions"));
        Assert.AreEqual("", Verify().Exits(0).Error);

        Assert.AreEqual("violated", Prove(spec + "G F busy", Idle).Exits(1, "ZKMC2016").Verdict("assumptions"));
        Prove(spec + "G F busy", Server).Exits(0);
        Verify().Exits(0, "m.zkmc.yaml(6,", "warning ZKMC2009");
    }

    [TestMethod]
    [DataRow(Works)]
    [DataRow("deterministic: true")]
    public void Another_scheme_checks_what_only_a_machine_can_prove_and_neither_proves_nor_accepts_it(string claim)
    {
        const string symbolic = $"scheme: symbolic\n{Ports}{Safe}";
        Prove(symbolic, Server).Exits(0);
        Assert.Contains("takes every input", Work.Run("verify", Work["out/m.zkproof"], "--spec", Spec).Exits(0).Output);

        Prove(symbolic + claim, Server).Exits(2, "ZKMC3025");
        Work.Run("check", Spec).Exits(0);
        Verify().Exits(2, "ZKMC3025");
    }

    /// <summary>Both have one automaton, so only the kind of the claim tells "never busy" from "can be busy".</summary>
    [TestMethod]
    [DataRow("symbolic", 2, "ZKMC3025")]
    [DataRow("sealed", 1, "ZKMC3009")]
    public void A_proof_that_no_run_exists_does_not_pass_for_one_that_a_run_does(string scheme, int exit, string code)
    {
        Prove($"scheme: {scheme}\n{Ports}properties: {{ works: '!(F busy)' }}", Idle).Exits(0);
        Work.Write("m.zkmc.yaml", $"scheme: {scheme}\n{Ports}{Works}");
        Verify().Exits(exit, code);
    }

    [TestMethod]
    public void A_machine_that_sets_an_input_itself_is_rejected()
    {
        const string claim = "properties: { calm: G !request }";
        Prove($"scheme: sealed\nobserve: {{ request: bool, busy: bool }}\n{claim}", "init: !busy && !request").Exits(0);
        Work.Write("m.zkmc.yaml", $"scheme: sealed\n{Ports}{claim}");
        Verify().Exits(1, "ZKMC3005", "'request' is an input");
    }

    [TestMethod]
    public void Only_a_machine_with_no_choices_passes_as_deterministic()
    {
        Prove(Ports + Safe + Works, Server).Exits(0);
        Work.Write("m.zkmc.yaml", Ports + Safe + Works + "deterministic: true");
        Verify().Exits(1, "ZKMC3005", "has choices");

        Prove(Ports + Safe + Works + "deterministic: true", Server).Exits(0);
        Verify().Exits(0);
        Assert.AreEqual(0, (int)Work.Run("inspect", Work["out/m.zkproof"], "--json").Spec["shape"]["choices"]);
    }

    [TestMethod]
    [DataRow("type h: 0..3\ninit: !busy", "m.gc(2,", "more than one initial state")]
    [DataRow(Server + "\n[quit] busy && secretLeft == 5 -> busy = false", "m.gc(6,", "secretLeft = 5")]
    public void A_choice_in_a_deterministic_model_is_an_error_in_every_command(string model, string place, string cause)
    {
        Work.Project("m", Ports + Safe + "deterministic: true", model);
        Work.Run("check", Spec).Exits(2, place, "ZKMC2015", cause);
        Work.Run("prove", Spec, "-o", Work["out"]).Exits(2, "ZKMC2015");
        Work.Run("commit", Spec, "-o", Work["out"]).Exits(2, "ZKMC2015");
        Work.Run("open", Spec, "-o", Work["out/m.zkopening"]).Exits(2, "ZKMC2015");
        Assert.IsEmpty(Work.Files("out"));
    }

    [TestMethod]
    [DataRow("[never] !busy && secretLeft == 5 -> secretLeft = 4")]
    [DataRow("[same] busy && secretLeft == 5 -> secretLeft = 4")]
    public void Commands_that_overlap_only_out_of_reach_or_with_one_effect_are_no_choice(string command)
    {
        Prove(Ports + Safe + "deterministic: true", $"{Server}\n{command}").Exits(0);
        Verify().Exits(0);
    }

    private Ran Prove(string spec, string model) => Work.Run("prove", Work.Project("m", spec, model), "-o", Work["out"], "--json");

    private Ran Verify() => Work.Run("verify", Work["out/m.zkproof"], "--spec", Spec, "--commitment", "any", "--json");
}
