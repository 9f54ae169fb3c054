using ZkMc.Language;
using static System.FormattableString;

namespace ZkMc.Search.Tests.Logs;

/// <summary>Random controllers that wait on two hidden timers, so that their logs have waits to take at once.</summary>
internal static class RandomTimers
{
    private const int Most = 24;

    private const string Spec = "scheme: sealed\ninputs: { go: bool }\nobserve: { mode: 0..2 }\nproperties: { p: G mode < 3 }";

    public static (LoadResult Loaded, string Text) Generate(int seed)
    {
        var random = new Random(seed);
        var commands = Enumerable.Range(0, random.Next(3, 8)).Select(c => c < 3 ? Counting(c) : Switching());
        var text = string.Join('\n', [
            Invariant($"type s: 0..{Most}\ntype t: 0..{Most}\ninit: mode == 0 && s == {Number()}") + Pick("", " && t == 0", " && t >= s"),
            .. commands.Select(command => seed % 5 == 0 && random.Next(2) == 0 ? $"fair {{ {command} }}" : command)]);
        return (Loader.FromText(Spec, text), text);

        int Number() => random.Next(Most + 1);

        string Pick(params string[] options) => options[random.Next(options.Length)];

        string Test() => Pick(
            "go", "!go", "true", "s == 0", Invariant($"t == {Most}"), Invariant($"s > {Number()}"), Invariant($"t == {Number()}"), "s == t",
            Invariant($"s + t < {Number()}"), Invariant($"t % {random.Next(2, 6)} == 1"), Invariant($"s * t > {Number()}"));

        string Counting(int mode) => Invariant($"[] mode == {mode} && {Pick("true", "true", Test())} && ") + Pick(
            "s > 0 -> s = s - 1",
            Invariant($"t < {Most} -> t = t + 1"),
            Invariant($"s > 0 && t < {Most} -> s = s - 1; t = t + 1"),
            Invariant($"t < {Most - 1} -> t = t + 2; s = min(s + 1, {Most})"),
            Invariant($"s < {Most} -> t = (t + 1) % 4; s = s + t / 3 % 2"),
            Invariant($"true -> t = (t + 1) % {Most + 1}"));

        string Switching() => Invariant($"[] mode == {random.Next(3)} && {Test()} && {Test()} -> mode = {random.Next(3)}") + Pick(
            "", "; t = 0", Invariant($"; s = {Number()}"), Invariant($"; s = any 3..{Most}"), "; s = t; t = s", "; t = any 0..s",
            "; s = t / 2");
    }
}
