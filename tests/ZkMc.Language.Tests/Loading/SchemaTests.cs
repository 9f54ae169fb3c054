using System.Text.Json;
using Json.Schema;
using YamlDotNet.Serialization;

namespace ZkMc.Language.Tests;

[TestClass]
public sealed class SchemaTests
{
    private const string Observe = "observe: { a: bool }\n";

    private static readonly JsonSchema Schema = JsonSchema.FromText(File.ReadAllText(Repo.PathOf("build/schema/zkmc.schema.json")));

    [TestMethod]
    [DataRow("properties: { p: true }")]
    [DataRow("observe: { \"größe[2]\": -1..3, s: [Idle, Busy], _n1: int }")]
    [DataRow(Observe + "name: v1.2 <b>\nmodel: ../m.gc\nsetup: s.zksetup\ndeadlock: ignore\nscheme: folding")]
    [DataRow(Observe + "constants: { n: 3, m: 2 * n }\nshape: { commands: 32, rows: m, hidden: 0, bits: 64 }")]
    [DataRow(Observe + "define: { d: \"!a\" }\nassume: [G F d]\nproperties: { p: G a, q: { ltl: F a, certificate: q.rank } }")]
    [DataRow(Observe + "assume: G F a\nproperties: { p: { hoa: p.hoa, hint: p.rank }, ranges: { certificate: r.rank } }")]
    [DataRow(Observe + "constants:\ndefine:\nassume:\nproperties:\nshape:")]
    [DataRow("inputs: { \"key[2]\": [Up, Down], n: 0..3 }")]
    [DataRow("possible: { p: true }")]
    [DataRow("observe:\n  link[2][0x3]: bool\ndefine:\n  both(i, j): link[i][j] && link[j][i]\n  row (i): link[i][0]")]
    [DataRow(Observe + "inputs:\npossible:\ndeterministic: false\ndeadlock: stutter")]
    [DataRow(Observe + "deterministic: true\nshape: { rows: 16777216, hidden: 16, choices: 8, rank: 4, machine: 1024, certificate: 1024 }")]
    [DataRow(Observe + "possible: { p: F a }\nscheme: symbolic\ndeadlock: ignore")]
    [DataRow(Observe + "runs: { bench: b.csv, field: { log: f.jsonl, rows: changes } }")]
    public void Schema_and_loader_accept(string spec) => Assert.AreEqual((true, true), (IsValid(spec), Loads(spec)));

    [TestMethod]
    [DataRow("name: only")]
    [DataRow("- a list")]
    [DataRow("observe: { a: boolean }")]
    [DataRow("observe: { a: 5 }")]
    [DataRow("observe: { a: [] }")]
    [DataRow("observe: { a: [P, P] }")]
    [DataRow("observe: { a: [0, 1] }")]
    [DataRow("observe: { G: bool }")]
    [DataRow("observe: { sum: int }")]
    [DataRow("observe: { a-b: int }")]
    [DataRow(Observe + "propertes: { p: G a }")]
    [DataRow(Observe + "name: ../up")]
    [DataRow(Observe + "name: \"..\"")]
    [DataRow(Observe + "model: [m.gc]")]
    [DataRow(Observe + "constants: { 1st: 1 }")]
    [DataRow(Observe + "define: { U: a }")]
    [DataRow(Observe + "define: { U(i): a }")]
    [DataRow(Observe + "define: { f(): a }")]
    [DataRow(Observe + "define: { f(1): a }")]
    [DataRow(Observe + "define: { sum(i): a }")]
    [DataRow(Observe + "define: { bitor(i): a }")]
    [DataRow(Observe + "assume: { fair: G F a }")]
    [DataRow(Observe + "deadlock: error")]
    [DataRow(Observe + "scheme: groth16")]
    [DataRow(Observe + "shape: { rows: -1 }")]
    [DataRow(Observe + "shape: { rows: 1048577 }")]
    [DataRow(Observe + "shape: { columns: 1 }")]
    [DataRow(Observe + "properties: [G a]")]
    [DataRow(Observe + "properties: { a/b: G a }")]
    [DataRow(Observe + "properties: { p: \"\" }")]
    [DataRow(Observe + "properties: { p: { certificate: p.rank } }")]
    [DataRow(Observe + "properties: { p: { ltl: G a, hoa: p.hoa } }")]
    [DataRow(Observe + "properties: { p: { ltl: G a, hint: p.rank, certificate: p.rank } }")]
    [DataRow(Observe + "properties: { ranges: G a }")]
    [DataRow(Observe + "properties: { ranges: { ltl: G a } }")]
    [DataRow("inputs: { G: bool }")]
    [DataRow("inputs: { a: 5 }")]
    [DataRow(Observe + "possible: { ranges: F a }")]
    [DataRow(Observe + "possible: { p: { ltl: F a } }")]
    [DataRow(Observe + "possible: { p: F a }\ndeadlock: ignore")]
    [DataRow(Observe + "deterministic: true\ndeadlock: ignore")]
    [DataRow(Observe + "deterministic: maybe")]
    [DataRow(Observe + "scheme: sealed\ndeadlock: ignore")]
    [DataRow(Observe + "scheme: sealed\nshape: { rows: 16777217 }")]
    [DataRow(Observe + "scheme: sealed\nshape: { hidden: 16385 }")]
    [DataRow(Observe + "scheme: sealed\nshape: { choices: 4097 }")]
    [DataRow(Observe + "scheme: sealed\nshape: { rank: 257 }")]
    [DataRow(Observe + "scheme: sealed\nshape: { machine: 262145 }")]
    [DataRow(Observe + "scheme: sealed\nshape: { certificate: 4194305 }")]
    [DataRow(Observe + "runs: [b.csv]")]
    [DataRow(Observe + "runs: { ranges: b.csv }")]
    [DataRow(Observe + "runs: { a/b: b.csv }")]
    [DataRow(Observe + "runs: { b: { rows: steps } }")]
    [DataRow(Observe + "runs: { b: { log: b.csv, rows: all } }")]
    [DataRow(Observe + "runs: { b: b.csv }\ndeadlock: ignore")]
    public void Schema_and_loader_reject(string spec) => Assert.AreEqual((false, false), (IsValid(spec), Loads(spec)));

    [TestMethod]
    public void The_schema_accepts_every_spec_of_the_corpus()
    {
        var specs = Directory.GetFiles(Prerequisite.Data("models"), "*.zkmc.yaml");
        Assert.IsNotEmpty(specs);
        Assert.IsEmpty(specs.Where(spec => !IsValid(File.ReadAllText(spec))));
    }

    /// <summary>As an editor would: with YAML's own numbers, booleans and null.</summary>
    private static bool IsValid(string spec)
    {
        var value = new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build().Deserialize<object>(spec);
        return Schema.Evaluate(JsonSerializer.SerializeToElement(value)).IsValid;
    }

    private static bool Loads(string spec) => Loader.LoadStatement("s.zkmc.yaml", new LoadOptions
    {
        SkipsSpecLogs = true,
        Reader = new MemoryReader().Add("s.zkmc.yaml", spec).Add(
            "p.hoa", "HOA: v1 Start: 0 Acceptance: 0 t --BODY-- State: 0 [t] 0 --END--"),
    }).Succeeded;
}
