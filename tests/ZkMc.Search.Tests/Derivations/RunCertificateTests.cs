using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Derivations;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Tests.Derivations;

[TestClass]
public sealed class RunCertificateTests
{
    private const string Ring = "init: x == 0\n[] x < 5 -> x = x + 1\n[] x == 5 -> x = 0\n[] x == 2 -> skip";
    private const string Timer = "init: t == 0\n[] t < 10**9 -> t = t + 1\n[] t == 10**9 -> t = 0";
    private const string Clock = "init: s == 0 && m == 0\n[] s < 59 -> s = s + 1\n[] s == 59 && m < 99 -> s = 0; m = m + 1";

    [TestMethod]
    [DataRow("x: 0..5", Ring, "G F x == 5", DisplayName = "a lasso")]
    [DataRow("x: 0..5", Ring, "F G x == 2", DisplayName = "a lasso with a stem")]
    [DataRow("x: 0..5", Ring, "G F x == 1 && G F x == 4 && G F (x == 2 && X x == 2)", DisplayName = "a state met twice")]
    [DataRow("x: 0..5", Ring, "F x == 4", DisplayName = "a bad prefix")]
    [DataRow("x: 0..5", Ring, "x == 0", DisplayName = "a bad prefix of no steps")]
    [DataRow("x: 0..5", Ring, "true", DisplayName = "any run")]
    [DataRow("x: 0..3", "init: x == 0\n[] x < 3 -> x = x + 1", "F G x == 3", DisplayName = "stuttering")]
    [DataRow("x: 0..3", "init: x == 1", "X X X x == 1", DisplayName = "no commands")]
    [DataRow("x: 0..9, y: 0..9", "init: x + y == 9\n[] x > 0 -> x = any 0..x - 1", "y == 2 && X x == 3", DisplayName = "choices")]
    [DataRow("t: 0..10**9", Timer, "F t == 10**9", DisplayName = "a timer")]
    [DataRow("t: 0..10**9", Timer, "G F t == 77777 && G F t == 5", DisplayName = "a timer in a loop")]
    [DataRow("t: 0..2**80", "init: t == 2**80\n[] t >= 7 -> t = t - 7", "F G t < 7", DisplayName = "a wide stride")]
    [DataRow("s: 0..59, m: 0..99", Clock, "F (m == 99 && s == 30)", DisplayName = "nested repeats")]
    [DataRow("x: 0..9999", "init: x == 0\n[] x % 50 < 49 -> x = x + 1\n[] x % 50 == 49 && x < 9999 -> x = x + 1", "F x == 9999")]
    [DataRow("n: int", "init: n == 0\n[] true -> n = n + 3", "G n >= 0 && F G n > 1000", DisplayName = "a drift")]
    [DataRow("n: int, r: 0..2", "init: n == 0 && r == 0\nfor k in 0..2 { [] true -> r = k; n = n - 1 }", "G n < 1 && G F r == 1 && G F r == 2")]
    [DataRow("i: 1..3, x: 0..3", "init: x == 0 && i == i\n[] x == 0 && i > 1 -> x = i", "i == 1 && F x == 3", DisplayName = "an input")]
    [DataRow("i: 1..3, x: 0..3", "init: x == 0 && i == i\n[] x == 0 && i > 1 -> x = i", "G F (x == 2 && i == 1) && G F i == 3")]
    [DataRow("i: 0..999, x: 0..999", "init: x == 0 && i == i\n[] i == x + 1 -> x = i", "F x == 50", DisplayName = "an input that rises")]
    public void A_run_of_a_small_model_fits_the_least_shape(string observe, string model, string formula)
    {
        var run = Witnessed.Of(observe, model, formula);
        var (certificate, derivation) = run.Accepted();
        Console.WriteLine($"ROWS {formula}: cases {run.Cases().Count} cert {certificate} der {derivation} size {Segment.SizeOf(run.Trace.Prefix)}+{Segment.SizeOf(run.Trace.Loop)}");
        Assert.IsLessThanOrEqualTo(1 << 10, certificate);
        Assert.IsLessThanOrEqualTo(1 << 14, derivation);
    }

    [TestMethod]
    public void Random_runs_get_a_derivation_beside_the_properties_that_hold()
    {
        var (lassos, prefixes) = (0, 0);
        for (var seed = 0; seed < 60; seed++)
        {
            var random = RandomModel.Generate(seed, new() { NonLinear = seed % 2 == 0, IgnoredDeadlocks = false });
            var loaded = Loader.FromText(random.Spec, random.Model);
            var found = loaded.Statement.Properties
                .Select(p => (p.Automaton, (new Case(loaded.Model, p).Find() as CounterexampleResult.Violated)?.Trace));
            var run = new Witnessed(Certified.Of(loaded), [.. found.Where(pair => pair.Trace is not null)]);
            Console.WriteLine($"RAND {run.Accepted(random.ToString())} {run.Cases().Count} {run.Runs.Length}");
            lassos += run.Runs.Count(r => !r.Trace.Loop.IsEmpty);
            prefixes += run.Runs.Count(r => r.Trace.Loop.IsEmpty);
        }

        Assert.IsGreaterThan(30, lassos);
        Assert.IsGreaterThan(15, prefixes);
    }
}
