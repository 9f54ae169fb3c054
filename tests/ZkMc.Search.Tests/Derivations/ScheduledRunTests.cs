using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Derivations;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Tests.Derivations;

[TestClass]
public sealed class ScheduledRunTests
{
    private const string Waits = "init: t == 0 && !done\n[] t < 10**9 -> t = t + 1\nfair { [] !done -> done = true }";
    private const string Timer = "init: t == 0\nfair { [] t < 10**9 -> t = t + 1 }\nfair { [] t == 10**9 -> t = 0 }";
    private const string Counters = "init: m == 0 && n == 0\nfair { [] true -> m = m + 1 }\nfair { [] m > 5 -> n = n + 2 }";
    private const string Served = "init: x == 0\nfair { [] go -> x = 1 }\n[] go -> x = 2";

    [TestMethod]
    [DataRow("t: 0..10**9, done: bool", Waits, "F (t == 10**9 && !done)", DisplayName = "a group that waits a billion steps")]
    [DataRow("t: 0..10**9, done: bool", Waits, "F (t == 999 && !done) && G F done", DisplayName = "stuttering")]
    [DataRow("t: 0..10**9", Timer, "G F t == 77777 && G F t == 5", DisplayName = "a timer in a loop")]
    [DataRow("m: int, n: int", Counters, "G n >= 0 && F G n > 1000", DisplayName = "a drift")]
    [DataRow("x: 0..2", Served, "G x != 1 && G F (go && X go)", "inputs: { go: bool }", DisplayName = "a group served by idle steps")]
    public void A_fair_run_gets_a_derivation_about_the_scheduled_machine(string observe, string model, string formula, string more = "") =>
        Assert.IsLessThanOrEqualTo(1 << 16, Scheduled(Witnessed.Of(observe, model, formula, more)).Accepted().Derivation);

    [TestMethod]
    public void The_runs_found_in_random_protocols_get_a_derivation()
    {
        var lassos = 0;
        for (var seed = 0; seed < 6; seed++)
        {
            var protocol = new RandomProtocol(seed, properties: 2);
            var loaded = Loader.FromText(protocol.Spec(), protocol.Model(withFairness: true));
            foreach (var property in loaded.Statement.Properties)
            {
                if (new Case(loaded.Model, property).Find() is CounterexampleResult.Violated(var trace))
                {
                    Scheduled(new Witnessed(Certified.ByTypes(loaded), [(property.Automaton, trace)])).Accepted(protocol.ToString());
                    lassos += trace.Loop.IsEmpty ? 0 : 1;
                }
            }
        }

        Assert.IsGreaterThan(2, lassos);
    }

    [TestMethod]
    public void Random_nests_of_repeats_lift_to_runs_of_the_scheduled_model()
    {
        const string Commands = "for g in 0..2 { fair { [] true -> x = x + g } }\n[] true -> x = x - 1\nfair { [] false -> skip }";
        var model = Case.Load("x: int", $"init: x == 0\n{Commands}", "true").Model;
        var scheduled = new Case(Scheduler.Expand(model), Property.Never("any", null, "", Condition.True));
        var moves = model.Commands[..4].Select((command, c) => new Move(command, [c < 3 ? c : -1])).ToList();
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var loop = Segments(depth: 2).AddRange(moves.OrderBy(_ => random.Next()));
            var trace = new Trace(model.Variables, [0], Segments(depth: 3), seed % 4 == 0 ? [] : loop);
            var lifted = ScheduledRun.Of(scheduled.Model, trace, Limits.Budget(null, "", default), default);
            scheduled.ReplayStepByStep(lifted);
            Assert.IsTrue(lifted.Drift().All(drift => drift.Variable.Name == "x"));
            var own = trace with { Prefix = [.. trace.Prefix, .. Enumerable.Repeat(trace.Loop, 8).SelectMany(round => round)], Loop = [] };
            Assert.IsTrue(lifted.Moves().Zip(own.Moves()).All(pair => ReferenceEquals(pair.First.Command.Source, pair.Second.Command)));
            Assert.IsTrue(!trace.Loop.IsEmpty || lifted.Length == trace.Length);

            ImmutableArray<Segment> Segments(int depth) => [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Segment(depth))];

            Segment Segment(int depth) =>
                depth > 0 && random.Next(2) == 0 ? new Repeat(Segments(depth - 1), random.Next(1, 8)) : moves[random.Next(moves.Count)];
        }
    }

    private static Witnessed Scheduled(Witnessed run)
    {
        var model = Scheduler.Expand(run.All.Model);
        return run with { All = run.All with { Model = model, Safe = Condition.Of(Variable.Box(model.Variables)) } };
    }
}
