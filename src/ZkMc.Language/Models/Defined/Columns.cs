namespace ZkMc.Language;

/// <summary>Finds the parts of an expression, from left to right.</summary>
internal static class Columns
{
    /// <summary>The variables that it reads.</summary>
    public static SortedSet<int> In(Expr expression)
    {
        var columns = new SortedSet<int>();
        Visit(expression, form => columns.UnionWith(form.Terms.ToArray().Select(term => term.Column)), _ => { });
        return columns;
    }

    /// <summary>Its comparisons with zero, each after those inside it.</summary>
    public static List<Condition> Atoms(Expr expression)
    {
        var atoms = new List<Condition>();
        Visit(expression, _ => { }, atoms.Add);
        return atoms;
    }

    /// <summary>What an atom compares with zero.</summary>
    public static Expr ValueOf(Condition atom) => atom is Condition.Zero zero ? zero.Value : ((Condition.NonNegative)atom).Value;

    private static void Visit(Expr expression, Action<Form> onForm, Action<Condition> onAtom)
    {
        switch (expression)
        {
            case Expr.Affine affine:
                onForm(affine.Form);
                break;
            case Expr.Sum sum:
                foreach (var operand in sum.Operands)
                {
                    Visit(operand, onForm, onAtom);
                }

                break;
            case Expr.Operation operation:
                Visit(operation.Left, onForm, onAtom);
                Visit(operation.Right, onForm, onAtom);
                break;
            case Expr.Conditional choice:
                Visit(choice.Test, onForm, onAtom);
                Visit(choice.Then, onForm, onAtom);
                Visit(choice.Else, onForm, onAtom);
                break;
        }
    }

    private static void Visit(Condition condition, Action<Form> onForm, Action<Condition> onAtom)
    {
        switch (condition)
        {
            case Condition.Not not:
                Visit(not.Operand, onForm, onAtom);
                break;
            case Condition.Junction junction:
                foreach (var operand in junction.Operands)
                {
                    Visit(operand, onForm, onAtom);
                }

                break;
            case Condition.Zero or Condition.NonNegative:
                Visit(ValueOf(condition), onForm, onAtom);
                onAtom(condition);
                break;
        }
    }
}
