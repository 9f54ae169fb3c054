using System.Runtime.InteropServices;
using ZkMc.Logic;

namespace ZkMc.Search.Tests;

[TestClass]
public sealed class Z3SessionTests
{
    private const long Plenty = 10_000_000;

    /// <summary>Fourteen pigeons in thirteen holes, which takes Z3 hours.</summary>
    private static string Pigeons => new SmtPrinter("p").Declare(14)
        + string.Concat(Enumerable.Range(0, 14).Select(i => $"(assert (<= 1 p{i} 13))"))
        + $"(assert (distinct {string.Join(' ', Enumerable.Range(0, 14).Select(i => $"p{i}"))}))";

    internal static Z3Session Open(CancellationToken cancellation = default)
    {
        Prerequisite.Tool("Z3", Z3Library.IsAvailable);
        return Z3Session.TryOpen(cancellation)!;
    }

    [TestMethod]
    public void Big_and_negative_values_come_back_exactly()
    {
        using var z3 = Open();
        var big = BigInteger.Pow(10, 40);
        z3.Run($"(declare-const x Int)(assert (= (+ x {big}) 1))");
        Assert.AreEqual(SmtAnswer.Sat, z3.Check(Plenty));
        CollectionAssert.AreEqual(new[] { 1 - big, big - 1 }, z3.Values(["x", "(- x)"]));
        z3.Run("(assert (> x 0))");
        Assert.AreEqual(SmtAnswer.Unsat, z3.Check(Plenty));
    }

    [TestMethod]
    public void An_error_is_an_exception()
    {
        using var z3 = Open();
        Assert.Contains("missing", Assert.ThrowsExactly<SmtException>(() => z3.Run("(assert missing)")).Message);
    }

    [TestMethod]
    public void The_work_limit_stops_a_hard_query_at_the_same_point_each_time()
    {
        static long Work()
        {
            using var z3 = Open();
            z3.Run(Pigeons);
            Assert.AreEqual(SmtAnswer.Unknown, z3.Check(50_000));
            return z3.WorkDone;
        }

        var work = Work();
        Assert.IsGreaterThanOrEqualTo(50_000, work);
        Assert.AreEqual(work, Work());
    }

    [TestMethod]
    public void Cancelling_interrupts_a_hard_query()
    {
        using var source = new CancellationTokenSource();
        using var z3 = Open(source.Token);
        z3.Run(Pigeons);
        source.CancelAfter(30);
        Assert.Throws<OperationCanceledException>(() => z3.Check(int.MaxValue));
    }

    [TestMethod]
    public void Horn_clauses_get_an_invariant()
    {
        using var z3 = Open();
        z3.Run("""
            (set-logic HORN)(declare-fun inv (Int) Bool)(assert (inv 0))
            (assert (forall ((x Int)) (=> (and (inv x) (< x 9)) (inv (+ x 1)))))
            (assert (forall ((x Int)) (=> (and (inv x) (> x 9)) false)))
            """);
        Assert.AreEqual(SmtAnswer.Sat, z3.Check(Plenty));
        Assert.AreEqual("inv", z3.Ask("(get-model)").Items.Single(item => item.Head == "define-fun")[1].Atom);
    }

    [TestMethod]
    public void Division_means_the_same_to_Z3_for_every_sign()
    {
        using var z3 = Open();
        Assert.AreEqual(SmtAnswer.Sat, z3.Check(Plenty));
        Expr[] expressions =
            [Expr.Divide(Expr.Variable(0), Expr.Variable(1), null), Expr.Remainder(Expr.Variable(0), Expr.Variable(1), null)];
        foreach (var state in from a in Enumerable.Range(-4, 9) from b in Enumerable.Range(-3, 7) select new BigInteger[] { a, b })
        {
            var printer = new SmtPrinter(column => SmtPrinter.Number(state[column]));
            CollectionAssert.AreEqual(
                Array.ConvertAll(expressions, e => e.Evaluate(state)), z3.Values(Array.ConvertAll(expressions, printer.Show)));
        }
    }

    [TestMethod]
    [DataRow("off", "is 'off'")]
    [DataRow("no-such-library.so", "does not load")]
    public void The_setting_can_leave_Z3_out_and_the_hint_says_so(string setting, string hint)
    {
        Assert.AreEqual(0, Z3Library.Open(setting));
        Assert.Contains(hint, Z3Library.HintFor(setting, OSPlatform.Linux));
    }

    [TestMethod]
    [DataRow(null)]
    [DataRow("libz3.dll")]
    public void The_hint_names_the_runtime_on_Windows_and_the_program_everywhere(string setting)
    {
        Assert.Contains("C++ runtime", Z3Library.HintFor(setting, OSPlatform.Windows));
        Assert.DoesNotContain("C++", Z3Library.HintFor(setting, OSPlatform.Linux));
        foreach (var platform in new[] { OSPlatform.Windows, OSPlatform.OSX, OSPlatform.Linux })
        {
            Assert.Contains("'z3' program", Z3Library.HintFor(setting, platform));
        }
    }

    [TestMethod]
    public void The_reader_takes_quotes_and_comments_and_refuses_unmatched_brackets()
    {
        var read = SExpression.ParseAll("sat ; (\n(|a (b| \"say \"\"x\"\"\" (- 7))");
        Assert.AreEqual("sat", read[0].Atom);
        Assert.AreEqual("a (b", read[1].Head);
        Assert.AreEqual("say \"x\"", read[1][1].Atom);
        Assert.AreEqual(-7, read[1][2].ToInteger());
        foreach (var broken in new[] { "(a", "a)", "\"a" })
        {
            Assert.ThrowsExactly<SmtException>(() => SExpression.ParseAll(broken));
        }
    }
}
