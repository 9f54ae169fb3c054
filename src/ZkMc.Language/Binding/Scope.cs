namespace ZkMc.Language;

internal abstract record Symbol(Place Place);

/// <summary>The counter of a loop or quantifier, or the name of an enum's value.</summary>
internal sealed record NumberSymbol(Place Place, BigInteger Number, bool IsValueName) : Symbol(Place);

internal sealed record TypeSymbol(Place Place, VariableType Type) : Symbol(Place);

/// <summary>A variable or an array, with the position of each element among the model's variables, row by row.</summary>
internal sealed record VariableSymbol(Place Place, VariableType Type, int[] Indices, int[] Lengths) : Symbol(Place)
{
    public bool IsArray => Lengths.Length > 0;

    /// <summary>The variable at these indices, one for each dimension.</summary>
    public int At(ReadOnlySpan<int> position)
    {
        var offset = 0;
        for (var axis = 0; axis < position.Length; axis++)
        {
            offset = (offset * Lengths[axis]) + position[axis];
        }

        return Indices[offset];
    }
}

/// <summary>A name whose declaration has an error that is already reported.</summary>
internal sealed record BrokenSymbol(Place Place) : Symbol(Place);

/// <summary>An observed variable, while the spec's types are being read.</summary>
internal sealed record PendingSymbol(Place Place) : Symbol(Place);

/// <summary>A <c>const</c> or <c>define</c>. It is bound on first use, so the order of declarations is free.</summary>
internal sealed record DefinedSymbol(ValueDeclaration Declaration, Scope Scope) : Symbol(Declaration.Place)
{
    public Definition? Meaning { get; set; }

    public bool IsBeingBound { get; set; }

    public bool HasFailed { get; set; }
}

/// <summary>A <c>define</c> with parameters. It is bound afresh at each call.</summary>
internal sealed record FunctionSymbol(FunctionDeclaration Declaration, Scope Scope) : Symbol(Declaration.Place)
{
    public bool IsBeingBound { get; set; }

    /// <summary>Whether some call has had a value that is not constant.</summary>
    public bool ReadsState { get; set; }
}

/// <summary>A bound <c>const</c> or <c>define</c>, with all that a use of it inherits.</summary>
internal sealed record Definition(Value Value, int Depth, Hazard[] Hazards, int[] Mentions, TypeEnd[] Relied);

/// <param name="parent">The scope around this one.</param>
/// <param name="isLoop">Whether its names change from one round of a loop or quantifier to the next.</param>
internal sealed class Scope(Scope? parent, bool isLoop = false)
{
    private readonly Dictionary<string, Symbol> symbols = [];

    public bool IsLoop { get; } = isLoop;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    public IEnumerable<string> Names => Parent is null ? symbols.Keys : symbols.Keys.Concat(Parent.Names);

    /// <summary>The rounds that it lies in, outermost first.</summary>
    public ImmutableArray<LoopRound> Rounds => OwnRound is null ? Parent?.Rounds ?? [] : Parent!.Rounds.Add(OwnRound);

    private Scope? Parent { get; } = parent;

    private LoopRound? OwnRound { get; init; }

    public static InputException Clash(Node name, Symbol earlier, string advice)
    {
        var at = earlier.Place.Span;
        var where = at.File == name.Place.Span.File ? "" : $" of {Path.GetFileName(at.File)}";
        return name.Place.Error(
            LanguageCodes.Redeclared, Text.Invariant($"'{name.Text}' is already declared, at line {at.Line}{where}. {advice}"));
    }

    public Symbol? Find(string name) => Owner(name)?.symbols[name];

    public Scope? Owner(string name)
    {
        var scope = this;
        while (scope is not null && !scope.symbols.ContainsKey(name))
        {
            scope = scope.Parent;
        }

        return scope;
    }

    public void Set(string name, Symbol symbol) => symbols[name] = symbol;

    public void Remove(string name) => symbols.Remove(name);

    /// <summary>The scope of one round of a loop or quantifier.</summary>
    public Scope Round(Node counter, BigInteger value)
    {
        var round = new Scope(this, isLoop: true) { OwnRound = new(counter.Text, value) };
        round.Set(counter.Text, new NumberSymbol(counter.Place, value, IsValueName: false));
        return round;
    }
}
