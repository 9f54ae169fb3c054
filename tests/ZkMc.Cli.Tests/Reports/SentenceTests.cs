using ZkMc.Language;
using ZkMc.Reports;

namespace ZkMc.Cli.Tests.Reports;

[TestClass]
public sealed class SentenceTests
{
    [TestMethod]
    [DataRow("G n <= 3", "at every step, n is at most 3")]
    [DataRow("G !(a && b)", "it never happens that a is true and b is true")]
    [DataRow("!F mode == Off", "it never happens that mode is Off")]
    [DataRow("G (mode != Off -> a)", "whenever mode is not Off, a is true")]
    [DataRow("G (a && !b -> n > 1 || mode == On)", "whenever a is true and b is false, n is at least 2 or mode is On")]
    [DataRow("G (a -> F b)", "whenever a is true, sooner or later b is true")]
    [DataRow("G (a -> X !b)", "whenever a is true, at the next step b is false")]
    [DataRow("G (a -> X X X b)", "whenever a is true, 3 steps later b is true")]
    [DataRow("G (a -> G b)", "whenever a is true, from then on, at every step, b is true")]
    [DataRow("G (a -> (b U n == 0))", "whenever a is true, b is true until n is 0, which must happen")]
    [DataRow("!a W (b || n == 1)", "from the start, a is false until (b is true or n is 1), or for ever if that never happens")]
    [DataRow("a R b", "from the start, b is true up to and including the first step at which a is true, or for ever if there is none")]
    [DataRow("G F a", "again and again, for ever, a is true")]
    [DataRow("F G !a", "from some step on, at every step, a is false")]
    [DataRow("F (a && F b)", "sooner or later a is true, and, counting from that step, sooner or later b is true")]
    [DataRow("F (a && X b)", "sooner or later a is true, and at the next step b is true")]
    [DataRow(
        "(G a -> G b) && F n == 1",
        "if, at every step, a is true, then also, at every step, b is true; and in any case, sooner or later n is 1")]
    [DataRow("a", "at the first step, a is true")]
    [DataRow("G F a -> G F b", "if, again and again, for ever, a is true, then also, again and again, for ever, b is true")]
    [DataRow("F a && G b", "sooner or later a is true; and at every step, b is true")]
    [DataRow("G (a && (b || !(n == 1 && a)))", "at every step, a is true and (b is true or (n is not 1 or a is false))")]
    [DataRow("G n * n != 4", "at every step, n * n - 4 is not 0")]
    public void A_common_pattern_is_said_in_English(string formula, string clause)
    {
        Assert.AreEqual($"In every run: {clause}.", Say("properties", formula));
        Assert.AreEqual($"In at least one run: {clause}.", Say("possible", formula));
    }

    [TestMethod]
    [DataRow("(F a) U b")]
    [DataRow("G (F a -> b)")]
    [DataRow("G a || G b")]
    [DataRow("G a <-> F b")]
    [DataRow("G (a -> (F b && F n == 1))")]
    public void What_English_would_leave_in_doubt_gets_no_sentence(string formula) => Assert.IsNull(Say("properties", formula));

    private static string Say(string key, string formula)
    {
        var statement = Loader.FromText(
            $"observe: {{ a: bool, b: bool, n: 0..5, mode: [Off, On] }}\n{key}: {{ p: '{formula}' }}",
            "init: !a && !b && n == 0 && mode == Off").Statement;
        return new Sentences(statement.Observed).Of(statement.Properties[0]);
    }
}
