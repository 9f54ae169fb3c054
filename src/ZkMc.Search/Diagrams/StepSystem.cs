using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>Which commands a step may run. They differ only in a model with fair groups.</summary>
internal enum StepKind
{
    Any,
    Waiting,
    Refilling,
}

/// <summary>
/// A model's steps as operations on the diagrams of one forest. They are right for states whose values lie in the windows.
/// </summary>
internal sealed class StepSystem
{
    private readonly Dictionary<Remainder, Saturation> saturations = [];
    private readonly Rule[] rules, forgetting;
    private readonly Bundle?[] bundles;
    private readonly Saturation forgetter;

    /// <param name="finite">What steps.</param>
    /// <param name="forest">Holds the sets.</param>
    /// <param name="windows">The values that the variables take.</param>
    /// <param name="dead">From <see cref="DeadVariables"/>; none, to reach no state that the model does not.</param>
    public StepSystem(FiniteModel finite, Forest forest, Windows windows, IEnumerable<(Condition Where, Assignment Forget)> dead)
    {
        (Finite, Forest, Windows, Relations) = (finite, forest, windows, new Relations(forest.Order, windows, forest.Allowance));
        Images = new Images(forest, Relations);
        var commands = finite.Model.Commands;
        rules = [.. commands.Select((command, c) => Relations.RuleOf(1 + c, command.Guard, command.Assignments)).OfType<Rule>()];
        forgetting = [.. dead.Select((step, i) => Relations.RuleOf(1 + commands.Length + i, step.Where, [step.Forget])!)];
        forgetter = new Saturation(forest, Relations, Images, forgetting, Relations.Remainders.True);
        bundles = [BundleOf(rules), BundleOf(rules.Where(rule => !Refills(rule))), BundleOf(rules.Where(Refills))];
        Start = BundleOf(new[] { FirstStep() }.OfType<Rule>());

        bool Refills(Rule rule) => commands[rule.Number - 1].Refills;
    }

    public FiniteModel Finite { get; }

    public Forest Forest { get; }

    public Windows Windows { get; }

    public Relations Relations { get; }

    public Images Images { get; }

    /// <summary>The step from anywhere into an initial state; null if there is surely none.</summary>
    public Bundle? Start { get; }

    /// <summary>The state before the first.</summary>
    public Node Origin => field ??= Forest.Of(new BigInteger[Finite.Model.Variables.Length]);

    public Node? Initial() => Start is null ? null : Images.After(Origin, Relations.Of(Start, Relations.Remainders.True));

    /// <summary>Null if there is no such command.</summary>
    public Bundle? BundleOf(StepKind kind) => bundles[(int)kind];

    /// <summary>The steps of a kind from the states that satisfy the guard; null if there are plainly none.</summary>
    public Relation? Steps(StepKind kind, Condition guard) =>
        BundleOf(kind) is { } bundle && Relations.Remainders.Of(guard) is { } open ? Relations.Of(bundle, open) : null;

    public Node? Where(Node? set, Condition condition) => Images.Where(set, Relations.Remainders.Of(condition));

    public bool Meets(Node? set, Condition condition) => Images.Meets(set, Relations.Remainders.Of(condition));

    /// <summary>Lets each variable take any value where it is dead.</summary>
    public Node? Forget(Node? set) => forgetting.Length == 0 ? set : forgetter.Close(set);

    public Node? After(Node? set, StepKind kind, Condition guard) =>
        Steps(kind, guard) is { } relation ? Forget(Images.After(set, relation)) : null;

    /// <summary>The states that any number of steps lead to from the set, on paths that satisfy the condition throughout.</summary>
    public Node? Close(Node? set, Condition within)
    {
        if (Relations.Remainders.Of(within) is not { } region)
        {
            return null;
        }

        if (!saturations.TryGetValue(region, out var saturation))
        {
            saturations[region] = saturation = new Saturation(Forest, Relations, Images, [.. rules, .. forgetting], region);
        }

        return saturation.Close(set);
    }

    private Bundle? BundleOf(IEnumerable<Rule> some) => some.ToArray() is { Length: > 0 } all ? Relations.Bundles.Of(0, all) : null;

    private Rule? FirstStep()
    {
        if (Finite.InitialBox() is not { } box)
        {
            return null;
        }

        var after = new Substitution(column => Form.Variable(box.Length + column));
        static Expr? Bound(BigInteger? value) => value is { } number ? Expr.Number(number) : null;
        return Relations.RuleOf(
            0, after.In(Finite.Model.Init), [.. Finite.Levelled.Select(v => new Assignment(v, Bound(box[v].Low), Bound(box[v].High)))]);
    }
}
