using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Lints;

/// <summary>What can be ruled out in a model too large to visit, from one box around its reachable states in range.</summary>
internal sealed class Overapproximation
{
    private const long Allowance = 200_000;
    private const long SimplexAllowance = 300_000;

    /// <summary>A range that has grown this often goes straight to its type's bound.</summary>
    private const int GrowthsBeforeWidening = 3;

    private readonly Model model;
    private readonly ValueRange[] types;
    private readonly ValueRange[] reachable;
    private readonly Effort effort;
    private readonly WorkBudget budget;

    /// <summary>The model must have an initial state.</summary>
    public Overapproximation(Model model, CancellationToken cancellation)
    {
        (this.model, types) = (model, ValueRange.Box(model.Variables));
        (effort, budget) = (new Effort(Allowance, cancellation), NewBudget(cancellation));
        ValueRange[] initial = [.. types];
        RangeAnalysis.Narrow(model.Init, initial);

        // One more step from the start takes back what widening gave away beyond the guards.
        var widened = Widen(initial);
        reachable = widened is null ? types : JoinSuccessors(widened, initial);
    }

    public static WorkBudget NewBudget(CancellationToken cancellation) =>
        new(SimplexAllowance, Diagnostic.Error(LogicCodes.TooMuchWork, null, "A warning takes too much work to decide."), cancellation);

    /// <summary>False also if the condition is not linear, or the budget is spent.</summary>
    public static bool HasNoRationalPoint(Model model, Condition condition, WorkBudget budget)
    {
        try
        {
            budget.Spend(20L * (condition.Size + model.Variables.Length));
            return new Linearizer(model.Variables, null, budget).Pieces(condition, Variable.Box(model.Variables)).Count == 0;
        }
        catch (InputException)
        {
            return false;
        }
    }

    public bool MayFire(Command command) => MayHold(command.Enabled());

    public bool MayHold(Condition condition) =>
        RangeAnalysis.Where(condition, reachable) is not null
        && !(FormsIn.Terms(condition).Exists(form => form.Terms.Length > 1) && HasNoRationalPoint(model, condition, budget));

    /// <summary>Whether the automaton accepts nothing once the edges that no reachable state can take are gone.</summary>
    public bool Excludes(Automaton automaton) =>
        LtlTranslator.AcceptsNothing(automaton with { Edges = automaton.Edges.RemoveAll(edge => !MayHold(edge.Guard)) });

    /// <summary>Sets aside the commands that can fire only finitely often among the rest. True if none is left.</summary>
    public bool EveryRunEnds()
    {
        var left = model.Commands.Select(command => Try(command, reachable)).OfType<Firing>().ToList();
        for (var before = -1; left.Count != before && effort.Spend((long)left.Count * (left.Count + types.Length));)
        {
            before = left.Count;
            left = left.FindAll(firing => left.Exists(next => RangeAnalysis.Truth(next.Command.Guard, firing.After) != false));
            for (var v = 0; v < types.Length; v++)
            {
                RemoveDraining(left, v, BigInteger.One);
                RemoveDraining(left, v, BigInteger.MinusOne);
            }
        }

        return left.Count == 0;
    }

    /// <summary>If no command raises sign · variable, those that lower it while it is above some floor must stop.</summary>
    private static void RemoveDraining(List<Firing> left, int variable, BigInteger sign)
    {
        if (left.TrueForAll(firing => (sign * firing.Change(variable)).High <= 0))
        {
            left.RemoveAll(firing => (sign * firing.Change(variable)).High < 0 && (sign * firing.Before[variable]).Low is not null);
        }
    }

    /// <summary>A box that holds the initial one and its own successors; null if the effort is spent first.</summary>
    private ValueRange[]? Widen(ValueRange[] initial)
    {
        var (box, growths) = (initial, new int[initial.Length]);
        while (effort.Spend(model.Commands.Sum(command => (4L * command.Guard.Size) + box.Length)))
        {
            var next = JoinSuccessors(box, box);
            if (next.SequenceEqual(box))
            {
                return box;
            }

            for (var v = 0; v < box.Length; v++)
            {
                if (next[v] != box[v] && ++growths[v] > GrowthsBeforeWidening)
                {
                    next[v] = new(
                        next[v].Low == box[v].Low ? box[v].Low : types[v].Low, next[v].High == box[v].High ? box[v].High : types[v].High);
                }
            }

            box = next;
        }

        return null;
    }

    private ValueRange[] JoinSuccessors(ValueRange[] sources, ValueRange[] start)
    {
        ValueRange[] hull = [.. start];
        foreach (var firing in model.Commands.Select(command => Try(command, sources)).OfType<Firing>())
        {
            // A variable that a command keeps has no value afterwards that it did not have before.
            foreach (var (v, _, _) in firing.Command.Assignments)
            {
                hull[v] = firing.After[v].IsEmpty ? hull[v] : hull[v].Hull(firing.After[v]);
            }
        }

        return hull;
    }

    private Firing? Try(Command command, ValueRange[] sources)
    {
        if (RangeAnalysis.Where(command.Guard, sources) is not { } before)
        {
            return null;
        }

        ValueRange[] after = [.. before];
        foreach (var (v, low, high) in command.Assignments)
        {
            after[v] = RangeAnalysis.Between(low, high, before).Meet(types[v]);
        }

        return new Firing(command, before, after);
    }

    private sealed record Firing(Command Command, ValueRange[] Before, ValueRange[] After)
    {
        public ValueRange Change(int variable) => Command.Assignments.FirstOrDefault(a => a.Variable == variable) is var (_, low, high)
            ? RangeAnalysis.Between(
                low is null ? null : low - Expr.Variable(variable), high is null ? null : high - Expr.Variable(variable), Before)
            : ValueRange.Point(0);
    }
}
