namespace ZkMc.Generation.Machines;

/// <summary>Writes expressions and conditions that a <see cref="Simplifier"/> with the same bounds has been through.</summary>
/// <param name="slots">What stands for each column.</param>
/// <param name="bounds">Of the states in which the code runs.</param>
/// <param name="arithmetic">Shared by the class.</param>
/// <param name="read">Gains each member that the code reads.</param>
internal sealed class ExpressionWriter(IReadOnlyList<Slot> slots, Bounds bounds, Arithmetic arithmetic, HashSet<Member> read)
{
    public Code Write(Condition condition) => condition switch
    {
        Condition.Truth truth => new Code(truth.Value ? "true" : "false"),
        Condition.NonNegative atom => Compare(Summands.Of(atom.Value), ">="),
        Condition.Zero atom => Compare(Summands.Of(atom.Value), "=="),
        Condition.Not { Operand: Condition.NonNegative atom } => Compare(Summands.Of(atom.Value), "<"),
        Condition.Not { Operand: Condition.Zero atom } => Compare(Summands.Of(atom.Value), "!="),
        Condition.Not not => new Code($"!{Write(not.Operand).In(Binding.Unary)}", Binding.Unary),
        Condition.Junction junction => new Code(
            string.Join(junction.IsConjunction ? " && " : " || ", junction.Operands.Select(part => Write(part).In(Binding.Comparison))),
            junction.IsConjunction ? Binding.And : Binding.Or),
        _ => throw new ArgumentOutOfRangeException(nameof(condition)),
    };

    public Numeral Write(Expr expression) => Write(Summands.Of(expression));

    /// <summary>A value that is known to lie within a variable's type, in that type.</summary>
    public Code Write(Expr value, Storage storage)
    {
        if (value.AsConstant is { } constant)
        {
            return new Code(storage.Literal(constant));
        }

        if (SlotOf(value) is { } slot && slot.Storage.Name == storage.Name)
        {
            return Read(slot);
        }

        return (storage.Type.Kind, value) switch
        {
            (TypeKind.Bool, Expr.Conditional { Then.AsConstant.IsOne: true, Else.AsConstant.IsZero: true } choice) => Write(choice.Test),
            (TypeKind.Bool or TypeKind.Enum, Expr.Conditional choice) when Fits(choice.Then) && Fits(choice.Else) =>
                Code.Choose(Write(choice.Test), Write(choice.Then, storage), Write(choice.Else, storage)),
            (TypeKind.Bool, _) => Write(new Simplifier(bounds).Simplify(Condition.Less(Expr.Number(0), value))),
            _ => Arithmetic.Narrow(Write(value), storage),
        };

        bool Fits(Expr branch) => storage.Values.Holds(bounds.Of(branch));
    }

    private static bool Holds(BigInteger left, string relation, BigInteger right) => relation switch
    {
        "==" => left == right,
        "!=" => left != right,
        _ => relation.Length == 2 && left == right || (relation[0] == '<' ? left < right : left > right),
    };

    /// <summary>"value (relation) 0", with the negative terms and the constant moved to the right.</summary>
    private Code Compare(Summands value, string relation)
    {
        if (!value.Terms.Exists(term => term.Factor.Sign > 0))
        {
            (value, relation) = (value.Negated(), relation switch { ">=" => "<=", "<" => ">", _ => relation });
        }

        var left = new Summands(value.Terms.FindAll(term => term.Factor.Sign > 0), 0);
        var right = new Summands(value.Terms.FindAll(term => term.Factor.Sign < 0), value.Constant).Negated();
        if (right.Constant.IsOne && relation is ">=" or "<")
        {
            (right, relation) = (right with { Constant = 0 }, relation == ">=" ? ">" : "<=");
        }

        return InOwnType(left, relation, right) ?? Relate(Write(left).Code, relation, Write(right).Code);
    }

    /// <summary>A comparison of a slot with a constant or with its like, which needs no conversion. Null for any other.</summary>
    private Code? InOwnType(Summands left, string relation, Summands right)
    {
        if (SlotOf(left) is not { Storage: var storage } slot)
        {
            return null;
        }

        var isBool = storage.Type.Kind == TypeKind.Bool;
        if (right.Terms.Count == 0)
        {
            return !isBool ? Relate(Read(slot), relation, new Code(storage.Literal(right.Constant)))
                : Holds(1, relation, right.Constant) ? Read(slot) : new Code($"!{Read(slot).Text}", Binding.Unary);
        }

        return SlotOf(right) is { } other && other.Storage.Name == storage.Name && (!isBool || relation is "==" or "!=")
            ? Relate(Read(slot), relation, Read(other))
            : null;
    }

    private static Code Relate(Code left, string relation, Code right) =>
        new($"{left.In(Binding.Sum)} {relation} {right.In(Binding.Sum)}", Binding.Comparison);

    private Numeral Write(Summands value)
    {
        // Positive parts go first, so that 3 - x is not written -x + 3.
        var parts = value.Terms.ConvertAll(term => (term.Factor.Sign, Size: Multiple(BigInteger.Abs(term.Factor), term.Part)));
        if (parts.Count == 0)
        {
            return arithmetic.Constant(value.Constant);
        }

        if (!value.Constant.IsZero)
        {
            parts.Add((value.Constant.Sign, arithmetic.Constant(BigInteger.Abs(value.Constant))));
        }

        parts = [.. parts.OrderByDescending(part => part.Sign)];
        return parts.Skip(1).Aggregate(
            parts[0].Sign > 0 ? parts[0].Size : arithmetic.Negate(parts[0].Size),
            (sum, part) => part.Sign > 0 ? arithmetic.Add(sum, part.Size) : arithmetic.Subtract(sum, part.Size));
    }

    private Numeral Multiple(BigInteger factor, Expr part) =>
        factor.IsOne ? Part(part) : arithmetic.Multiply(arithmetic.Constant(factor), Part(part));

    private Numeral Part(Expr part) => part switch
    {
        _ when SlotOf(part) is { } slot =>
            arithmetic.Read(slot with { Text = Read(slot).Text }, bounds.Of(part).Meet(slot.Storage.Capacity)),
        Expr.Operation { Kind: Expr.Operator.Multiply } product => arithmetic.Multiply(Write(product.Left), Write(product.Right)),
        Expr.Operation o => arithmetic.Divide(Write(o.Left), Write(o.Right), givesRemainder: o.Kind == Expr.Operator.Remainder),
        Expr.Conditional(var test, var a, var b) when test == Condition.AtMost(a, b) => arithmetic.Extreme(Write(a), Write(b), isMin: true),
        Expr.Conditional(var test, var a, var b) when test == Condition.AtMost(b, a) =>
            arithmetic.Extreme(Write(a), Write(b), isMin: false),
        Expr.Conditional c => Arithmetic.Choose(Write(c.Test), Write(c.Then), Write(c.Else)),
        _ => throw new ArgumentOutOfRangeException(nameof(part)),
    };

    private Slot? SlotOf(Summands value) =>
        value is { Constant.IsZero: true, Terms: [{ Factor.IsOne: true } only] } ? SlotOf(only.Part) : null;

    /// <summary>A variable, or an element whose indices cannot leave the array. Null for any other expression.</summary>
    private Slot? SlotOf(Expr expression)
    {
        if (Summands.ColumnOf(expression) is { } column)
        {
            return slots[column];
        }

        return Element.Of(expression, slots) is var (first, axes)
            && Array.TrueForAll(axes, axis => new Interval(axis.First, axis.Last).Holds(bounds.Of(axis.Index)))
            ? first with { Text = first.Array + string.Concat(axes.Select(axis => $"[{Arithmetic.AsInt(Write(axis.Index)).Text}]")) }
            : null;
    }

    private Code Read(Slot slot)
    {
        if (slot.Member is { } member)
        {
            read.Add(member);
        }

        return new Code(slot.Text);
    }
}
