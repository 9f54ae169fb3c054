namespace ZkMc.Language.Promela;

/// <summary>Parses declarations of variables, parameters and fields into a scope.</summary>
internal sealed class DeclarationReader(Cursor words, Program program, Scope scope)
{
    private readonly ExpressionReader expressions = new(words, program, scope);

    public bool IsNext => words.Current is { Kind: WordKind.Name, Text: var text }
        && (text is "hidden" or "show" or "local" or "unsigned" || Basic(text) is not null || program.Structures.ContainsKey(text));

    /// <summary>A type and one or more variables of it, whose values are all set when their owner starts.</summary>
    public void Read() => Read(isLate: false);

    /// <summary>
    /// A declaration after the first statement of a process. As in SPIN, each variable gets a step where it stands, which sets a scalar or
    /// the first element of an array.
    /// </summary>
    public List<Stmt> ReadLate() => Read(isLate: true);

    /// <summary>A variable that no name reaches.</summary>
    public Reference Temporary(Word at, Scalar type) => Add(at, type, [new Leaf("_for", type, at)]);

    private static Scalar? Basic(string name) => name switch
    {
        "bit" or "bool" => new Scalar(name, 1),
        "byte" or "pid" or "chan" or "mtype" => new Scalar(name, 8),
        "short" => new Scalar(name, 16, IsSigned: true),
        "int" => Scalar.Int,
        _ => null,
    };

    private List<Stmt> Read(bool isLate)
    {
        _ = words.Accept("hidden") || words.Accept("show") || words.Accept("local");
        var type = words.Accept("unsigned") ? null : Type();
        return words.List(() => Variable(type, isLate));
    }

    private DataType Type()
    {
        var type = words.Current.Kind != WordKind.Name ? null
            : Basic(words.Current.Text) ?? (DataType?)program.Structures.GetValueOrDefault(words.Current.Text);
        var word = type is null ? throw words.Unexpected("a type") : words.Take();
        return word.Is("mtype") && words.Accept(":") ? new Scalar($"mtype:{words.Name("the name of an mtype").Text}", 8) : type;
    }

    /// <param name="declared">Null for <c>unsigned</c>, whose width follows the name.</param>
    /// <param name="isLate">See <see cref="ReadLate"/>.</param>
    /// <returns>The step of a late declaration.</returns>
    private Stmt Variable(DataType? declared, bool isLate)
    {
        var (start, name) = (words.Position, words.Name("a name"));
        if (scope.Variables.ContainsKey(name.Text) || program.MtypeValues.ContainsKey(name.Text))
        {
            throw name.Redeclared();
        }

        var (element, length) = (declared ?? Width(), words.Continues("[") ? words.Within("[", "]", () => Length(name)) : (int?)null);
        element = length is not null && element is Scalar packed ? packed.Unpacked : element;
        if ((long)element.Size * (length ?? 1) > InputLimits.Variables - scope.Leaves.Count)
        {
            throw VariableTable.TooMany(name.Place);
        }

        var (values, shape) = words.Accept("=") ? Initialiser(element, length, name) : ([], null);
        if (isLate && (shape is not null || (length is not null && values.Count > 0)))
        {
            var what = shape is null ? "an array with first values" : "a new channel";
            throw name.Refusal($"{what} after a statement", "Move it to the start of the process.");
        }

        var leaves = Enumerable.Range(0, length ?? 1).SelectMany(k =>
        {
            var own = length is null ? name.Text : Text.Invariant($"{name.Text}[{k}]");
            return element is Structure structure
                ? structure.Fields.Leaves.Select(field => field with { Name = $"{own}.{field.Name}", At = name })
                : [new Leaf(own, (Scalar)element, name, isLate || values.Count == 0 ? null : values[Math.Min(k, values.Count - 1)], shape)];
        });
        var variable = scope.Variables[name.Text] = Add(name, length is { } count ? new ArrayType(element, count) : element, leaves);
        var at = words.Since(start);
        return element is Structure
            ? Guard.Skip(at)
            : new Assign(variable with { Type = element, At = at }, values.FirstOrDefault() ?? new Number(0) { At = at }) { At = at };
    }

    private Reference Add(Word at, DataType type, IEnumerable<Leaf> leaves)
    {
        var variable = new Reference(scope.IsLocal, scope.Leaves.Count, type, []) { At = new Phrase([at], 0, 1) };
        program.Spend(type.Size, at);
        scope.Leaves.AddRange(leaves);
        return variable;
    }

    private Scalar Width()
    {
        words.Expect(":");
        var at = words.Current;
        return expressions.Constant("the width") is >= 1 and <= 31 and var bits
            ? new Scalar("unsigned", bits)
            : throw at.Error(LanguageCodes.EmptyType, "An 'unsigned' has from 1 to 31 bits.");
    }

    private int Length(Word name) => expressions.Constant("the length of an array") is >= 1 and var length
        ? length
        : throw name.Error(LanguageCodes.EmptyType, "An array needs at least one element.");

    /// <summary>The last of the values serves for the remaining elements.</summary>
    private (List<Expression> Values, ChannelShape? Shape) Initialiser(DataType element, int? length, Word name)
    {
        if (element is not Scalar scalar)
        {
            throw name.Error(LanguageCodes.WrongType, "A structure takes its first values from its 'typedef'.");
        }

        if (scalar.IsChannel && words.Current.Is("["))
        {
            return ([], Shape(name));
        }

        var values = length is not null && words.Current.Is("{")
            ? words.Within("{", "}", () => words.List(expressions.Read))
            : [expressions.Read()];
        return values.Count <= (length ?? 1) ? (values, null) : throw name.Error(LanguageCodes.WrongType, "The array has too many values.");
    }

    private ChannelShape Shape(Word name)
    {
        var capacity = words.Within("[", "]", () => expressions.Constant("the capacity of a channel"));
        words.Expect("of");
        var types = words.Within("{", "}", () => words.List(Type));
        if (types.Sum(type => (long)type.Size) * Math.Max(1, capacity) > InputLimits.Variables)
        {
            throw VariableTable.TooMany(name.Place);
        }

        var fields = types.SelectMany(type => (type as Structure)?.Fields.Leaves.Select(leaf => leaf.Type.Packed) ?? [(Scalar)type])
            .ToList();
        program.Spend(fields.Count, name);
        return capacity >= 0
            ? new ChannelShape(capacity, fields is [var only] ? [only.Unpacked] : fields)
            : throw name.Error(LanguageCodes.EmptyType, "The capacity of a channel cannot be negative.");
    }
}
