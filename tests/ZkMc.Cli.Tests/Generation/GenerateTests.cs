using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using ZkMc.Language;

namespace ZkMc.Cli.Tests.Generation;

[TestClass]
public sealed class GenerateTests : WorkspaceTests
{
    private const string MeterSpec = """
        inputs:
          dose: -5..5
          lane[2]: [Shut, open_wide]
        observe:
          total: int
          seen[2][2]: bool
        deterministic: true
        runs:
          bench: bench.csv
        """;

    private const string MeterModel = """
        const secretGain = 3
        type hiddenTurn: 0..1
        init: total == 0 && hiddenTurn == 0 && (all i in 0..1: !seen[i][0] && !seen[i][1])
        [count] true -> total = (total * 2**40 + secretGain * dose * 2**40) / 2**40; seen[hiddenTurn][lane[0]] = true; hiddenTurn = lane[1]
        """;

    [TestMethod]
    [DataRow("samples")]
    [DataRow("models")]
    [DataRow("protocols")]
    public void Every_model_compiles_without_a_warning_and_starts(string folder)
    {
        var specs = Directory.GetFiles(
            folder == "samples" ? Repo.PathOf(folder) : Prerequisite.Data(folder), "*.zkmc.yaml", SearchOption.AllDirectories);
        var sources = specs.Select((spec, k) =>
            Generate(spec, "--namespace", $"N{k}", "--kind", spec.Contains("Auditor") ? "types" : "machine"));
        var machines = Compiler.Load([.. sources]).GetExportedTypes().Where(type => type.GetMethod("Observe") is not null).ToList();
        Assert.IsGreaterThan(5, machines.Count);
        machines.ForEach(machine => Assert.IsNotNull(machine.GetMethod("Observe").Invoke(Activator.CreateInstance(machine), null)));
    }

    [TestMethod]
    public void Any_names_compile_and_text_stays_text()
    {
        string[] names =
        [
            "class", "Class", "CLASS", "_", "__", "_1", "value", "nameof", "var", "field", "await", "to_string", "equals", "get_type",
            "step", "observe", "is_stuck", "wide", "floor_divide", "after", "cells", "other", "hash", "row", "i", "j", "math", "array",
            "system", "alternative", "try_class", "recorder", "observation", "next_class", "灯", "色", "灯色", "größe", "Größe", "ǆ", "𝑥",
            "class_view",
        ];
        string[] types = ["[Off, off, OFF, _off, value__, 开, Equals]", "0..2**40", "bool"];
        string[] specNames = ["class", "step", "灯", "2 <b>&\"* ∑", "wide"];
        var sources = new List<string>();
        foreach (var (k, specName) in specNames.Index())
        {
            var (isDeterministic, shifted) = (k % 2 == 0, names.Skip(5 * k).Concat(names.Take(5 * k)).ToArray());
            string Declared(int n) => $"{shifted[n]}{(n % 4 == 1 ? "[2]" : n % 8 == 2 ? "[2][2]" : "")}";
            string First(int n) => Declared(n).Replace("[2]", "[0]");
            string Entries(int from) => string.Concat(Enumerable.Range(from, 14).Select(n => $"  {Declared(n)}: {types[n % 3]}\n"));
            var own = Enumerable.Range(14, 28).ToList();
            var spec = $"name: '{specName}'\ninputs:\n{Entries(0)}observe:\n{Entries(14)}"
                + $"deterministic: {(isDeterministic ? "true" : "false")}\nproperties:\n  any: G {First(0)} >= 0\n";
            string[] model =
            [
                "enum Own { First, Second }",
                .. own.Skip(14).Select(n => $"type {Declared(n)}: {(n % 3 == 0 ? "Own" : types[n % 3])}"),
                .. own.Where(n => isDeterministic || n % 5 == 0).SelectMany(n => Elements(Declared(n))).Select(v => $"init: {v} == 0"),
                .. own.Select(n => $"[{shifted[n]}] {First(1)} == {n} -> {First(n)} = " + (n % 2 == 1 && !isDeterministic ? "any"
                    : $"{First(n)} - {First(1)} / -3 > {First(4)} * {First(7)} * {First(n - 14)}")),
            ];
            var file = Work.Project($"awkward{k}", spec, string.Join('\n', model));
            sources.AddRange([Generate(file, "--namespace", $"N{k}.int"), Generate(file, "--kind", "types", "--class", $"{"abcdefg"[k]}")]);
        }

        if (!OperatingSystem.IsWindows())
        {
            Work.Write("a\u0085#error\u2028b.gc", Workspace.TimerModel);
            sources.Add(Generate(Work.Write("marked.zkmc.yaml", "model: \"a\\x85#error\\u2028b.gc\"\n" + Workspace.TimerSpec)));
        }

        Assert.IsNotNull(Compiler.Load(sources).GetType("N1.int.StepMachine"));
        Compiler.Build(sources, LanguageVersion.Latest);

        static IEnumerable<string> Elements(string declared) => declared.IndexOf("[2]", StringComparison.Ordinal) is >= 0 and var at
            ? "01".SelectMany(digit => Elements($"{declared[..at]}[{digit}]{declared[(at + 3)..]}"))
            : [declared];
    }

    [TestMethod]
    public void A_step_allocates_nothing()
    {
        var sources = new[] { Work.Project("meter", MeterSpec, MeterModel), Repo.PathOf("samples/models/peterson.zkmc.yaml") };
        var run = Driver<Func<long>>([.. sources.Select(spec => Generate(spec))], """
            static readonly Meter Meter = new Meter();
            static readonly Peterson Lock = new Peterson(turn: 1);
            static readonly MeterLane[] Lanes = { MeterLane.OpenWide, MeterLane.Shut };

            static long Run()
            {
                Meter.Step(dose: -2, lane: Lanes);
                var passed = Lock.TryAsk(i: 0) && Lock.TryYield(0) && Lock.TryEnter(0) && Lock.Inside[0] && Lock.TryLeave(0);
                return passed && !Lock.IsStuck && Meter.Seen[0][1] ? Meter.Total : 0;
            }
            """);
        Assert.AreEqual(-6, run());
        var before = GC.GetAllocatedBytesForCurrentThread();
        var total = run();
        Assert.AreEqual((0, -12), (GC.GetAllocatedBytesForCurrentThread() - before, total));
    }

    [TestMethod]
    public void The_recorder_pairs_each_state_with_the_inputs_given_in_it()
    {
        var spec = Work.Project("meter", MeterSpec, MeterModel);
        var log = Driver<Func<string>>([Generate(spec)], """
            static string Run()
            {
                var (meter, text) = (new Meter(), new System.IO.StringWriter { NewLine = "\n" });
                using (var recorder = new MeterRecorder(text, meter.Observe()))
                {
                    foreach (var dose in new[] { -1, 4 })
                    {
                        var (before, lanes) = (meter.Observe(), new[] { MeterLane.OpenWide, MeterLane.OpenWide });
                        try { meter.Step(6, lanes); } catch (System.ArgumentOutOfRangeException) { }
                        try { meter.Step(dose, new MeterLane[1]); } catch (System.ArgumentException) { }
                        try { meter.Step(dose, new[] { lanes[0], (MeterLane)2 }); } catch (System.ArgumentOutOfRangeException) { }
                        text.Write(new System.Collections.Generic.HashSet<object> { before }.Add(meter.Observe()) ? "moved" : "");
                        meter.Step(dose, lanes);
                        text.Write(before.Equals(meter.Observe()) ? "stayed" : "");
                        recorder.Record(dose, lanes, meter.Observe());
                    }
                }

                return text.ToString();
            }
            """)();
        Assert.AreEqual(
            """
            dose,lane[0],lane[1],total,seen[0][0],seen[0][1],seen[1][0],seen[1][1]
            -1,open_wide,open_wide,0,false,false,false,false
            4,open_wide,open_wide,-3,false,true,false,false
            ,,,9,false,true,false,true

            """.ReplaceLineEndings("\n"),
            log);
        Work.Write("bench.csv", log);
        Assert.HasCount(3, Loader.LoadStatement(spec).Statement.Runs.Single().Rows);
    }

    [TestMethod]
    public void The_log_of_the_sample_is_a_run_of_its_model_and_that_of_a_product_with_another_timing_is_not()
    {
        var spec = Repo.PathOf("samples/burner/Vendor/burner.zkmc.yaml");
        Ran Check(params string[] flags) => Work.Run("check", spec, "--run", Work.Write("bench.csv", Driver<Func<string>>(
            [Generate(spec, flags)],
            """
            static string Run()
            {
                var (burner, text) = (new Burner(), new System.IO.StringWriter());
                using (var log = new BurnerRecorder(text, burner.Observe()))
                {
                    for (var step = 0; step < 60; step++)
                    {
                        var (demand, flame) = (step < 40, burner.Gas != BurnerGas.Off);
                        burner.Step(demand, flame, reset: false);
                        log.Record(demand, flame, reset: false, after: burner.Observe());
                    }
                }

                return text.ToString();
            }
            """)()));
        Check().Exits(0);
        Check("--const", "purgeTime=11").Exits(1, "bench.csv(15,1): error ZKMC2017");
    }

    [TestMethod]
    public void Types_need_no_model_and_stand_beside_the_library_and_no_documentation_is_secret()
    {
        var spec = Work.Project("meter", MeterSpec, MeterModel);
        var machine = Generate(spec, "--const", "secretGain=1234");
        Assert.Contains("1234", Generate(Work.Project(), "--class", "Clock"));
        Assert.DoesNotMatchRegex(new Regex("///.*(hidden|Hidden|1234|line)"), machine + Generate(Work.Project()));

        File.Delete(Work["meter.gc"]);
        var types = Generate(spec, "--kind", "types");
        const string User = "static class User { static object Lane => (Generated.Types.MeterLane)default(Generated.Machines.MeterLane); }";
        var library = Compiler.Build([machine], LanguageVersion.Latest);
        var other = Compiler.Build([Generate(spec, "--kind", "types", "--namespace", "Other")], LanguageVersion.Latest, library);
        Compiler.Build([types, User], LanguageVersion.Latest, library, other);
    }

    [TestMethod]
    public void What_cannot_be_generated_is_refused_and_no_file_of_the_user_is_replaced()
    {
        Ran Run(string spec, params string[] flags) => Work.Run(["generate", spec, "-o", Work["out/a.cs"], .. flags]);
        const string Spec = "observe:\n  x: int\nproperties:\n  any: G x >= 0\n";
        Run(Work.Project(), "--kind", "both").Exits(2, "--kind takes machine or types");
        Run(Work.Project(), "--namespace", "a;b").Exits(2, "ZKMC4101");
        Run(Work.Project(), "--class", "A{}").Exits(2, "ZKMC4101");
        Run(Work.Project(), "--class", "Observe").Exits(2, "ZKMC4101");
        Run(Work.Project("wide", Spec, "init: x == 0\ntype y: -1..2**63")).Exits(2, "wide.gc(2,6): error ZKMC4102");
        Run(Work.Project("far", Spec, "init: x == 2**63")).Exits(2, "far.gc(1,1): error ZKMC4102");
        Run(Work.Project("huge", Spec, "[] true -> x = (x * 2**4000) * (x * 2**4000)")).Exits(2, "huge.gc(1,1): error ZKMC4102");
        Run(Work.Project("many", Spec, "type a[1001]: bool\n[] true -> x = 0; for j in 0..1000 { a[j] = any }"))
            .Exits(2, "1,000 parameters");
        Run(Work.Project("none", Spec, "init: x > 0 && x < 0")).Exits(2, "no initial state");
        Run(Work.Project("two", Spec + "deterministic: true", "init: x == 0\n[] true -> x = 1\n[] true -> x = 2"))
            .Exits(2, "enabled at once");
        Assert.IsEmpty(Work.Files("out"));

        Assert.AreEqual(Work["out/a.cs"], (string)Run(Work.Project(), "--json").Exits(0).Json["files"][0]);
        Assert.Contains("as secret as the model", Run(Work.Project(), "--class", "Again").Exits(0).Output);
        Work.Write("out/a.cs", "class Mine { }");
        Run(Work.Project()).Exits(2, "ZKMC4004");
        Work.Run("generate", Work.Project(), "--kind", "types", "-o", Work["timer.gc"]).Exits(2, "ZKMC4004");
        Assert.AreEqual("class Mine { }", File.ReadAllText(Work["out/a.cs"]));
    }

    /// <summary>The method <c>Run</c> of a class with these members.</summary>
    private static T Driver<T>(string[] sources, string members)
        where T : Delegate =>
        Compiler.Load([.. sources, $"namespace Generated.Machines {{ static class Driver {{ {members} }} }}"])
            .GetType("Generated.Machines.Driver").GetMethod("Run", BindingFlags.Static | BindingFlags.NonPublic)
            .CreateDelegate<T>();

    private string Generate(string spec, params string[] flags)
    {
        Work.Run(["generate", spec, "-o", Work["generated.cs"], .. flags]).Exits(0);
        return File.ReadAllText(Work["generated.cs"]);
    }
}
