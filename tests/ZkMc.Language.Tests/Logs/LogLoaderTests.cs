using System.Security.Cryptography;
using ZkMc.Logic;

namespace ZkMc.Language.Tests;

[TestClass]
public sealed class LogLoaderTests
{
    private const string Observe = "observe: { a: bool }\n";
    private const string Rows = "a\n1\n";

    [TestMethod]
    public void The_logs_of_the_spec_come_first_and_then_those_beside_it()
    {
        var loaded = Read("runs:\n  z: a.csv\n  y: { log: a.csv, rows: changes }", new() { Runs = ["b.itf.json"] }).Clean();
        CollectionAssert.AreEqual(
            new (string, RowKind, int?)[] { ("z", RowKind.Steps, 3), ("y", RowKind.Changes, 4), ("b", RowKind.Steps, null) },
            loaded.Statement.Runs.Select(run => (run.Name, run.Kind, run.At?.Line)).ToList());
        Assert.AreEqual(Convert.ToBase64String(SHA256.HashData("a\n1\n"u8)), loaded.Logs[0].Sha256);
        Assert.Contains("b.itf.json", loaded.Files);
        Assert.HasCount(1, loaded.Sources);
    }

    [TestMethod]
    public void The_key_selects_the_sealed_scheme_and_a_log_beside_the_spec_does_not()
    {
        Assert.AreEqual(SchemeKind.Sealed, Read("runs:").Statement.Scheme);
        Assert.AreEqual(SchemeKind.Symbolic, Read("runs: { r: a.csv }\nscheme: symbolic").Statement.Scheme);
        Assert.AreEqual(SchemeKind.Symbolic, Read("", new() { Runs = ["a.csv"] }).Statement.Scheme);
    }

    [TestMethod]
    public void A_log_that_is_skipped_need_not_exist_but_counts_among_the_files()
    {
        Read("runs: { r: later.csv }").Refused(LanguageCodes.UnreadableFile, 2, "later.csv");
        var loaded = Read("runs: { r: later.csv }", new() { SkipsSpecLogs = true }).Clean();
        Assert.IsEmpty(loaded.Statement.Runs);
        Assert.Contains("later.csv", loaded.Files);
    }

    [TestMethod]
    [DataRow("properties: { r: G a }\nruns: { r: a.csv }", "", 3, "the property at line 2")]
    [DataRow("possible: { r: F a }\nruns: { r: a.csv }", "", 3, "the formula at line 2")]
    [DataRow("assume: G F a\nruns: { assumptions: a.csv }", "", 3, "built-in")]
    [DataRow("runs: { a: a.csv }", "a.csv", 0, "the log at line 2")]
    [DataRow("", "a.csv other/a.jsonl", 0, "the log 'a.csv'")]
    [DataRow("", "ranges.csv", 0, "built-in")]
    public void Names_are_unique(string spec, string runs, int line, string rival) =>
        Read(spec, new() { Runs = runs.Split(' ', StringSplitOptions.RemoveEmptyEntries) }).Refused(LanguageCodes.BadName, line, rival);

    [TestMethod]
    public void Too_many_rows_are_refused_at_the_first_that_is_too_many()
    {
        var text = "a\n" + string.Concat(Enumerable.Repeat("1\n", LogLimits.Rows + 5));
        Log.Read("a.csv", text.Select(c => (byte)c).ToArray(), Observe)
            .Refused(LanguageCodes.PastLimit, LogLimits.Rows + 2, "2,000,000 rows");
    }

    [TestMethod]
    public void Cells_and_bytes_count_for_all_logs_together()
    {
        var limits = new LogLimits();
        limits.CountRow(LogLimits.Cells, "a.csv", 2);
        Assert.Contains("cells", Assert.Throws<InputException>(() => limits.CountRow(1, "b.csv", 2)).Message);
        limits.CountBytes(LogLimits.Bytes, "a.csv");
        Assert.Contains("bytes", Assert.Throws<InputException>(() => limits.CountBytes(1, "b.csv")).Message);
    }

    [TestMethod]
    public void Too_wide_a_log_and_too_long_a_number_are_refused()
    {
        Log.Read("a.csv", $"n{new string(',', LogLimits.Columns)}x\n1").Refused(LanguageCodes.PastLimit, 1, "columns");
        Log.Read("a.csv", new string('n', LogLimits.LineBytes + 1)).Refused(LanguageCodes.PastLimit, 1, "too long");
        Log.Read("a.csv", $"n\n{new string('9', 1300)}").Refused(LogCodes.BadValue, 2, "4,096 bits");
        Log.Read("a.csv", $"n\n{new string('9', 1_000_000)}").Refused(LogCodes.BadValue, 2, "4,096 bits");
    }

    private static LoadResult Read(string spec, LoadOptions options = null) => Loader.LoadStatement("s.zkmc.yaml", (options ?? new()) with
    {
        Reader = new MemoryReader().Add("s.zkmc.yaml", Observe + spec).Add("a.csv", Rows).Add("b.itf.json", """{"states":[{"a":true}]}"""),
    });
}
