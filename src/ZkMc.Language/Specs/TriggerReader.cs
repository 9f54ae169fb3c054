namespace ZkMc.Language;

/// <summary>
/// Finds the implications of a property as they are written, which its bound formula does not show. It binds their parts again with an
/// allowance of its own, so that it changes neither what loads nor the diagnostics.
/// </summary>
/// <param name="loader">What has bound the formulas.</param>
internal sealed class TriggerReader(Binder loader)
{
    private static readonly Ltl Never = Ltl.Of(Condition.False);

    private readonly Binder binder = new(new LoadContext(new DiskReader()), loader.Variables);
    private readonly List<Found> found = [];
    private HashSet<SourceSpan?> offType = [];

    /// <summary>Outer ones first; none once the allowance is spent. The formula must have been bound without error.</summary>
    public ImmutableArray<Trigger> Read(Node formula, Scope scope)
    {
        ImmutableArray<Trigger> triggers = [];
        found.Clear();
        offType = [.. loader.Context.Diagnostics.Where(warning => warning.Code == LanguageCodes.OffType).Select(warning => warning.At)];
        binder.Context.Run(() =>
        {
            Visit(formula, scope, new Setting(premise => premise, 0));
            triggers = [.. found.GroupBy(entry => entry.Implication).Where(DependsOnTheRun).Select(ToTrigger)];
        });
        return triggers;
    }

    private static bool DependsOnTheRun(IEnumerable<Found> rounds) => rounds.Any(round => round.Premise.Atom is not Condition.Truth);

    private static Trigger ToTrigger(IEnumerable<Found> rounds)
    {
        var (_, left, _, setting) = rounds.First();
        return new Trigger(left.Place.Span, left.ToString(), setting.Depth, [.. rounds.Select(round => round.Reached)]);
    }

    private static bool IsNegation(Node node) => node is { Kind: NodeKind.Not } or { Kind: NodeKind.Comparison, Text: "!=" };

    private static Node Negated(Node node) => node switch
    {
        { Kind: NodeKind.Not } => node[0],
        { Kind: NodeKind.Comparison, Text: "!=" } => new Node(NodeKind.Comparison, "==", node.Place, node.Operands),
        _ => new Node(NodeKind.Not, "!", node.Place, node),
    };

    private static Node Joined(NodeKind kind, string symbol, Node[] operands) =>
        operands is [var only] ? only : new Node(kind, symbol, operands[0].Place, operands);

    /// <summary>The operands of an "or" that say when the others are asked for, as in <c>!a || b</c> and <c>x &lt; 3 || F b</c>.</summary>
    private static Node[] Excuses(Node[] operands)
    {
        if (Array.Exists(operands, operand => operand.IsTemporal) && !Array.TrueForAll(operands, operand => operand.IsTemporal))
        {
            return Array.FindAll(operands, operand => !operand.IsTemporal);
        }

        // The last operand of `!a || !b` is what is asked for, and may well be always true.
        return IsNegation(operands[0]) ? [.. operands.SkipLast(1).TakeWhile(IsNegation)] : Array.FindAll(operands, IsNegation);
    }

    private void Visit(Node node, Scope scope, Setting setting)
    {
        binder.Context.Spend(1, node.Place);
        switch (node.Kind)
        {
            case NodeKind.Implies:
                VisitImplication(node, node[0], node[1], scope, setting);
                break;
            case NodeKind.Or when Excuses(node.Operands) is { Length: > 0 } excuses:
                var premise = Joined(NodeKind.And, "&&", Array.ConvertAll(excuses, Negated));
                VisitImplication(node, premise, Joined(NodeKind.Or, "||", [.. node.Operands.Except(excuses)]), scope, setting);
                break;
            case NodeKind.Temporal:
                var later = node.Text == "X" ? LtlKind.Next : LtlKind.Eventually;
                VisitOperands(node, scope, setting with { Reach = inner => setting.Reach(Ltl.Unary(later, inner)) });
                break;
            case NodeKind.Quantifier when node.Text != "sum":
                foreach (var round in binder.Rounds(node[0], node[1], node[2], scope))
                {
                    Visit(node[3], round, setting);
                }

                break;
            case NodeKind.Name when scope.Find(node.Text) is DefinedSymbol { Declaration.IsConstant: false } definition:
                Visit(definition.Declaration.Value, definition.Scope, setting);
                break;
            case NodeKind.Call:
                var (function, inside) = binder.Enter(node, scope);
                Visit(function.Declaration.Body, inside, setting);
                break;
            case NodeKind.Not or NodeKind.And or NodeKind.Or or NodeKind.Iff or NodeKind.Conditional:
                VisitOperands(node, scope, setting);
                break;
        }
    }

    private void VisitOperands(Node node, Scope scope, Setting setting) =>
        Array.ForEach(node.Operands, operand => Visit(operand, scope, setting));

    private void VisitImplication(Node implication, Node left, Node right, Scope scope, Setting setting)
    {
        // With a constant on the right, as in `all i, j: in[i] && in[j] -> i == j`, the left side is forbidden or does not matter.
        var premise = Bind(left, scope);
        if (premise == Never || HasValueOffType(left, scope) || Bind(right, scope).Atom is Condition.Truth)
        {
            return;
        }

        found.Add(new Found(implication, left, premise, setting));
        Visit(right, scope, new Setting(inner => setting.Reach(Ltl.Binary(LtlKind.And, premise, inner)), setting.Depth + 1));
    }

    /// <summary>Such a left side has its warning already. A definition may name itself under a quantifier that has no rounds.</summary>
    private bool HasValueOffType(Node left, Scope scope)
    {
        var (pending, seen) = (new Stack<Node>(offType.Count == 0 ? [] : [left]), new HashSet<Node>());
        while (pending.TryPop(out var node))
        {
            if (offType.Contains(node.Place.Span))
            {
                return true;
            }

            binder.Context.Spend(1, node.Place);
            Node[] text = (node.Kind is NodeKind.Name or NodeKind.Call ? scope.Find(node.Text) : null) switch
            {
                DefinedSymbol definition => [definition.Declaration.Value],
                FunctionSymbol function => [function.Declaration.Body],
                _ => [],
            };
            node.Operands.Concat(text).Where(seen.Add).ToList().ForEach(pending.Push);
        }

        return false;
    }

    private Ltl Bind(Node node, Scope scope)
    {
        binder.Hazards.Clear();
        var value = binder.Root(node, scope);
        return value.Formula ?? Ltl.Of(value.Truth!);
    }

    /// <param name="Reach">Turns a formula that is read here into one about the whole run.</param>
    /// <param name="Depth">As in <see cref="Trigger"/>.</param>
    private sealed record Setting(Func<Ltl, Ltl> Reach, int Depth);

    private sealed record Found(Node Implication, Node Left, Ltl Premise, Setting Setting)
    {
        public Ltl Reached => Setting.Reach(Premise);
    }
}
