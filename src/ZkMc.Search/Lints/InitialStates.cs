using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Lints;

/// <summary>Decides whether a model can start. The first and cheapest method answers for nearly every model.</summary>
internal static class InitialStates
{
    private const long Allowance = 20_000;
    private const long LargeAllowance = 2_000_000;
    private const long Z3Allowance = 5_000_000;

    /// <summary>Null if there is an initial state.</summary>
    public static Diagnostic? Check(Model model, CancellationToken cancellation)
    {
        var exists = Solve(model, Allowance + (16L * model.Init.Size), cancellation)
            ?? (Overapproximation.HasNoRationalPoint(model, model.Init, Overapproximation.NewBudget(cancellation)) ? false : (bool?)null)
            ?? Solve(model, LargeAllowance, cancellation)
            ?? AskZ3(model, cancellation);
        return exists switch
        {
            true => null,
            false => None(model),
            null => Diagnostic.Warning(
                LintCodes.InitialStateUnknown,
                model.InitPlace,
                "No initial state was found. If there is none, any property would hold."
                + (Z3Library.IsAvailable ? "" : $" {Z3Library.InstallHint}")),
        };
    }

    public static Diagnostic None(Model model) => Diagnostic.Error(
        LintCodes.NoInitialState, model.InitPlace, "The model has no initial state: nothing within the declared ranges meets 'init'.");

    private static bool? Solve(Model model, long allowance, CancellationToken cancellation)
    {
        var effort = new Effort(allowance, cancellation);
        return BoxSolver.FindState(model.Init, ValueRange.Box(model.Variables), effort) is not null ? true : effort.IsSpent ? null : false;
    }

    private static bool? AskZ3(Model model, CancellationToken cancellation)
    {
        try
        {
            using var z3 = Z3Session.TryOpen(cancellation);
            var state = new SmtPrinter("x");
            z3?.Run(state.Declare(model.Variables.Length));
            z3?.Run($"(assert {state.Show(model.Init)})(assert {state.Show(Variable.Box(model.Variables))})");
            return z3?.Check(Z3Allowance) is { } answer and not SmtAnswer.Unknown ? answer == SmtAnswer.Sat : null;
        }
        catch (SmtException)
        {
            return null;
        }
    }
}
