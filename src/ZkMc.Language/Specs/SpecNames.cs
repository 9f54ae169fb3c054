namespace ZkMc.Language;

/// <summary>The public names of a spec: its constants, observed variables with their value names, and definitions.</summary>
internal sealed class SpecNames
{
    private readonly LoadContext context;
    private readonly Declarer declarer;

    public SpecNames(SpecSection spec, LoadContext context)
    {
        this.context = context;
        Binder = new Binder(context, new VariableTable()) { UnknownNameAdvice = " A spec can use only the names that it declares itself." };
        Binder.OffTypeCheck = OffTypeCheck.All;
        declarer = new Declarer(Binder, Scope);
        DeclareConstants(spec.Section("constants"));
        DeclareObserved(spec.Section("observe"), spec.Section("inputs"));
        declarer.BindValues(constants: true);
        DeclareDefinitions(spec.Section("define"));
        declarer.BindValues(constants: false);
    }

    public Binder Binder { get; }

    public Scope Scope { get; } = new(null);

    public HashSet<string> Constants { get; } = [];

    /// <summary>The constants that are numbers.</summary>
    public IEnumerable<(string Name, BigInteger Value)> Numbers =>
        from name in Constants
        let value = (Scope.Find(name) as DefinedSymbol)?.Meaning?.Value.Number?.AsConstant
        where value is not null
        select (name, value.Value);

    /// <summary>The plain variables and whole arrays that are observed, and no inputs.</summary>
    public List<string> Outputs { get; } = [];

    public Node ParseFormula(Fragment fragment) => FormulaParser.Parse(fragment, name => Scope.Find(name) is not null);

    public void WarnOfLostBackslash(YamlScalar formula)
    {
        if (YamlAdvice.EscapedJunction(formula) is { } warning)
        {
            context.Report(warning);
        }
    }

    private static Node NameOf(YamlNode node, bool mayBeArray = false)
    {
        var scalar = SpecSection.Scalar(node, "a name");
        try
        {
            return ExpressionParser.ParseWhole(
                scalar.Fragment(), tokens => mayBeArray ? new ExpressionParser(tokens).Reference("a name") : tokens.Name("a name"));
        }
        catch (InputException exception) when (exception.Diagnostic.Code == LanguageCodes.Syntax)
        {
            var reason = Lexer.IsReserved(scalar.Value) ? "it is a reserved word."
                : "a name has letters, digits and '_', and starts with no digit."
                    + (mayBeArray ? " An array is 'name[length]' or 'name[rows][columns]'." : "");
            throw node.Error(LanguageCodes.BadName, $"{Spelling.Quote(scalar.Value)} cannot be a name: {reason}");
        }
    }

    private void DeclareConstants(SpecSection section)
    {
        var declarations = new List<Declaration>();
        foreach (var (key, value) in section.Entries)
        {
            if (context.Try(() => NameOf(key)) is { } name && Constants.Add(name.Text))
            {
                var node = context.Try(() => ExpressionParser.ParseWhole(SpecSection.Scalar(value, "a number").Fragment()));
                declarations.Add(node is null ? new BrokenDeclaration(name) : new ValueDeclaration(name, node, IsConstant: true));
            }
        }

        declarer.Declare(declarations);
    }

    private void DeclareObserved(SpecSection outputs, SpecSection inputs)
    {
        var variables = new List<ObservedVariable>();
        var elements = new List<string>();
        foreach (var (index, (key, value)) in outputs.Entries.Concat(inputs.Entries).Index())
        {
            if (context.Try(() => Claim(NameOf(key, mayBeArray: true))) is { } name && ReadVariable(name, value) is { } variable)
            {
                variables.Add(variable with { IsInput = index >= outputs.Entries.Count });
                elements.AddRange(VariableTable.ElementNames(name.Text, variable.Lengths));
                if (elements.Count > InputLimits.Variables)
                {
                    throw VariableTable.TooMany(name.Place);
                }
            }
        }

        Binder.Variables.Observe(elements);
        foreach (var (name, type, lengths, isInput) in variables)
        {
            Scope.Set(name.Text, Binder.Variables.Declare(name, type, lengths, isInput));
            if (!isInput)
            {
                Outputs.Add(name.Text);
            }
        }
    }

    private ObservedVariable? ReadVariable(Node name, YamlNode type)
    {
        Scope.Set(name.Text, new PendingSymbol(name.Place));
        var variable = context.Try(() => new ObservedVariable(name, TypeOf(type), declarer.LengthsOf(name, Scope)));
        if (variable is null)
        {
            Scope.Set(name.Text, new BrokenSymbol(name.Place));
        }

        return variable;
    }

    private VariableType TypeOf(YamlNode node)
    {
        if (node is not YamlList list)
        {
            var text = SpecSection.Scalar(node, "a type, such as 0..3, bool, int or [Idle, Busy]");
            return declarer.TypeOf(ExpressionParser.ParseWhole(text.Fragment(), TypeSyntax.Parse), Scope);
        }

        if (list.Items is [YamlScalar { Value: [>= '0' and <= '9' or '-', ..] }, ..]
            || (list.Items is [YamlScalar only] && only.Value.Contains("..")))
        {
            throw node.Error(LanguageCodes.BadName, "A list holds the names of values. A range has no brackets: 'x: 0..3'.");
        }

        var names = list.Items.Count > 0
            ? list.Items.ConvertAll(item => NameOf(item))
            : throw node.Error(LanguageCodes.EmptyType, "This list needs at least one value's name.");
        foreach (var name in names)
        {
            if (Scope.Find(name.Text) is PendingSymbol variable)
            {
                throw Scope.Clash(name, variable, "Give the value another name.");
            }
        }

        return declarer.DeclareValueNames([.. names]);
    }

    private void DeclareDefinitions(SpecSection section)
    {
        // All the names come first, since they decide how a word like "Fdone" is read.
        var heads = section.Entries.ConvertAll(entry => context.Try(() => HeadOf(entry.Key)));
        var declarations = new Dictionary<string, Declaration>();
        for (var i = 0; i < heads.Count; i++)
        {
            var value = section.Entries[i].Value;
            if (heads[i] is var (name, parameters) && context.Try(() => ParseDefinition(value, parameters)) is { } node)
            {
                declarations[name.Text] = parameters is []
                    ? new ValueDeclaration(name, node, IsConstant: false)
                    : new FunctionDeclaration(name, parameters, node);
            }
        }

        declarations.Keys.ToList().ForEach(Scope.Remove);
        declarer.Declare([.. declarations.Values]);
    }

    private Head HeadOf(YamlScalar key)
    {
        if (!key.Value.Contains('('))
        {
            return new Head(Claim(NameOf(key)), []);
        }

        return ExpressionParser.ParseWhole(key.Fragment(), tokens =>
        {
            var name = Claim(tokens.Name("a name"));
            return new Head(name, new ExpressionParser(tokens).Parameters(name));
        });
    }

    private Node ParseDefinition(YamlNode value, Node[] parameters)
    {
        var scalar = SpecSection.Scalar(value, "a condition");
        var own = parameters.Select(parameter => parameter.Text).ToHashSet();
        WarnOfLostBackslash(scalar);
        return FormulaParser.Parse(scalar.Fragment(), name => own.Contains(name) || Scope.Find(name) is not null);
    }

    /// <summary>Holds an observed or defined name, which counts as broken until its declaration succeeds.</summary>
    private Node Claim(Node name)
    {
        if (Scope.Find(name.Text) is { } earlier)
        {
            throw Scope.Clash(name, earlier, "Give one of them another name.");
        }

        Scope.Set(name.Text, new BrokenSymbol(name.Place));
        return FormulaParser.IsOperator(name.Text)
            ? throw name.Place.Error(
                LanguageCodes.BadName, $"'{name.Text}' is a temporal operator, so it cannot be an observed or defined name.")
            : name;
    }

    private sealed record ObservedVariable(Node Name, VariableType Type, int[] Lengths, bool IsInput = false);

    /// <summary>A key under <c>define</c>.</summary>
    private sealed record Head(Node Name, Node[] Parameters);
}
