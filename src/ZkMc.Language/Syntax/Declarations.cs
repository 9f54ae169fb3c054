namespace ZkMc.Language;

/// <summary>One entry of a model or a certificate file.</summary>
internal abstract record Declaration(Place Place);

/// <summary><c>const</c> or <c>define</c>.</summary>
internal sealed record ValueDeclaration(Node Name, Node Value, bool IsConstant) : Declaration(Name.Place);

/// <summary><c>define</c> with one or more parameters.</summary>
internal sealed record FunctionDeclaration(Node Name, Node[] Parameters, Node Body) : Declaration(Name.Place)
{
    public override string ToString() => $"{Name}({string.Join<Node>(", ", Parameters)}) = {Body}";
}

/// <summary><c>define</c> of an observed variable, or of an element of one.</summary>
internal sealed record ObservedDefinition(Node Target, Node Value) : Declaration(Target.Place);

internal sealed record EnumDeclaration(Node Name, Node[] Values) : Declaration(Name.Place);

/// <summary>The target is a name, or an element whose indices are the array's lengths.</summary>
internal sealed record VariableDeclaration(Node Target, TypeSyntax Type) : Declaration(Target.Place);

/// <summary>A name whose declaration has a syntax error; its uses cause no further errors.</summary>
internal sealed record BrokenDeclaration(Node Name) : Declaration(Name.Place);

internal sealed record InitDeclaration(Place Place, Node Condition) : Declaration(Place);

internal sealed record CommandDeclaration(Place Place, string? Label, Node Guard, List<EffectSyntax> Effects) : Declaration(Place);

internal sealed record ForDeclaration(Node Name, Node Low, Node High, List<Declaration> Body) : Declaration(Name.Place);

internal sealed record FairDeclaration(Place Place, List<Declaration> Body) : Declaration(Place);

/// <summary>A line that only a self-contained model or a certificate has.</summary>
internal abstract record ProofDeclaration(Place Place) : Declaration(Place);

internal sealed record InitialStatesDeclaration(Place Place, List<Node> States) : ProofDeclaration(Place);

internal sealed record EdgeDeclaration(Place Place, Node From, Node To, bool IsFair, Node Guard) : ProofDeclaration(Place);

internal sealed record RankHeader(Place Place, Node State) : ProofDeclaration(Place);

/// <summary>No components means <c>inf</c>.</summary>
internal sealed record RankCase(Place Place, Node Guard, Node[] Components) : ProofDeclaration(Place);

/// <summary>A part of a command's right side.</summary>
internal abstract record EffectSyntax;

internal sealed record LoopSyntax(Node Name, Node Low, Node High, List<EffectSyntax> Body) : EffectSyntax;

/// <summary>"target = Value", or with no value "target = any" and "target = any Low..High".</summary>
internal sealed record AssignmentSyntax(Node Target, Node? Value, Node? Low = null, Node? High = null) : EffectSyntax;

/// <summary>"Low..High", or with no High the name of a type: <c>bool</c>, <c>int</c> or an enum.</summary>
internal sealed record TypeSyntax(Node Low, Node? High)
{
    public const string NamedValues = "Named values are '[Eco, Fast]' in a spec, and 'enum Mode { Eco, Fast }' in a model.";

    public const string Advice = "A type is 'low..high', 'bool' or 'int'. " + NamedValues;

    public static TypeSyntax Parse(TokenStream tokens) => Parse(tokens, new ExpressionParser(tokens));

    public static TypeSyntax Parse(TokenStream tokens, ExpressionParser parser)
    {
        if (tokens.Current.Is("bool") || tokens.Current.Is("int"))
        {
            return new TypeSyntax(tokens.Leaf(NodeKind.Name), null);
        }

        var low = ExpressionParser.StartsOperand(tokens.Current)
            ? parser.Parse(Precedence.Shift)
            : throw tokens.Unexpected("a type", Advice);
        if (tokens.Take(".."))
        {
            return new TypeSyntax(low, parser.Parse(Precedence.Shift));
        }

        var listsValues = tokens.Current.Is("||") || tokens.Current.Is(",");
        return low.Kind == NodeKind.Name && !listsValues
            ? new TypeSyntax(low, null)
            : throw low.Place.Error(LanguageCodes.Syntax, $"This is not a type. {Advice}");
    }
}
