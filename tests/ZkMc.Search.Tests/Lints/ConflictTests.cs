using ZkMc.Language;
using ZkMc.Logic;

namespace ZkMc.Search.Tests;

[TestClass]
public sealed class ConflictTests
{
    [TestMethod]
    [DataRow("[a] s == 0 -> s = 1 [b] s == 1 -> s = 0 [c] s > 1 -> s = 0", "")]
    [DataRow("[a] go -> s = 1 [b] !go -> s = 2", "")]
    [DataRow("[a] s != 3 -> s = 3 [b] s == 3 -> s = 0", "")]
    [DataRow("[a] x < y -> s = 1 [b] x >= y -> s = 2", "")]
    [DataRow("[a] x < y && y < z -> s = 1 [b] z < x -> s = 2", "")]
    [DataRow("[a] x % 3 == 0 -> s = 1 [b] x % 3 == 1 -> s = 2", "")]
    [DataRow("[a] go || s == 1 -> s = 1 [b] !go && s != 1 -> s = 2", "")]
    [DataRow("[a] go -> s = 1; x = y [b] s < 5 -> x = y; s = 1", "")]
    [DataRow("[a] s <= 1 -> s = 1 [b] s >= 1 -> skip", "")]
    [DataRow("[a] s <= 2 -> s = 1 [b] s >= 2 -> skip", "ab")]
    [DataRow("[a] s > 5 -> x = 1 [b] go -> y = 1 [c] s < 5 -> x = 2", "ab bc")]
    [DataRow("[a] x * y > 1000000 -> s = 1 [b] x * z > 1000000 -> s = 2", "ab")]
    [DataRow("", "")]
    public void Only_commands_that_may_run_together_with_different_effects_conflict(string commands, string expected) => Assert.AreEqual(
        expected,
        string.Join(' ', Conflicts.Find(Load(commands)).Select(c => c.First.Label + c.Second.Label).Order(StringComparer.Ordinal)));

    [TestMethod]
    [DataRow("for k in 0..999 { [] s == k && go -> s = (k + 1) % 1000 [] s == k && !go -> s = 0 }")]
    [DataRow("for k in 0..999 { [] x - y == k -> s = k }")]
    [DataRow("for k in 0..31 { for j in 0..31 { [] s == k && x >= 4 * j && x < 4 * j + 4 -> s = j } }")]
    public void A_large_controller_has_no_pair_to_examine(string commands)
    {
        var model = Load(commands);
        var guards = model.WrittenCommands().Select(command => command.Guard).ToArray();
        Assert.IsEmpty(new Lints.GuardOverlaps(guards, Counterexamples.ValueRange.Box(model.Variables), default).Pairs());
        Assert.IsEmpty(Conflicts.Find(model));
    }

    [TestMethod]
    public void The_conflicts_of_random_models_hold_exactly_where_two_commands_disagree()
    {
        var conflicts = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var reference = new ReactiveModel(seed, hasAny: false);
            var found = Conflicts.Find(reference.Load("deterministic: true").Model).ToList();
            var expected =
                from second in Enumerable.Range(0, reference.Commands)
                from first in Enumerable.Range(0, second)
                from state in ReactiveModel.States
                where reference.IsEnabled(first, state) && reference.IsEnabled(second, state)
                    && !ReactiveModel.States.Exists(to => reference.Permits(first, state, to) && reference.Permits(second, state, to))
                select (first, second, state);
            var actual =
                from conflict in found
                from state in ReactiveModel.States
                where conflict.When.Holds(ReactiveModel.Exact(state))
                select (conflict.First.At.Line - 3, conflict.Second.At.Line - 3, state);
            CollectionAssert.AreEquivalent(expected.ToList(), actual.ToList(), reference.ToString());
            Assert.AreEqual(expected.DistinctBy(entry => (entry.first, entry.second)).Count(), found.Count, reference.ToString());
            conflicts += found.Count;
        }

        Assert.IsGreaterThan(100, conflicts);
    }

    private static Model Load(string commands) => Loader.FromText(
        "inputs: { go: bool }\ndeterministic: true\nproperties: { p: G true }",
        $"type s: 0..999 type x: int type y: int type z: int\n{commands}").Model;
}
