using System.Text.Json;
using System.Text.RegularExpressions;
using YamlDotNet.RepresentationModel;

namespace ZkMc.Package.Tests;

[TestClass]
public sealed class ActionTests
{
    private static readonly string Key = string.Concat(Enumerable.Repeat("5ec2e7ab", 8));

    [TestMethod]
    public void The_gate_passes_on_a_good_proof_and_fails_on_a_bad_a_missing_or_an_unpinned_one()
    {
        using var repo = new Workspace();
        repo.AddSpec("specs/a");
        repo.Write("my release.bin", "1");
        var proved = Runner.Run(
            repo, ("mode", "prove"), ("key", Key), ("constants", "secretDelay=8675309\r\n\n"), ("subjects", "my release.bin\n"));
        Assert.AreEqual($"::add-mask::{Key}", proved.Log.Succeeds().Omits("8675309", "hiddenTimer", "ZKMC4005")
            .Lines.Single(line => line.Contains(Key)));
        Assert.AreEqual(("success", "a", "zkmc/a.zkproof"), (proved.Outputs["outcome"], proved.Outputs["name"], proved.Outputs["proof"]));
        Assert.Contains(proved.Outputs["commitment"], proved.Summary);
        File.Delete(repo.PathOf("specs/a.gc"));

        var accepted = Verify(("report", "page.html"), ("attestation", "statement.json"));
        accepted.Log.Succeeds().Says("ACCEPTED");
        Assert.Contains("accepted", accepted.Summary);
        Assert.IsTrue(File.Exists(repo.PathOf("page.html")));
        Assert.Contains("my release.bin", File.ReadAllText(repo.PathOf("statement.json")));
        Verify(("commitment", "any")).Log.Succeeds().Omits("ZKMC2008");
        var unpinned = Runner.Run(
            repo, ("mode", "verify"), ("spec", "specs/a.zkmc.yaml"), ("proof", proved.Outputs["proof"]), ("subjects", "my release.bin"));
        unpinned.Log.Succeeds();
        Assert.AreEqual(("warning", "ZKMC2008"), (unpinned.Commands.Single().Name, unpinned.Commands.Single().Properties["title"]));
        Assert.Contains("ZKMC2008", unpinned.Summary);
        Verify(("commitment", proved.Outputs["commitment-file"])).Log.Succeeds();

        Refused("bad-input", ("commitment", ""));
        Refused("bad-input", ("commitment", " \n"));
        Refused("bad-input", ("proof", "missing.zkproof"));
        Refused("bad-input", ("proof", ""));
        Refused("bad-input", ("runs", "missing.csv\n"));
        Refused("bad-input", ("mode", "verfy"));
        Refused("failure", ("commitment", $"sha256:{new string('0', 64)}"));
        Refused("failure", ("subjects", ""));
        repo.Append("zkmc/a.zkproof", "x");
        var annotation = Refused("failure").Commands.Single();
        Assert.AreEqual(("specs/a.zkmc.yaml", "4"), (annotation.Properties["file"], annotation.Properties["line"]));

        ActionRun Verify(params (string, string)[] changes) => Runner.Run(repo, [
            ("mode", "verify"), ("spec", "specs/a.zkmc.yaml"), ("proof", proved.Outputs["proof"]),
            ("commitment", proved.Outputs["commitment"]), ("subjects", "my release.bin"), .. changes]);

        ActionRun Refused(string outcome, params (string, string)[] changes)
        {
            var run = Verify(changes);
            run.Log.Fails();
            Assert.AreEqual(
                ("error", outcome, ""), (run.Commands.Single().Name, run.Outputs["outcome"], run.Outputs["commitment"]), run.Log.Output);
            return run;
        }
    }

    [TestMethod]
    public void A_violation_is_annotated_at_its_line_with_no_trace_and_with_every_name_as_text()
    {
        using var repo = new Workspace();
        const string name = "<script> ::error::x %0A $(touch pwned) `id`; a|b,c ##[error]";
        repo.AddSpec($"-{name}", Workspace.Spec.Replace("rests", $"'{name}'"), Workspace.BrokenModel);
        var run = Runner.Run(repo, ("mode", "check"), ("spec", $"-{name}.zkmc.yaml"), ("sarif", "out.sarif"));

        Assert.AreEqual(1, run.Log.Omits("hiddenTimer", "##[").ExitCode, run.Log.Output);
        var annotation = run.Commands.Single();
        var shown = name.Replace("##", @"\u0023#");
        Assert.AreEqual(("error", "ZKMC2001", "4"), (annotation.Name, annotation.Properties["title"], annotation.Properties["line"]));
        Assert.AreEqual($"-{shown}.zkmc.yaml", annotation.Properties["file"]);
        Assert.Contains($"'{shown}'", annotation.Data);
        new Result(0, run.Summary).Says("violated", "&#60;script&#62;").Omits("<script>", "a|b", "`id`", "hiddenTimer");
        Assert.AreEqual($"-{name}", run.Outputs["name"]);
        Assert.IsFalse(File.Exists(repo.PathOf("pwned")));
        Assert.DoesNotContain("hiddenTimer", File.ReadAllText(repo.PathOf("out.sarif")));
        Assert.Contains("hiddenTimer", File.ReadAllText(repo.PathOf($"../runner-temp/zkmc-details/-{name}.txt")));
    }

    [TestMethod]
    public void As_a_submodule_the_action_builds_its_tool_without_the_hosts_settings_and_finds_only_the_hosts_specs()
    {
        using var repo = new Workspace();
        var listed = Packed.InClone(_ =>
        {
            var sources = Path.Combine(Packed.Host, "nuget.config");
            File.WriteAllText(sources, "<configuration><only-the-host-can-read-this></configuration>");
            File.WriteAllText(Path.Combine(Packed.Host, "a.zkmc.yaml"), Workspace.Spec);
            try
            {
                return Runner.Run(repo, Packed.Host, Packed.Clone, [("mode", "list")]);
            }
            finally
            {
                File.Delete(sources);
            }
        });
        listed.Log.Succeeds();
        Assert.AreEqual("a.zkmc.yaml", Path.GetFileName(JsonSerializer.Deserialize<string[]>(listed.Outputs["specs"]).Single()));
        Assert.StartsWith(Packed.Clone, listed.Outputs["tool"]);
    }

    [TestMethod]
    public void The_action_lists_specs_for_a_matrix_and_proves_them()
    {
        using var repo = new Workspace();
        repo.AddSpec("models/a");
        repo.AddSpec("models/more/b c");
        var listed = Runner.Run(repo, ("mode", "list"), ("spec", "models"));
        listed.Log.Succeeds();
        var specs = JsonSerializer.Deserialize<string[]>(listed.Outputs["specs"]);
        CollectionAssert.AreEqual(new[] { "models/a.zkmc.yaml", "models/more/b c.zkmc.yaml" }, specs);

        var proved = Runner.Run(repo, ("mode", "prove"), ("spec", string.Join('\n', specs)));
        Assert.AreEqual("zkmc/a.zkproof\nzkmc/b c.zkproof", proved.Outputs["proof"], proved.Log.Output);
        Assert.Contains(command => command.Name == "warning" && command.Properties["title"] == "ZKMC4005", proved.Commands);
    }

    [TestMethod]
    public void The_auditors_sample_needs_no_variable_and_takes_only_the_proof_from_a_pull_request()
    {
        var file = Repo.PathOf("samples/workflows/auditor.yml");
        new Result(0, File.ReadAllText(file)).Omits("vars.", "secrets.");
        var steps = ((YamlSequenceNode)Runner.Load(file)["jobs"]["verify"]["steps"]).Select(step => step.Entries("with")).ToList();
        Assert.Contains("pull_request.base.sha", (string)steps[0]["ref"]);
        var (change, gate) = ((string)steps[1]["path"] + "/", steps.Single(step => step.ContainsKey("proof")));
        Assert.AreEqual("proof", gate.Single(input => ((string)input.Value).StartsWith(change, StringComparison.Ordinal)).Key);
        Assert.EndsWith(".zkcommit", (string)gate["commitment"]);
    }

    [TestMethod]
    public void No_script_holds_an_expression_and_the_workflows_use_only_inputs_that_exist()
    {
        var action = Runner.Load(Repo.PathOf("build/action/action.yml"));
        Assert.AreEqual("composite", (string)action["runs"]["using"]);
        Assert.IsTrue(action.Entries("inputs").Values.Concat(action.Entries("outputs").Values)
            .All(entry => ((string)entry["description"]).Length > 0));
        var steps = new[] { "samples/workflows", ".github/workflows" }.SelectMany(
            folder => Directory.GetFiles(Repo.PathOf(folder), "*.yml"))
            .SelectMany(file => Runner.Load(file).Entries("jobs").Values).Append(action["runs"])
            .SelectMany(job => (YamlSequenceNode)job["steps"]).Cast<YamlMappingNode>().ToList();
        Assert.DoesNotContain(step => step.Children.TryGetValue("run", out var script) && ((string)script).Contains("${{"), steps);
        var onOldNode = new Regex("^actions/((checkout|setup-dotnet)@v[1-4]|upload-artifact@v[1-5])$");
        Assert.DoesNotContain(step => step.Children.TryGetValue("uses", out var uses) && onOldNode.IsMatch((string)uses), steps);
        var used = steps.Where(step => step.Children.TryGetValue("uses", out var uses)
            && ((string)uses).EndsWith("build/action", StringComparison.Ordinal))
            .SelectMany(step => step.Entries("with").Keys).Distinct().ToList();
        Assert.IsNotEmpty(used);
        CollectionAssert.IsSubsetOf(used, action.Entries("inputs").Keys);
    }
}
