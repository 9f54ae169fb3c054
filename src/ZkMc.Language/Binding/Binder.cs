namespace ZkMc.Language;

/// <summary>Gives expressions their meaning. This part has the entry points and resolves names.</summary>
internal sealed partial class Binder(LoadContext context, VariableTable variables)
{
    private int depth;
    private int deepest;

    /// <summary>Grows with each use of a name that differs between the rounds of a loop.</summary>
    private int loopUses;

    public LoadContext Context => context;

    public VariableTable Variables => variables;

    public HazardList Hazards { get; } = new(context, variables);

    /// <summary>The variables read since the list was last cleared.</summary>
    public List<int> Mentions { get; } = [];

    /// <summary>Set while binding guards for which nothing proves the types.</summary>
    public TypeReliance? Reliance { get; set; }

    /// <summary>Where an undeclared name becomes a variable, as in a self-contained model. Null makes it an error.</summary>
    public Scope? ImplicitScope { get; set; }

    public VariableType ImplicitType { get; set; } = VariableType.Unbounded;

    /// <summary>What to say of an undeclared name that resembles no other.</summary>
    public string UnknownNameAdvice { get; set; } = "";

    public Expr Number(Node node, Scope scope) => AsNumber(Root(node, scope), node);

    public Condition Truth(Node node, Scope scope) => AsTruth(Root(node, scope), node);

    public BigInteger Integer(Node node, Scope scope) => AsNumber(Constant(node, scope), node).AsConstant!.Value;

    /// <summary>A condition that must have a meaning in every state in range.</summary>
    public Condition TotalTruth(Node node, Scope scope)
    {
        Hazards.Clear();
        var truth = Truth(node, scope);
        Hazards.Refuse(Hazards.Take(0), Condition.True);
        return truth;
    }

    public Ltl Formula(Node node, Scope scope)
    {
        Hazards.Clear();
        var formula = AsFormula(Root(node, scope), node);
        Hazards.Refuse(Hazards.Take(0), Condition.True);
        return formula;
    }

    public Value Constant(Node node, Scope scope)
    {
        var (mark, mentions, implicitScope) = (Hazards.Count, Mentions.Count, ImplicitScope);
        ImplicitScope = null;
        try
        {
            var value = Root(node, scope);
            if (!value.IsConstant || Mentions.Count > mentions)
            {
                var cause = Mentions.Count > mentions ? $", but it depends on the variable '{variables[Mentions[mentions]].Name}'" : "";
                throw node.Place.Error(LanguageCodes.NotConstant, $"This must be a constant{cause}.");
            }

            Hazards.Refuse(Hazards.Take(mark), Condition.True);
            return value;
        }
        finally
        {
            ImplicitScope = implicitScope;
        }
    }

    /// <summary>Binds a whole expression. If one name in it is unknown, all such names are reported.</summary>
    public Value Root(Node node, Scope scope)
    {
        if (depth > 0)
        {
            return Bind(node, scope);
        }

        try
        {
            var value = Bind(node, scope);
            context.Spend(value.Size, node.Place);
            return value;
        }
        catch (InputException exception) when (exception.Diagnostic.Code == LanguageCodes.UnknownName && ImplicitScope is null)
        {
            context.Report(exception.Diagnostic);
            ReportUnknownNames(node, scope);
            throw LoadContext.AlreadyReported();
        }
    }

    /// <summary>The scopes of the rounds of a loop or quantifier.</summary>
    public IEnumerable<Scope> Rounds(Node counter, Node low, Node high, Scope scope)
    {
        var before = loopUses;
        var (first, last) = (Integer(low, scope), Integer(high, scope));
        WarnOfReversedBounds(low, high, first, last, usesCounter: loopUses > before);
        if (scope.Find(counter.Text) is not null)
        {
            context.Warn(LanguageCodes.Shadowed, counter.Place.Span, $"This counter hides another '{counter.Text}'. Rename it.");
        }

        context.Iterate(last - first + 1, counter.Place);
        context.Spend((long)BigInteger.Max(last - first + 1, 0) * (1 + (scope.Depth / 4) + Words(last, high)), counter.Place);
        for (var value = first; value <= last; value++)
        {
            yield return scope.Round(counter, value);
        }
    }

    public Definition Resolve(DefinedSymbol symbol, Place use)
    {
        if (symbol.Meaning is { } known)
        {
            return known;
        }

        if (symbol.IsBeingBound || symbol.HasFailed)
        {
            throw symbol.HasFailed
                ? LoadContext.AlreadyReported()
                : use.Error(LanguageCodes.Circular, $"'{symbol.Declaration.Name.Text}' is defined in terms of itself.");
        }

        var (outerDeepest, mark, mentions, node) = (deepest, Hazards.Count, Mentions.Count, symbol.Declaration.Value);
        var relied = Reliance?.Count ?? 0;
        (symbol.IsBeingBound, deepest) = (true, depth);
        try
        {
            var value = symbol.Declaration.IsConstant ? Constant(node, symbol.Scope) : Root(node, symbol.Scope);
            RefuseFormula(value, node);
            int[] mentioned = Mentions.Count == mentions ? [] : [.. Mentions.Skip(mentions).Distinct()];
            Mentions.RemoveRange(mentions, Mentions.Count - mentions);
            var levels = value.IsConstant ? 0 : deepest - depth;
            return symbol.Meaning = new Definition(value, levels, Hazards.Take(mark), mentioned, Reliance?.Take(relied) ?? []);
        }
        finally
        {
            (symbol.IsBeingBound, symbol.HasFailed, deepest) = (false, symbol.Meaning is null, outerDeepest);
        }
    }

    public Symbol Find(Node name, Scope scope)
    {
        context.Spend(scope.Depth / 4, name.Place);
        if (scope.Owner(name.Text) is { } owner)
        {
            loopUses += owner.IsLoop ? 1 : 0;
            return owner.Find(name.Text) switch
            {
                BrokenSymbol => throw LoadContext.AlreadyReported(),
                PendingSymbol =>
                    throw name.Place.Error(LanguageCodes.NotConstant, $"This must be a constant, but '{name.Text}' is a variable."),
                var found => found!,
            };
        }

        if (ImplicitScope is null || name.Kind != NodeKind.Name)
        {
            throw Unknown(name, scope);
        }

        var symbol = variables.Declare(name, ImplicitType, []);
        ImplicitScope.Set(name.Text, symbol);
        return symbol;
    }

    private static void RefuseFormula(Value value, Node node)
    {
        if (value.Formula is not null)
        {
            throw node.Place.Error(LanguageCodes.WrongType, "A temporal formula cannot stand here; only a value in one state can.");
        }
    }

    public Expr AsNumber(Value value, Node node)
    {
        RefuseFormula(value, node);
        if (value.IsNegatedBool)
        {
            RelyOnBool(value);
        }

        return value.Number ?? Expr.If(value.Truth!, Expr.Number(1), Expr.Number(0));
    }

    private Condition AsTruth(Value value, Node node)
    {
        RefuseFormula(value, node);
        return value.Truth ?? throw NoCondition(value, node);
    }

    private Ltl AsFormula(Value value, Node node) => value.Formula ?? Ltl.Of(AsTruth(value, node));

    private Value Bind(Node node, Scope scope)
    {
        try
        {
            Reach(++depth, node);
            return Checked(Dispatch(node, scope), node);
        }
        finally
        {
            depth--;
        }
    }

    private Value Dispatch(Node node, Scope scope) => node.Kind switch
    {
        NodeKind.Number => Value.Of(Lexer.ValueOf(node.Text)),
        NodeKind.Truth => Value.Of(Condition.Of(node.Text == "true")),
        NodeKind.Name => Named(node, scope),
        NodeKind.Element => Element(node, scope),
        NodeKind.Negate => Negation(node, scope),
        NodeKind.Subtracted => new Value(-Operand(node[0], scope)),
        NodeKind.Sum => new Value(Expr.Add(Array.ConvertAll(node.Operands, term => Operand(term, scope)))),
        NodeKind.Product => Product(node, scope),
        NodeKind.Power => Power(node, scope),
        NodeKind.Extremum => Extremum(node, scope),
        NodeKind.Shift => Shift(node, scope),
        NodeKind.Bitwise => Bitwise(node, scope),
        NodeKind.Call => Call(node, scope),
        NodeKind.Comparison => Comparison(node, scope),
        NodeKind.Not => Not(Bind(node[0], scope), node[0]),
        NodeKind.And or NodeKind.Or => Junction(node, scope),
        NodeKind.Implies => Implication(node, scope),
        NodeKind.Iff => Equivalence(node, scope),
        NodeKind.Conditional => Conditional(node, scope),
        NodeKind.Quantifier => Quantified(node, scope),
        NodeKind.Temporal => Temporal(node, scope),
        _ => throw node.Place.Error(LanguageCodes.WrongType, "A tuple can only be the whole rank of a certificate's case."),
    };

    private void Reach(int level, Node node)
    {
        deepest = Math.Max(deepest, level);
        if (level > InputLimits.Nesting + 1)
        {
            throw InputLimits.TooDeep(node.Place.Span);
        }
    }

    private Value Checked(Value value, Node node)
    {
        if (value.Size > InputLimits.ExpressionSize)
        {
            throw InputLimits.TooLargeExpression(node.Place.Span);
        }

        var cost = 1L + (node.Text.Length / 32) + ((value.Truth as Condition.Junction)?.Operands.Length / 4 ?? 0)
            + ((value.Number as Expr.Sum)?.Operands.Length ?? 0);
        if ((value.Number is Expr.Sum sum ? sum.Operands[^1] : value.Number) is Expr.Affine { Form: var form })
        {
            cost += Words(form.Constant, node);
            foreach (var term in form.Terms)
            {
                cost += 1 + Words(term.Coefficient, node);
            }
        }

        context.Spend(cost, node.Place);
        return value;
    }

    private static long Words(BigInteger number, Node node) =>
        number.GetBitLength() is var bits and <= InputLimits.ConstantBits ? bits / 128 : throw InputLimits.TooLargeNumber(node.Place.Span);

    private Value Named(Node node, Scope scope)
    {
        switch (Find(node, scope))
        {
            case NumberSymbol symbol:
                return Value.Of(symbol.Number);
            case VariableSymbol { IsArray: false } variable:
                Mentions.Add(variable.Indices[0]);
                return Value.Of(Expr.Variable(variable.Indices[0]), variable.Type);
            case DefinedSymbol symbol:
                var meaning = Resolve(symbol, node.Place);
                Reach(depth - 1 + meaning.Depth, node);
                context.Spend(meaning.Value.Size + meaning.Mentions.Length + meaning.Hazards.Length, node.Place);
                Mentions.AddRange(meaning.Mentions);
                Hazards.AddRange(meaning.Hazards);
                Reliance?.AddRange(meaning.Relied);
                return meaning.Value;
            case VariableSymbol array:
                throw MissingIndex(node, array);
            case FunctionSymbol function:
                throw WrongArguments(node, function);
            default:
                throw node.Place.Error(LanguageCodes.WrongType, $"'{node.Text}' is a type, where a value is needed.");
        }
    }
}
