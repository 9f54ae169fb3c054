namespace ZkMc.Language;

/// <summary>The errors for a name that is not declared, an input out of place, and a number that stands for a condition.</summary>
internal sealed partial class Binder
{
    /// <summary>Refuses the expression just bound if an input is among the <see cref="Mentions"/>.</summary>
    public void RefuseInputs(Node node, Scope scope, string subject, string reason)
    {
        if (Mentions.FindIndex(v => variables[v].IsInput) is >= 0 and var first)
        {
            throw (FindMention(node, Mentions[first], scope) ?? node).Place.Error(
                LanguageCodes.ConstrainedInput, $"{subject} cannot depend on the input '{variables[Mentions[first]].Name}', {reason}.");
        }
    }

    /// <summary>The first name that stands for the variable, for its array, or for a definition that reads it.</summary>
    private static Node? FindMention(Node node, int variable, Scope scope)
    {
        var mentioned = (node.Kind is NodeKind.Name or NodeKind.Element ? scope.Find(node.Text) : null) switch
        {
            VariableSymbol symbol => symbol.Indices,
            DefinedSymbol { Meaning: { } meaning } => meaning.Mentions,
            _ => [],
        };
        return mentioned.Contains(variable)
            ? node
            : node.Operands.Select(operand => FindMention(operand, variable, scope)).FirstOrDefault(found => found is not null);
    }

    private InputException Unknown(Node name, Scope scope)
    {
        var place = name.Place with { End = Math.Min(name.Place.End, name.Place.Start + name.Text.Length) };
        if (Habits.OfName(name) is { } habit)
        {
            return place.Error(LanguageCodes.UnknownName, habit);
        }

        var advice = Spelling.Suggest(name.Text, scope.Names.Concat(["true", "false"]), UnknownNameAdvice);
        return place.Error(LanguageCodes.UnknownName, $"'{name.Text}' is not declared.{advice}");
    }

    private void ReportUnknownNames(Node node, Scope scope)
    {
        if (node.Kind == NodeKind.Quantifier)
        {
            scope = new Scope(scope);
            scope.Set(node[0].Text, new BrokenSymbol(node.Place));
        }
        else if (node.Kind is NodeKind.Name or NodeKind.Element or NodeKind.Call && scope.Find(node.Text) is null)
        {
            context.Report(Unknown(node, scope).Diagnostic);
        }

        foreach (var operand in node.Operands)
        {
            ReportUnknownNames(operand, scope);
        }
    }

    private InputException NoCondition(Value value, Node node)
    {
        if (Habits.ArrowBeside(node) is { } arrow)
        {
            return arrow.Error(LanguageCodes.WrongType, Habits.ArrowForAtLeast);
        }

        if (Habits.HasBitOperatorBeside(node))
        {
            return node.Place.Error(
                LanguageCodes.WrongType,
                "This is a number, and '&' and '|' join conditions. Compare it, as in 'x != 0', or write 'bitand(a, b)' or 'bitor(a, b)'.");
        }

        var advice = node.Kind == NodeKind.Name ? Habits.OfName(node) ?? EnumAdvice(value, node.Text) : null;
        return node.Place.Error(
            LanguageCodes.WrongType, advice ?? "This is a number, where a condition is needed. Compare it, as in 'x != 0'.");
    }

    private string? EnumAdvice(Value value, string name)
    {
        var all = variables.All();
        if (all.FirstOrDefault(variable => variable.Name == name) is { Type.Kind: TypeKind.Enum } named)
        {
            // An error reaches shared logs, so it names nothing hidden but the name at fault.
            var example = all.IndexOf(named) < variables.ObservedCount ? named.Type.ValueNames[0] : "Value";
            return $"'{name}' has named values, and is no condition. Compare it, as in '{name} == {example}'.";
        }

        var owner = all.FirstOrDefault(variable => variable.Type.ValueNames.Contains(name));
        if (owner is null || !value.IsConstant)
        {
            return null;
        }

        var holder = all.IndexOf(owner) < variables.ObservedCount ? owner.Name : "x";
        return $"'{name}' is a value, and no condition. Compare a variable with it, as in '{holder} == {name}'.";
    }
}
