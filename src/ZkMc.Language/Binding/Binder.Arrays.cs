namespace ZkMc.Language;

/// <summary>Elements of arrays.</summary>
internal sealed partial class Binder
{
    private static InputException MissingIndex(Node name, VariableSymbol array) => name.Place.Error(
        LanguageCodes.WrongType,
        array.Lengths.Length == 1
            ? $"'{name.Text}' is an array. Give an index, with the bracket touching the name: {name.Text}[0]."
            : $"'{name.Text}' is an array of two dimensions. Give both indices, with no space before a bracket: {name.Text}[0][0].");

    /// <summary>The left side of an assignment or of a definition.</summary>
    public Selection Target(Node target, Scope scope) => (target.Kind == NodeKind.Element ? null : Find(target, scope)) switch
    {
        null => Select(target, scope),
        VariableSymbol { IsArray: false } variable => new Selection(variable, [], IsFixed: true),
        VariableSymbol array => throw MissingIndex(target, array),
        _ => throw target.Place.Error(LanguageCodes.BadAssignment, $"'{target.Text}' is not a variable, so it cannot be assigned."),
    };

    /// <summary>Binds the indices of an element, and notes where they are out of bounds.</summary>
    private Selection Select(Node element, Scope scope)
    {
        if (Find(element, scope) is not VariableSymbol { IsArray: true } array)
        {
            throw element.Place.Error(
                LanguageCodes.WrongType, $"'{element.Text}' is not an array. If a label follows it, put a space between them.");
        }

        if (element.Operands.Length != array.Lengths.Length)
        {
            throw element.Operands.Length == 1 ? MissingIndex(element, array) : element.Place.Error(
                LanguageCodes.WrongType, $"'{element.Text}' has one dimension. If a label follows it, put a space between them.");
        }

        var (axes, isFixed) = (new Axis[array.Lengths.Length], true);
        for (var axis = 0; axis < axes.Length; axis++)
        {
            (axes[axis], var isAxisFixed) = Index(element, element[axis], array.Lengths[axis] - 1, scope);
            isFixed &= isAxisFixed;
        }

        return new Selection(array, axes, isFixed);
    }

    private (Axis Axis, bool IsFixed) Index(Node element, Node written, int last, Scope scope)
    {
        var before = loopUses;
        var index = Number(written, scope);
        var (low, high) = index.AsConstant is { } constant ? (constant, constant)
            : Hazards.BoundsAt(element.Place).Of(index) is { Low: { } least, High: { } most } ? (least, most)
            : throw written.Place.Error(LanguageCodes.WrongType, "An index must be bounded. Give each variable in it a range.");
        var isFixed = index.AsConstant is not null && loopUses == before;
        if (low < 0 || high > last)
        {
            var problem = $"the index of '{element.Text}' is out of bounds";
            Hazards.Add(low < 0 ? Condition.Less(index, Expr.Number(0)) : Condition.False, element.Place, problem, isFixed);
            Hazards.Add(high > last ? Condition.Less(Expr.Number(last), index) : Condition.False, element.Place, problem, isFixed);
        }

        return (new Axis(index, (int)BigInteger.Clamp(low, 0, last), (int)BigInteger.Clamp(high, 0, last)), isFixed);
    }

    private Value Element(Node node, Scope scope)
    {
        var mentions = Mentions.Count;
        var selection = Select(node, scope);
        for (var axis = 0; axis < selection.Axes.Length; axis++)
        {
            Reliance?.OfIndex(selection.Axes[axis], selection.Array.Lengths[axis], Mentions.Skip(mentions));
        }

        var candidates = selection.Candidates();
        context.Spend((candidates.Count - 1) * selection.Weight, node.Place);
        Mentions.AddRange(candidates);
        return Value.Of(selection.Read(), selection.Array.Type);
    }
}
