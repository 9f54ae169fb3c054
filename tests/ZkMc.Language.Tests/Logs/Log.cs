using System.Text;
using ZkMc.Logic;

namespace ZkMc.Language.Tests;

/// <summary>Loads a log beside a fixed spec.</summary>
internal static class Log
{
    public const string Spec = """
        inputs:
          go: bool
        observe:
          light: [Green, Grün, Red, RED]
          n: int
          slot[2]: -5..5
          link[2][2]: bool
          xy: bool
          XY: bool
          größe: 0..1
        properties:
          p: G true

        """;

    public static LoadResult Read(string file, string text) => Read(file, Encoding.UTF8.GetBytes(text));

    public static LoadResult Read(string file, byte[] bytes, string spec = Spec) => Loader.LoadStatement(
        "s.zkmc.yaml", new LoadOptions { Runs = [file], Reader = new MemoryReader().Add("s.zkmc.yaml", spec).Add(file, bytes) });

    /// <summary>"go=1 n=2; n=3", with only the cells that have a value.</summary>
    public static string Values(this LoadResult result) => string.Join("; ", result.Statement.Runs.Single().Rows.Select(row => string.Join(
        ' ', result.Statement.Observed.Zip(row).Where(cell => cell.Second is not null)
            .Select(cell => Text.Invariant($"{cell.First.Name}={cell.Second}")))));

    public static void Refused(this LoadResult result, int code, int line, string cause)
    {
        var error = result.Diagnostics.SingleOrDefault(diagnostic => diagnostic.Severity == Severity.Error);
        Assert.AreEqual((code, line), (error?.Code, error?.At.Line), result.ToString());
        Assert.Contains(cause, error.Message);
    }

    public static string Remarks(this LoadResult result) =>
        string.Join(", ", result.Diagnostics.Select(diagnostic => Text.Invariant($"{diagnostic.Severity} {diagnostic.At.Line}")));
}
