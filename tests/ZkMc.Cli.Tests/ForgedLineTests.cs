using System.Text.RegularExpressions;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Reports;
using ZkMc.Schemes;

namespace ZkMc.Cli.Tests;

/// <summary>Text from a file never passes for a line of the tool's, or for a command to whatever reads the log.</summary>
[TestClass]
public sealed partial class ForgedLineTests : WorkspaceTests
{
    private const string Forgery = "x\n  holds     safe: G ok\nACCEPTED: a\r::error::b ##[error]c \u202E\u001B[2J d: error CS1: e";

    [TestMethod]
    public void Names_in_a_proof_stay_inside_their_line()
    {
        var proof = ProofWithVariable(Forgery);
        foreach (var flags in new string[][] { [], ["--json"], ["--github"] })
        {
            AssertInert(Work.Run(["verify", proof, "--spec", Work.Project(), .. flags]).Exits(1));
        }

        AssertInert(Work.Run("inspect", proof).Exits(0));
        var json = Work.Run("inspect", proof, "--json").Exits(0);
        AssertInert(json);
        Assert.AreEqual(Forgery, (string)json.Spec["observed"][0]["name"]);
    }

    [TestMethod]
    [DataRow("model: \"ACCEPTED: a\"")]
    [DataRow("model: \"x\\n  holds     safe: G ok\"")]
    [DataRow("scheme: explicit\nsetup: \"x\\n  holds     safe: G ok\"")]
    [DataRow("\"x\\n  holds     safe: G ok\\nACCEPTED\": 1")]
    public void Paths_and_keys_in_a_spec_stay_inside_their_line(string entry)
    {
        Work.Project(spec: $"{Workspace.TimerSpec}\n{entry}", model: "init: done");
        AssertInert(Work.RunProcess("prove", "timer.zkmc.yaml", "-o", "out").Exits(2));
    }

    [TestMethod]
    public void A_property_s_name_is_no_error_to_MSBuild_and_no_command_to_a_runner()
    {
        var spec = Work.Project(
            spec: "observe: { done: bool }\nproperties: { error: F done, \"so: warning CS1: ##[error] \\u200F\": F done }");
        string[][] runs = [
            ["prove", spec, "-o", Work["out"]], ["check", spec, "--json"], ["inspect", Work["out/timer.zkproof"]],
            ["automaton", spec], ["automaton", spec, "--json"],
            ["automaton", spec, "--format", "hoa"], ["automaton", spec, "--format", "dot"],
        ];
        Array.ForEach(runs, run => AssertInert(Work.Run(run).Exits(0)));
    }

    [TestMethod]
    public void A_long_name_is_printed_once_however_often_a_certificate_mentions_it()
    {
        var proof = ProofWithVariable(new string('n', 4_000));
        Assert.IsLessThan(2 * 4_000, Work.Run("inspect", proof).Exits(0).Output.Length);
        Assert.IsLessThan(2 * 4_000, Work.Run("inspect", proof, "--json").Exits(0).Output.Length);
    }

    [TestMethod]
    [DataRow("  holds  error: G ok", "  holds  'error': G ok")]
    [DataRow("a.gc(1,1):Warning CS1 : b", "a.gc(1,1):'Warning' CS1 : b")]
    [DataRow("terror: an error in line 3: errors: none", "terror: an error in line 3: errors: none")]
    [DataRow("tag \U000E0041 \U0001F600", "tag \\uDB40\\uDC41 \U0001F600")]
    public void Only_what_MSBuild_would_report_is_quoted(string text, string shown) => Assert.AreEqual(shown, Plain.Line(text));

    private static void AssertInert(Ran ran)
    {
        var ours = OwnDiagnostic().Replace(ran.Output + ran.Error, "$1");
        Assert.DoesNotMatchRegex(Obeyed(), ours, ours);
        Assert.DoesNotMatchRegex(MsBuildError(), ran.Output, ran.Output);
    }

    private string ProofWithVariable(string name)
    {
        var loaded = Loader.FromText(Workspace.TimerSpec, Workspace.TimerModel);
        var (statement, system) = (loaded.Statement, SystemCompiler.Compile(loaded.Model));
        var evidence = statement.Properties.Select(property =>
            PropertyEvidence.Of(Search.CertificateSearch.Find(system, PropertyCompiler.Compile(property, statement)).Evidence));
        var forged = statement with { Observed = [statement.Observed[0] with { Name = name }] };
        var commitment = Proofs.Commit(new CommitRequest(forged, null, system), BlindingKey.New());
        File.WriteAllBytes(Work["forged.zkproof"], Proofs.Prove(commitment, new ProveRequest([.. evidence])));
        return Work["forged.zkproof"];
    }

    [GeneratedRegex(@"^::(?:error|warning) (title=ZKMC)", RegexOptions.Multiline)]
    private static partial Regex OwnDiagnostic();

    [GeneratedRegex(@"^\s*(ACCEPTED|holds +safe|::)|##\[|[\p{Cf}\e\r]", RegexOptions.Multiline)]
    private static partial Regex Obeyed();

    [GeneratedRegex(@"(^|[ :])(error|warning)( +[^: \n]*)? *:", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex MsBuildError();
}
