namespace ZkMc.Language;

/// <summary>
/// The ends of types that the binder relied on to shorten a guard (docs/internals/automata.md, "Doubts"). A spec proves them by its
/// property
/// <c>ranges</c>. A self-contained model does not, so there the states beyond them become the doubt of the guard's edge.
/// </summary>
internal sealed class TypeReliance(VariableTable variables)
{
    private readonly List<TypeEnd> ends = [];
    private readonly List<Condition> exactConjuncts = [];

    /// <summary>The guard being bound.</summary>
    public Node? Guard { get; private set; }

    public int Count => ends.Count;

    public void Start(Node guard)
    {
        Guard = guard;
        ends.Clear();
        exactConjuncts.Clear();
    }

    /// <summary>The states in which the bound guard may differ from the written one. None of them is within the types.</summary>
    public Condition Doubt()
    {
        if (ends.Count == 0)
        {
            return Condition.False;
        }

        var outside = Take(0).OrderBy(end => end.Variable).ThenBy(end => end.IsUpper).Select(Beyond);
        return Condition.All(exactConjuncts.Where(IsConvex)) & Condition.Any(outside);
    }

    /// <summary>Notes an operand of the guard's outermost "and" that relied on nothing: where it fails, the guard does.</summary>
    public void AddExact(Condition conjunct) =>
        exactConjuncts.AddRange(conjunct is Condition.Junction { IsConjunction: true } all ? all.Operands : [conjunct]);

    /// <summary>Notes why the elements before and after the selected ones were left out of a read.</summary>
    /// <param name="axis">An index of the read.</param>
    /// <param name="length">Of the array along it.</param>
    /// <param name="mentioned">The variables in the indices.</param>
    public void OfIndex(Axis axis, int length, IEnumerable<int> mentioned)
    {
        var untyped = Bounds.Glance(axis.Index, variables: null);
        var skipsLower = axis.First > 0 && !(untyped.Low >= axis.First);
        var skipsHigher = axis.Last < length - 1 && !(untyped.High <= axis.Last);
        if (axis.Index is not Expr.Affine affine)
        {
            OfWholeTypes(skipsLower || skipsHigher ? mentioned : []);
            return;
        }

        foreach (var (variable, coefficient) in affine.Form.Terms)
        {
            if (skipsLower)
            {
                ends.Add(new TypeEnd(variable, IsUpper: coefficient.Sign < 0));
            }

            if (skipsHigher)
            {
                ends.Add(new TypeEnd(variable, IsUpper: coefficient.Sign > 0));
            }
        }
    }

    /// <summary>Notes both ends of each variable that has them.</summary>
    public void OfWholeTypes(IEnumerable<int> relied)
    {
        foreach (var variable in relied.Distinct().Where(variable => variables[variable].Type.IsBounded))
        {
            ends.AddRange(new TypeEnd(variable, IsUpper: false), new TypeEnd(variable, IsUpper: true));
        }
    }

    public void AddRange(TypeEnd[] inherited) => ends.AddRange(inherited);

    /// <summary>Removes and gives those noted since the count was at the mark.</summary>
    public TypeEnd[] Take(int mark)
    {
        TypeEnd[] taken = [.. ends.Skip(mark).Distinct()];
        ends.RemoveRange(mark, Count - mark);
        return taken;
    }

    private static bool IsConvex(Condition condition) => condition
        is Condition.NonNegative { Value: Expr.Affine }
        or Condition.Not { Operand: Condition.NonNegative { Value: Expr.Affine } }
        or Condition.Zero { Value: Expr.Affine };

    private Condition Beyond(TypeEnd end)
    {
        var (value, type) = (Expr.Variable(end.Variable), variables[end.Variable].Type);
        return end.IsUpper ? Condition.Less(Expr.Number(type.Max), value) : Condition.Less(value, Expr.Number(type.Min));
    }
}

/// <summary>The least or the greatest value of a variable's type.</summary>
internal sealed record TypeEnd(int Variable, bool IsUpper);
