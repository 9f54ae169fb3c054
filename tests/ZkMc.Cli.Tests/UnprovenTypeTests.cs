using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Schemes;

namespace ZkMc.Cli.Tests;

/// <summary>Nothing proves the types of a self-contained model, so no verdict may rest on them.</summary>
[TestClass]
public sealed class UnprovenTypeTests : WorkspaceTests
{
    private const string Types = "type a[3]: 0..1  type b: bool  type low: 0..1  type high: 1..2  type every: 0..2\n";

    [TestMethod]
    public void The_stored_proof_of_an_index_past_its_type_is_rejected()
    {
        var folder = Prerequisite.Data("faults/index-trusts-type");
        Work.Run("verify", Path.Combine(folder, "v.zkproof"), "--spec", Path.Combine(folder, "auditor.gc")).Exits(1);
    }

    [TestMethod]
    [DataRow("symbolic", "a[low] != 0 && a[2] >= 0", "low == 2 && a[1] == 0 && a[2] == 1")]
    [DataRow("folding", "a[low] != 0 && a[2] >= 0", "low == 2 && a[1] == 0 && a[2] == 1")]
    [DataRow("symbolic", "a[high] != 0", "high == 0 && a[1] == 0 && a[0] == 1")]
    [DataRow("symbolic", "a[max(low, 0)] != 0", "low == 2 && a[1] == 0 && a[2] == 1")]
    [DataRow("symbolic", "(!b) + low == 1", "b >= 2 && low == 1")]
    public void A_system_that_breaks_the_property_outside_its_types_is_rejected(string scheme, string bad, string states)
    {
        var file = Write(bad, $"init: {states}  [] true -> skip", states);
        var proof = ProveWithoutDoubts(file, scheme, keepsTypes: false);
        Work.Run(["verify", proof, "--spec", file, .. Flags(scheme)]).Exits(1);

        // Nothing but the doubt stops it.
        var request = new VerifyRequest(WithoutDoubts(Load(file, scheme).Statement)) { Setup = SetupOf(scheme) };
        Assert.IsTrue(Proofs.Verify(File.ReadAllBytes(proof), request).Accepted);
    }

    [TestMethod]
    [DataRow("symbolic", "a[every] != 0", "a[0] == 0 && a[1] == 0 && a[2] == 0")]
    [DataRow("symbolic", "a[low] != 0", "a[0] == 0 && a[1] == 0 && low <= 1")]
    [DataRow("folding", "a[low] != 0", "a[0] == 0 && a[1] == 0 && low <= 1")]
    [DataRow("symbolic", "a[low] != 0 && b", "!b")]
    public void A_proof_that_takes_no_notice_of_doubts_stands_if_its_certificate_excludes_them(string scheme, string bad, string states)
    {
        var file = Write(bad, $"init: {states}  [] true -> skip", states);
        Work.Run(["verify", ProveWithoutDoubts(file, scheme, keepsTypes: true), "--spec", file, .. Flags(scheme)]).Exits(0);
    }

    [TestMethod]
    [DataRow("symbolic", null)]
    [DataRow("symbolic", "a[0] == 0 && a[1] == 0")]
    [DataRow("folding", "a[0] == 0 && a[1] == 0")]
    [DataRow("explicit", null)]
    public void An_honest_model_is_proved_even_if_it_steps_out_of_the_type_and_stops(string scheme, string ranked)
    {
        const string Model = "type a[3]: 0..1  type i: 0..1  init: a[0] == 0 && a[1] == 0 && i == 0  [] true -> i = any 0..2\n";
        var file = Work.Write("m.gc", Model + Automaton("a[i] != 0") + (ranked is null ? "" : $"rank(q0): [] {ranked} -> 0"));
        MakeSetup(file, scheme);
        Work.Run(["prove", file, "-o", Work["out"], .. Flags(scheme)]).Exits(0);
        Work.Run(["verify", Work["out/m.zkproof"], "--spec", file, .. Flags(scheme)]).Exits(0);
    }

    private static string Automaton(string bad) =>
        $"automaton_init: q0  trans(q0, q0): true  trans(q0, q1): {bad}  trans!(q1, q1): true\n";

    private static LoadResult Load(string file, string scheme) =>
        Loader.LoadProject(file, new LoadOptions { Scheme = Enum.Parse<SchemeKind>(scheme, ignoreCase: true) });

    private static Statement WithoutDoubts(Statement statement)
    {
        var property = statement.Properties[0];
        ImmutableArray<Edge> edges = [.. property.Automaton.Edges.Select(edge => edge with { Doubt = Condition.False })];
        return statement with { Properties = [property with { Automaton = property.Automaton with { Edges = edges } }] };
    }

    private string Write(string bad, string model, string ranked) =>
        Work.Write("m.gc", $"{Types}{model}\n{Automaton(bad)}rank(q0): [] {ranked} -> 0");

    private string[] Flags(string scheme) => scheme == "symbolic" ? [] : ["--scheme", scheme, "--setup", Work["s.zksetup"]];

    private Setup SetupOf(string scheme) => scheme == "symbolic" ? null : Setup.Open(Work["s.zksetup"], null);

    private void MakeSetup(string file, string scheme)
    {
        if (scheme != "symbolic")
        {
            Work.Run("setup", "new", "--for", file, "--scheme", scheme, "-o", Work["s.zksetup"]).Exits(0);
        }
    }

    /// <summary>Answers only for the guards, and may commit to a system with no types under a header that has them.</summary>
    private string ProveWithoutDoubts(string file, string scheme, bool keepsTypes)
    {
        MakeSetup(file, scheme);
        var loaded = Load(file, scheme);
        var (statement, model) = (WithoutDoubts(loaded.Statement), loaded.Model);
        var untyped = model with { Variables = [.. model.Variables.Select(variable => variable with { Type = VariableType.Unbounded })] };
        var system = SystemCompiler.Compile(keepsTypes ? model : untyped) with { Variables = model.Variables };
        var linear = PropertyCompiler.Compile(statement.Properties[0], statement);
        var certificate = CertificateExpander.Expand(loaded.Certificates["automaton"], model.Variables);
        var evidence = Certification.Check(system, linear, certificate).Evidence;
        var commitment = Proofs.Commit(new CommitRequest(statement, model, system, SetupOf(scheme)), BlindingKey.New());
        File.WriteAllBytes(Work["m.zkproof"], Proofs.Prove(commitment, new ProveRequest([PropertyEvidence.Of(evidence)])));
        return Work["m.zkproof"];
    }
}
