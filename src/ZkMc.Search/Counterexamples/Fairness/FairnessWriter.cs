using ZkMc.Logic;
using ZkMc.Search.Traces;
using static ZkMc.Logic.Text;

namespace ZkMc.Search.Counterexamples;

/// <summary>A model, and a formula over it that says that a run is fair to one command.</summary>
/// <param name="Model">It may have gained a flag that the command flips.</param>
/// <param name="Formula">What the remedy's assumption means.</param>
/// <param name="Remedy">The same for people.</param>
internal sealed record FairModel(Model Model, Ltl Formula, Remedy Remedy);

/// <summary>
/// Puts fairness to a command into a formula. A formula sees states and not commands, so it tells that the command was taken by a
/// change that the command always makes and the loop never does.
/// </summary>
internal sealed class FairnessWriter(Model model, Starvation starvation, CancellationToken cancellation)
{
    /// <summary>Saying that a variable changes takes a case for each of its values.</summary>
    private const int MostValues = 8;

    private const long Allowance = 20_000;

    private readonly Command command = model.Commands[starvation.Command];
    private readonly Condition enabled = model.Commands[starvation.Command].Enabled();
    private readonly ValueRange[] types = ValueRange.Box(model.Variables);
    private readonly Printer printer = new(model.Variables);

    private SortedSet<int> GuardVariables => field ??= Columns.In(enabled);

    /// <summary>Whether a <c>for</c> or a variable index has made several commands of the written one.</summary>
    private bool HasTwins => model.Commands.Count(other => other.At == command.At) > 1;

    public FairModel Write()
    {
        if (starvation.StaysEnabled && DisablesItself())
        {
            return Finish(model, Often(Atom(!enabled)), null);
        }

        if (command.Assignments.Where(ShowsTheStep).Select(Change).FirstOrDefault(change => change is not null) is { } shown)
        {
            return Finish(model, Fair(shown), null);
        }

        var (flag, v) = (Unused(FlagName()), model.Variables.Length);
        var flipping = command with { Assignments = command.Assignments.Add(Assignment.Exactly(v, Expr.Number(1) - Expr.Variable(v))) };
        var flagged = model with
        {
            Variables = model.Variables.Add(new Variable(flag, VariableType.Bool)),
            Commands = model.Commands.SetItem(starvation.Command, flipping),
        };
        var where = HasTwins ? $"that instance alone, as in '{flag} = (i == 1 ? !{flag} : {flag})'" : "the command";
        return Finish(flagged, Fair(Flip(v, flag)), $"Add '{flag}: bool' under 'observe', and '{flag} = !{flag}' to {where}.");
    }

    private static Phrase Often(Phrase operand) =>
        new(Ltl.Unary(LtlKind.Always, Ltl.Unary(LtlKind.Eventually, operand.Formula)), $"G F ({operand.Text})");

    private static string DeclaredName(Variable variable) => variable.Name.Split('[')[0];

    private static Ltl Next(Condition condition) => Ltl.Unary(LtlKind.Next, Ltl.Of(condition));

    private static Condition Is(int variable, BigInteger value) => Condition.Equal(Expr.Variable(variable), Expr.Number(value));

    private static Phrase Flip(int variable, string name) =>
        new(Ltl.Binary(LtlKind.Iff, Ltl.Of(Is(variable, 1)), Next(!Is(variable, 1))), $"{name} <-> X !{name}");

    private Phrase Atom(Condition condition) => new(Ltl.Of(condition), printer.Show(condition));

    private Phrase Fair(Phrase change)
    {
        if (enabled == Condition.True)
        {
            return Often(change);
        }

        return starvation.StaysEnabled
            ? Often(Atom(enabled).Join(LtlKind.Implies, "->", change))
            : Often(Atom(enabled)).Join(LtlKind.Implies, "->", Often(Atom(enabled).Join(LtlKind.And, "&&", change)));
    }

    private bool DisablesItself()
    {
        var before = RangeAnalysis.Where(enabled, types)!;
        ValueRange[] after = [.. before];
        foreach (var (v, low, high) in command.Assignments)
        {
            after[v] = RangeAnalysis.Between(low, high, before);
        }

        return RangeAnalysis.Truth(enabled, after) == false;
    }

    private bool ShowsTheStep(Assignment assignment)
    {
        var v = assignment.Variable;
        var isVisible = v < model.ObservedCount || GuardVariables.Contains(v);
        if (!isVisible || !assignment.IsExact || starvation.Changed[v])
        {
            return false;
        }

        var effort = new Effort(Allowance, cancellation);
        return BoxSolver.FindState(enabled & Condition.Equal(assignment.Low!, Expr.Variable(v)), types, effort) is null && !effort.IsSpent;
    }

    /// <summary>That the assignment's variable changes as it would; null if that takes too many cases.</summary>
    private Phrase? Change(Assignment assignment)
    {
        var (v, (name, type, _)) = (assignment.Variable, model.Variables[assignment.Variable]);
        if (assignment.Low!.AsConstant is { } value)
        {
            var isSet = type.Kind == TypeKind.Bool ? (value.IsZero ? $"!{name}" : name) : $"{name} == {type.Show(value)}";
            return new Phrase(Next(Is(v, value)), $"X {isSet}");
        }

        if (type.Kind == TypeKind.Bool)
        {
            return Flip(v, name);
        }

        if (!(types[v].Span < MostValues))
        {
            return null;
        }

        var k = Unused("k");
        var cases = Enumerable.Range(0, (int)types[v].Span!.Value + 1)
            .Select(offset => Is(v, type.Min + offset))
            .Select(before => Ltl.Binary(LtlKind.And, Ltl.Of(before), Next(!before)));
        return new Phrase(
            cases.Aggregate((left, right) => Ltl.Binary(LtlKind.Or, left, right)),
            Invariant($"exists {k} in {type.Min}..{type.Max}: {name} == {k} && X {name} != {k}"));
    }

    private string FlagName() => command.Label is [var first, ..] label && char.IsLetter(first) && label.All(char.IsLetterOrDigit)
        ? $"{label}Turn"
        : Invariant($"turn{command.At.Line}");

    private string Unused(string name)
    {
        var taken = model.Variables.SelectMany(variable => variable.Type.ValueNames.Add(DeclaredName(variable)))
            .Concat(model.Constants.Select(constant => constant.Name))
            .ToHashSet();
        return Enumerable.Range(2, taken.Count).Select(n => Invariant($"{name}{n}")).Prepend(name).First(free => !taken.Contains(free));
    }

    private FairModel Finish(Model fair, Phrase assumption, string? flag)
    {
        var hidden = GuardVariables.Where(v => v >= model.ObservedCount).Select(v => $"'{DeclaredName(model.Variables[v])}'");
        var observe = string.Join(", ", hidden.Distinct()) is { Length: > 0 } names
            ? $"A spec sees only observed variables, so declare {names} under 'observe' too. That makes the guard public."
            : null;
        var preparation = flag is null || observe is null ? flag ?? observe : $"{flag} {observe}";
        var name = HasTwins ? $"the instance of {command.Describe()} for '{printer.Show(enabled)}'" : command.Describe();
        return new FairModel(fair, assumption.Formula, new Remedy(command, name, starvation.StaysEnabled, assumption.Text, preparation));
    }

    /// <summary>A formula and its text.</summary>
    private sealed record Phrase(Ltl Formula, string Text)
    {
        public Phrase Join(LtlKind kind, string symbol, Phrase right) =>
            new(Ltl.Binary(kind, Formula, right.Formula), $"({Text}) {symbol} ({right.Text})");
    }
}
