namespace ZkMc.Language;

/// <summary>Definitions with parameters. A call means the definition's text with the arguments in the parameters' places.</summary>
internal sealed partial class Binder
{
    /// <summary>So that definitions which call each other twice over are refused before they take long.</summary>
    private const int CallCost = 16;

    /// <summary>The body of what is called, and a scope in which each parameter is a definition of its argument.</summary>
    public (FunctionSymbol Function, Scope Scope) Enter(Node call, Scope scope)
    {
        if (Find(call, scope) is not FunctionSymbol function)
        {
            throw call.Place.Error(LanguageCodes.WrongType, $"'{call.Text}' takes no arguments. Is an operator missing before the '('?");
        }

        var parameters = function.Declaration.Parameters;
        if (parameters.Length != call.Operands.Length)
        {
            throw WrongArguments(call, function);
        }

        context.Spend(CallCost + (4L * parameters.Length), call.Place);
        var before = loopUses;
        var arguments = parameters.Zip(call.Operands, (parameter, argument) => Argument(parameter, argument, scope)).ToList();
        var inner = new Scope(function.Scope, isLoop: loopUses > before);
        foreach (var (parameter, argument) in parameters.Zip(arguments))
        {
            inner.Set(parameter.Text, argument);
        }

        return (function, inner);
    }

    /// <summary>All that can be said of a definition without its arguments, and so of one that nothing calls.</summary>
    public void CheckNames(FunctionSymbol function)
    {
        var inner = new Scope(function.Scope);
        Array.ForEach(function.Declaration.Parameters, parameter => inner.Set(parameter.Text, new BrokenSymbol(parameter.Place)));
        if (ImplicitScope is null)
        {
            ReportUnknownNames(function.Declaration.Body, inner);
        }
    }

    private static InputException WrongArguments(Node use, FunctionSymbol function)
    {
        var parameters = function.Declaration.Parameters;
        return use.Place.Error(LanguageCodes.WrongType, $"'{use.Text}' takes {Text.Count(parameters.Length, "argument")}.");
    }

    private Symbol Argument(Node parameter, Node argument, Scope scope)
    {
        if (argument.Kind == NodeKind.Name && scope.Find(argument.Text) is VariableSymbol { IsArray: true } array)
        {
            return array;
        }

        var symbol = new DefinedSymbol(new ValueDeclaration(parameter, argument, IsConstant: false), scope);
        Resolve(symbol, argument.Place);
        return symbol;
    }

    private Value Call(Node call, Scope scope)
    {
        var (function, inner) = Enter(call, scope);
        if (function.IsBeingBound)
        {
            throw call.Place.Error(
                LanguageCodes.Circular, $"'{call.Text}' is defined in terms of itself. Use 'all', 'exists' or 'sum' to repeat.");
        }

        function.IsBeingBound = true;
        try
        {
            var value = Bind(function.Declaration.Body, inner);
            RefuseFormula(value, function.Declaration.Body);
            function.ReadsState |= !value.IsConstant;
            return value;
        }
        finally
        {
            function.IsBeingBound = false;
        }
    }
}
