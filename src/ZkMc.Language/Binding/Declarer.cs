namespace ZkMc.Language;

/// <summary>An entry of a file, in the scope of one round of the loops around it.</summary>
/// <param name="Declaration">The entry.</param>
/// <param name="Scope">The names that it sees.</param>
/// <param name="Group">The innermost <c>fair</c> block around it.</param>
internal sealed record Instance(Declaration Declaration, Scope Scope, FairGroup? Group)
{
    public void Deconstruct(out Declaration declaration, out Scope scope) => (declaration, scope) = (Declaration, Scope);
}

/// <summary>A <c>fair</c> block in one round of the loops around it.</summary>
internal sealed class FairGroup(Place place, FairGroup? outer)
{
    public Place Place { get; } = place;

    public FairGroup? Outer { get; } = outer;
}

/// <summary>Unrolls the loops of a file and declares its names. A name may be declared again only in the same way.</summary>
/// <param name="binder">Evaluates bounds and constants.</param>
/// <param name="scope">Takes the file's own names.</param>
/// <param name="overrides">What replaces a <c>const</c>, if anything may.</param>
internal sealed class Declarer(Binder binder, Scope scope, ConstantOverrides? overrides = null)
{
    private const string MustAgree = "A repeated declaration must agree with the first.";

    private readonly List<(DefinedSymbol Symbol, Symbol? Earlier)> values = [];
    private readonly Dictionary<FunctionDeclaration, FunctionSymbol> functions = new(ReferenceEqualityComparer.Instance);
    private FairGroup? group;

    /// <summary>Whether the file is the model of a spec.</summary>
    public bool MayDefineObserved { get; init; }

    /// <summary>Everything but the declarations of names, in order.</summary>
    public List<Instance> Entries { get; } = [];

    private LoadContext Context => binder.Context;

    public void Declare(List<Declaration> block) => Declare(block, scope);

    /// <summary>Binds each <c>const</c>, or each <c>define</c>, whether or not anything uses it.</summary>
    public void BindValues(bool constants)
    {
        foreach (var (symbol, earlier) in values)
        {
            if (symbol.Declaration.IsConstant == constants)
            {
                Context.Try(() => BindValue(symbol, earlier));
            }
        }

        if (!constants)
        {
            functions.Values.ToList().ForEach(binder.CheckNames);
        }
    }

    /// <summary>The numeric constants that this file alone declares, outside loops.</summary>
    public ImmutableArray<SecretConstant> OwnConstants()
    {
        var constants = new List<SecretConstant>();
        foreach (var (symbol, earlier) in values)
        {
            if (earlier is null && symbol.Scope == scope && symbol.Declaration.IsConstant
                && symbol.Meaning?.Value.Number?.AsConstant is { } value)
            {
                constants.Add(new SecretConstant(symbol.Declaration.Name.Text, value, symbol.Place.Span));
            }
        }

        return [.. constants];
    }

    /// <summary>Declares the names of an enum's values. Two types may share a name that has the same number in both.</summary>
    public VariableType DeclareValueNames(Node[] names)
    {
        Context.Spend(names.Length, names[0].Place);
        for (var number = 0; number < names.Length; number++)
        {
            var (name, earlier) = (names[number], scope.Find(names[number].Text));
            if (earlier is null)
            {
                scope.Set(name.Text, new NumberSymbol(name.Place, number, IsValueName: true));
            }
            else if (earlier is not BrokenSymbol && ValueOf(earlier, name) != Value.Of(number))
            {
                const string Advice = "A value's name stands for its position, so it can be shared only at the same one.";
                Context.Report(Scope.Clash(name, earlier, Advice).Diagnostic);
            }
        }

        return VariableType.Enum([.. Array.ConvertAll(names, name => name.Text)]);
    }

    public VariableType TypeOf(TypeSyntax syntax, Scope inner)
    {
        if (syntax.High is not null)
        {
            var (min, max) = (binder.Integer(syntax.Low, inner), binder.Integer(syntax.High, inner));
            return min <= max
                ? VariableType.Range(min, max)
                : throw syntax.Low.Place.Error(LanguageCodes.EmptyType, "This range is empty: its lower bound is above its upper bound.");
        }

        var name = syntax.Low.Text;
        return name == "bool" ? VariableType.Bool : name == "int" ? VariableType.Unbounded : inner.Find(name) switch
        {
            TypeSymbol symbol => symbol.Type,
            BrokenSymbol => throw LoadContext.AlreadyReported(),
            _ => throw syntax.Low.Place.Error(LanguageCodes.UnknownName, $"'{name}' is not a type.{TypeAdvice(name, inner)}"),
        };
    }

    /// <summary>The lengths of the array that a declaration names; none for a plain variable.</summary>
    public int[] LengthsOf(Node target, Scope inner)
    {
        var (lengths, elements) = (new List<int>(), BigInteger.One);
        foreach (var written in target.Operands)
        {
            var length = binder.Integer(written, inner);
            if (length.Sign <= 0)
            {
                throw written.Place.Error(LanguageCodes.EmptyType, "An array needs at least one element; the brackets hold its length.");
            }

            lengths.Add((elements *= length) <= InputLimits.Variables ? (int)length : throw VariableTable.TooMany(target.Place));
        }

        return [.. lengths];
    }

    /// <summary>A plain range may restate a list of names, or the other way round.</summary>
    private static bool Agree(VariableType a, VariableType b) =>
        a == b
            || ((a.Kind, b.Kind) is (TypeKind.Range, TypeKind.Enum) or (TypeKind.Enum, TypeKind.Range) && a.Min == b.Min && a.Max == b.Max);

    private static string TypeAdvice(string name, Scope inner)
    {
        var types = inner.Names.Where(other => inner.Find(other) is TypeSymbol).Concat(["bool", "int"]);
        return Spelling.Suggest(name, types, Habits.OfType(name) ?? $" {TypeSyntax.Advice}");
    }

    private void Declare(List<Declaration> block, Scope inner)
    {
        foreach (var declaration in block)
        {
            Context.Spend(1, declaration.Place);
            if (group is not null && declaration is InitDeclaration or VariableDeclaration or EnumDeclaration or ProofDeclaration)
            {
                const string Message = "A 'fair' group has only commands, 'const', 'define', 'for' and 'fair'. Move this out of it.";
                Context.Error(LanguageCodes.Misplaced, declaration.Place.Span, Message);
            }
            else if (declaration is ValueDeclaration { IsConstant: false } defined && IsObserved(defined.Name, inner))
            {
                Entries.Add(new Instance(new ObservedDefinition(defined.Name, defined.Value), inner, group));
            }
            else if (declaration is ValueDeclaration value)
            {
                DeclareValue(value, inner);
            }
            else if (declaration is FunctionDeclaration function)
            {
                DeclareFunction(function, inner);
            }
            else if (declaration is BrokenDeclaration broken)
            {
                MarkBroken(broken.Name);
            }
        }

        foreach (var declaration in block)
        {
            if (declaration is EnumDeclaration enumeration)
            {
                Context.Try(() => DeclareEnum(enumeration));
            }
        }

        foreach (var declaration in block)
        {
            DeclareInOrder(declaration, inner);
        }
    }

    private void DeclareInOrder(Declaration declaration, Scope inner)
    {
        switch (declaration)
        {
            case ForDeclaration loop:
                Context.Try(() => Unroll(loop, inner));
                break;
            case FairDeclaration fair:
                DeclareGroup(fair, inner);
                break;
            case VariableDeclaration variable:
                if (!Context.Try(() => DeclareVariable(variable, inner)))
                {
                    MarkBroken(variable.Target);
                }

                break;
            case ObservedDefinition { Target: var target } when !IsObserved(target, inner):
                RefuseElements(target, inner);
                break;
            case not (ValueDeclaration or FunctionDeclaration or EnumDeclaration or BrokenDeclaration):
                Entries.Add(new Instance(declaration, inner, group));
                break;
        }
    }

    private void Unroll(ForDeclaration loop, Scope inner)
    {
        foreach (var round in binder.Rounds(loop.Name, loop.Low, loop.High, inner))
        {
            Declare(loop.Body, round);
        }
    }

    private void DeclareGroup(FairDeclaration fair, Scope inner)
    {
        var outer = group;
        group = new FairGroup(fair.Place, outer);
        Context.Try(() => Declare(fair.Body, new Scope(inner, inner.IsLoop)));
        group = outer;
    }

    private void MarkBroken(Node name) => scope.Set(name.Text, scope.Find(name.Text) ?? new BrokenSymbol(name.Place));

    private void DeclareValue(ValueDeclaration declaration, Scope inner)
    {
        Context.Spend(4, declaration.Place);
        var name = declaration.Name.Text;
        if (declaration.IsConstant && overrides?.IsPublic(name) == true)
        {
            return;
        }

        var symbol = new DefinedSymbol(declaration, inner) { Meaning = declaration.IsConstant ? overrides?.Take(name) : null };
        var earlier = inner.Find(name);
        values.Add((symbol, earlier));
        if (earlier is null)
        {
            inner.Set(name, symbol);
        }
    }

    private bool IsObserved(Node name, Scope inner) =>
        MayDefineObserved && inner.Find(name.Text) is VariableSymbol variable && variable.Indices[0] < binder.Variables.ObservedCount;

    private void RefuseElements(Node target, Scope inner)
    {
        if (inner.Find(target.Text) is not BrokenSymbol)
        {
            var observed = inner.Names.Where(name => inner.Find(name) is VariableSymbol { IsArray: true } && name != target.Text);
            var advice = Spelling.Suggest(target.Text, observed, $" A definition with a parameter is 'define {target.Text}(i) = ...'.");
            var message = $"Only an array under a spec's 'observe' is defined by its elements, and '{target.Text}' is none.{advice}";
            Context.Error(LanguageCodes.BadDefinition, target.Place.Span, message);
            MarkBroken(target);
        }
    }

    /// <summary>The same text means the same outside loops, where each name has one meaning.</summary>
    private void DeclareFunction(FunctionDeclaration declaration, Scope inner)
    {
        Context.Spend(4, declaration.Place);
        switch (inner.Find(declaration.Name.Text))
        {
            case null:
                var symbol = new FunctionSymbol(declaration, inner);
                inner.Set(declaration.Name.Text, symbol);
                functions.TryAdd(declaration, symbol);
                break;
            case BrokenSymbol:
            case FunctionSymbol same when inner == scope && same.Declaration.ToString() == declaration.ToString():
                break;
            case var earlier:
                Context.Report(Scope.Clash(declaration.Name, earlier, MustAgree).Diagnostic);
                break;
        }
    }

    private void BindValue(DefinedSymbol symbol, Symbol? earlier)
    {
        var value = binder.Resolve(symbol, symbol.Place).Value;
        if (earlier is not (null or BrokenSymbol) && ValueOf(earlier, symbol.Declaration.Name) != value)
        {
            throw Scope.Clash(symbol.Declaration.Name, earlier, MustAgree);
        }
    }

    private Value? ValueOf(Symbol symbol, Node use) => symbol switch
    {
        NumberSymbol { IsValueName: true } name => Value.Of(name.Number),
        DefinedSymbol defined => binder.Resolve(defined, use.Place).Value,
        _ => null,
    };

    private void DeclareEnum(EnumDeclaration declaration)
    {
        var type = DeclareValueNames(declaration.Values);
        switch (scope.Find(declaration.Name.Text))
        {
            case null:
                scope.Set(declaration.Name.Text, new TypeSymbol(declaration.Place, type));
                break;
            case var earlier when earlier is not BrokenSymbol && (earlier as TypeSymbol)?.Type != type:
                throw Scope.Clash(declaration.Name, earlier, MustAgree);
        }
    }

    private void DeclareVariable(VariableDeclaration declaration, Scope inner)
    {
        var (name, type, lengths) = (declaration.Target, TypeOf(declaration.Type, inner), LengthsOf(declaration.Target, inner));
        switch (inner.Find(name.Text))
        {
            case null:
                scope.Set(name.Text, binder.Variables.Declare(name, type, lengths));
                break;
            case BrokenSymbol:
            case VariableSymbol same when Agree(same.Type, type) && lengths.SequenceEqual(same.Lengths):
                break;
            case var earlier:
                throw Scope.Clash(name, earlier, MustAgree);
        }
    }
}
