using ZkMc.Logic;

namespace ZkMc.Search.Tests.Derivations;

/// <summary>Each state that the solver gives is evaluated, and each refutation goes through the kernel.</summary>
[TestClass]
public sealed class SolverTests
{
    private static WorkBudget Budget => new(200_000_000, Diagnostic.Error(LogicCodes.TooMuchWork, null, "The solver does not end."));

    [TestMethod]
    public void The_solver_agrees_with_Z3()
    {
        Prerequisite.Tool("Z3", Z3Library.IsAvailable);
        using var z3 = Z3Session.TryOpen();
        var (printer, answers) = (new SmtPrinter("x"), new List<SmtAnswer>());
        z3.Run(printer.Declare(RandomConditions.Variables.Length));
        for (var seed = 0; seed < 300; seed++)
        {
            var condition = new RandomConditions(new Random(seed)) { Scale = seed % 3 == 0 ? 1L << 40 : 1 }.Next();
            var ours = Refuter.FindState(condition, RandomConditions.Variables, Budget) is null ? SmtAnswer.Unsat : SmtAnswer.Sat;
            z3.Run($"(push) (assert {printer.Show(condition)})");
            answers.Add(z3.Check(50_000));
            z3.Run("(pop)");
            Assert.IsTrue(answers[^1] == ours || answers[^1] == SmtAnswer.Unknown, printer.Show(condition));
        }

        Assert.IsGreaterThan(80, answers.Count(answer => answer == SmtAnswer.Sat));
        Assert.IsGreaterThan(80, answers.Count(answer => answer == SmtAnswer.Unsat));
    }

    [TestMethod]
    public void What_the_polyhedral_check_refutes_by_tightening_the_solver_refutes_too()
    {
        var refuted = 0;
        for (var seed = 0; seed < 3_000; seed++)
        {
            var condition = new RandomConditions(new Random(seed)) { IsPolyhedral = true, Scale = seed % 3 == 0 ? 1L << 40 : 1 }.Next();
            var state = Refuter.FindState(condition, RandomConditions.Variables, Budget);
            if (new Linearizer(RandomConditions.Variables, null).Pieces(condition).Count == 0)
            {
                Assert.IsNull(state);
                refuted++;
            }
        }

        Assert.IsGreaterThan(1_000, refuted);
    }
}
