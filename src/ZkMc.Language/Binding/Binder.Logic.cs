namespace ZkMc.Language;

/// <summary>Conditions and temporal formulas. A part of a formula with no temporal operator becomes one atom.</summary>
internal sealed partial class Binder
{
    private static Condition Choice(Condition test, Condition then, Condition otherwise) =>
        then is Condition.Truth && otherwise == !then ? (then == Condition.True ? test : !test) : (test & then) | (!test & otherwise);

    private static Condition Same(Condition left, Condition right) =>
        left is Condition.Truth ? Choice(right, left, !left) : Choice(left, right, !right);

    private static Ltl Balanced(LtlKind kind, List<Ltl> operands, int start, int count) => count == 1
        ? operands[start]
        : Ltl.Binary(kind, Balanced(kind, operands, start, count / 2), Balanced(kind, operands, start + (count / 2), count - (count / 2)));

    private Value Not(Value value, Node node)
    {
        if (value.Formula is { } formula)
        {
            return Value.Of(Ltl.Unary(LtlKind.Not, formula));
        }

        var number = value.Number is Expr.Affine bit ? Expr.Number(1) - bit : null;
        return new Value(number, !AsTruth(value, node)) { IsNegatedBool = number is not null };
    }

    /// <summary>Notes that a <c>bool</c>, or its negation, is taken to be 0 or 1.</summary>
    private void RelyOnBool(Value value) =>
        Reliance?.OfWholeTypes(((Expr.Affine)value.Number!).Form.Terms.ToArray().Select(term => term.Column));

    private Value Comparison(Node node, Scope scope)
    {
        var (counters, mentions) = (loopUses, Mentions.Count);
        var (first, second) = (Bind(node[0], scope), Bind(node[1], scope));
        var isForeign = WarnOfForeignValue(node[0], node[1], scope) | WarnOfForeignValue(node[1], node[0], scope);
        if (node.Text is "==" or "!=" && first.Truth is { } a && second.Truth is { } b)
        {
            if (first.Number is null || second.Number is null)
            {
                return Value.Of(node.Text == "==" ? Same(a, b) : !Same(a, b));
            }

            // The equivalence b == !c becomes b == 1 − c, which takes b to be 0 or 1 as well.
            if (first.IsNegatedBool || second.IsNegatedBool)
            {
                Reliance?.OfWholeTypes(Mentions.Skip(mentions).Where(variable => variables[variable].Type.Kind == TypeKind.Bool));
            }
        }

        var (left, right) = (AsNumber(first, node[0]), AsNumber(second, node[1]));
        if (!isForeign && loopUses == counters)
        {
            WarnOfValueOffType(node, left, right, scope);
        }

        return Value.Of(node.Text switch
        {
            "<" => Condition.Less(left, right),
            "<=" => Condition.AtMost(left, right),
            ">" => Condition.Less(right, left),
            ">=" => Condition.AtMost(right, left),
            "==" => Condition.Equal(left, right),
            _ => !Condition.Equal(left, right),
        });
    }

    private Value Junction(Node node, Scope scope)
    {
        var junction = new JunctionBuilder(this, node.Kind == NodeKind.And);
        var reliance = node.Kind == NodeKind.And && node == Reliance?.Guard ? Reliance : null;
        foreach (var operand in node.Operands)
        {
            var relied = reliance?.Count;
            var value = junction.Add(operand, scope);
            if (reliance is not null && reliance.Count == relied)
            {
                reliance.AddExact(value.Truth!);
            }
        }

        return junction.Finish();
    }

    private Value Quantified(Node node, Scope scope)
    {
        var rounds = Rounds(node[0], node[1], node[2], scope);
        if (node.Text == "sum")
        {
            return new Value(Expr.Add(rounds.Select(round => Operand(node[3], round)).ToList()));
        }

        var junction = new JunctionBuilder(this, node.Text == "all");
        foreach (var round in rounds)
        {
            junction.Add(node[3], round);
        }

        return junction.Finish();
    }

    private Value Implication(Node node, Scope scope)
    {
        var premise = Bind(node[0], scope);
        var conclusion = BindWhen(premise.Truth ?? Condition.True, node[1], scope);
        return premise.Formula is null && conclusion.Formula is null
            ? Value.Of(!AsTruth(premise, node[0]) | AsTruth(conclusion, node[1]))
            : Value.Of(Ltl.Binary(LtlKind.Implies, AsFormula(premise, node[0]), AsFormula(conclusion, node[1])));
    }

    private Value Equivalence(Node node, Scope scope)
    {
        var (left, right) = (Bind(node[0], scope), Bind(node[1], scope));
        return left.Formula is null && right.Formula is null
            ? Value.Of(Same(AsTruth(left, node[0]), AsTruth(right, node[1])))
            : Value.Of(Ltl.Binary(LtlKind.Iff, AsFormula(left, node[0]), AsFormula(right, node[1])));
    }

    private Value Conditional(Node node, Scope scope)
    {
        var test = AsTruth(Bind(node[0], scope), node[0]);
        var (then, otherwise) = (BindWhen(test, node[1], scope), BindWhen(!test, node[2], scope));
        if (then.Formula is not null || otherwise.Formula is not null)
        {
            var ifSo = Ltl.Binary(LtlKind.And, Ltl.Of(test), AsFormula(then, node[1]));
            return Value.Of(Ltl.Binary(LtlKind.Or, ifSo, Ltl.Binary(LtlKind.And, Ltl.Of(!test), AsFormula(otherwise, node[2]))));
        }

        return then.Truth is { } yes && otherwise.Truth is { } no
            ? Value.Of(Choice(test, yes, no))
            : new Value(Expr.If(test, AsNumber(then, node[1]), AsNumber(otherwise, node[2])));
    }

    private Value Temporal(Node node, Scope scope)
    {
        var mark = Hazards.Count;
        var operands = Array.ConvertAll(node.Operands, operand => AsFormula(Bind(operand, scope), operand));
        Hazards.Later(mark);
        context.Spend(4, node.Place);
        var kind = node.Text switch
        {
            "G" => LtlKind.Always,
            "F" => LtlKind.Eventually,
            "X" => LtlKind.Next,
            "U" => LtlKind.Until,
            "R" => LtlKind.Release,
            "W" => LtlKind.WeakUntil,
            _ => LtlKind.StrongRelease,
        };
        return Value.Of(operands is [var left, var right] ? Ltl.Binary(kind, left, right) : Ltl.Unary(kind, operands[0]));
    }

    private Value BindWhen(Condition evaluated, Node node, Scope scope)
    {
        var mark = Hazards.Count;
        var value = Bind(node, scope);
        Hazards.OnlyWhen(mark, evaluated);
        return value;
    }

    /// <summary>"And" or "or" from left to right: an operand is evaluated only where those before it leave the result open.</summary>
    private sealed class JunctionBuilder(Binder binder, bool isConjunction)
    {
        private readonly List<Condition> conditions = [];
        private readonly List<Ltl> formulas = [];

        public Value Add(Node operand, Scope scope)
        {
            var mark = binder.Hazards.Count;
            var value = binder.Bind(operand, scope);
            if (binder.Hazards.Count > mark)
            {
                binder.Context.Spend(conditions.Count, operand.Place);
                binder.Hazards.OnlyWhen(mark, isConjunction ? Joined() : !Joined());
            }

            if (value.Formula is { } formula)
            {
                formulas.Add(formula);
            }
            else
            {
                conditions.Add(binder.AsTruth(value, operand));
            }

            return value;
        }

        public Value Finish()
        {
            if (formulas.Count == 0)
            {
                return Value.Of(Joined());
            }

            List<Ltl> operands = conditions.Count == 0 ? formulas : [Ltl.Of(Joined()), .. formulas];
            return Value.Of(Balanced(isConjunction ? LtlKind.And : LtlKind.Or, operands, 0, operands.Count));
        }

        private Condition Joined() => isConjunction ? Condition.All(conditions) : Condition.Any(conditions);
    }
}
