using ZkMc.Generation.CSharp;

namespace ZkMc.Generation;

/// <summary>
/// Names the types and the variables. What the spec gives is named first, so that it has the same names with and without a machine.
/// </summary>
internal sealed class Layout
{
    /// <summary>The members that generated classes have or inherit.</summary>
    private static readonly string[] FixedMembers =
        ["Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString", "Step", "Observe", "IsStuck"];

    /// <summary>The other words that the code uses as they stand, and that a type of ours must not hide or be hidden by.</summary>
    private static readonly string[] FixedWords =
    [
        "ArgumentException", "ArgumentNullException", "ArgumentOutOfRangeException", "InvalidOperationException", "ObjectDisposedException",
        "OverflowException", "IDisposable", "TextWriter", "CellOf", "WriteRow", "nameof", "var",
    ];

    private readonly Dictionary<VariableType, Storage> enumOf = [];
    private readonly List<Storage> enums = [];

    /// <param name="statement">Gives the default name, and which variables are observed.</param>
    /// <param name="variables">The observed ones, and then any hidden ones.</param>
    /// <param name="className">Null for the default.</param>
    /// <param name="exposed">The hidden variables that a public method takes, so that their enums are public.</param>
    public Layout(Statement statement, ImmutableArray<Variable> variables, string? className, HashSet<int> exposed)
    {
        (Statement, Types) = (statement, new NameScope(null, [.. FixedMembers, .. FixedWords]));
        var stem = Types.Take(StemOf(className)).TrimStart('@');

        // The compiler warns of a type in small letters, unless it is escaped.
        Class = stem.All(char.IsAsciiLetterLower) ? "@" + stem : Identifiers.Escaped(stem);
        (Observation, Recorder) = (Types.Take(stem + "Observation"), Types.Take(stem + "Recorder"));
        (MemberNames, ParameterNames) = (new NameScope(Types), new NameScope(Types));

        // In the order of their declarations, which is what a reader of the spec expects of parameters.
        var shapes = Shape.In(variables, statement.Observed.Length)
            .OrderBy(shape => variables[shape.Columns[0]].At is { } at ? (at.Line, at.Column) : (int.MaxValue, 0))
            .ToLookup(shape => shape.Columns[0] < statement.Observed.Length);
        foreach (var isObserved in new[] { true, false })
        {
            // Each hidden enum is shared, so the public ones must come first.
            var typed = shapes[isObserved].OrderBy(shape => !isObserved && !shape.Columns.Any(exposed.Contains))
                .ToDictionary(shape => shape, shape => StorageOf(shape, isObserved, variables[shape.Columns[0]]));
            Members = [.. Members, .. shapes[isObserved].Select(shape => Name(shape, typed[shape], isObserved))];
        }

        Storage StorageOf(Shape shape, bool isObserved, Variable first)
        {
            if (first.Type.Kind != TypeKind.Enum)
            {
                return Storage.Of(first.Type, shape.Name, first.At ?? Place);
            }

            if (!isObserved && enumOf.TryGetValue(first.Type, out var shared))
            {
                return shared;
            }

            var (name, isPublic) = (Identifiers.Pascal(shape.Name, "Value"), isObserved || shape.Columns.Any(exposed.Contains));
            enums.Add(Storage.Enum(TypeName(isPublic ? stem + name : name), first.Type, isPublic ? shape.Name : null));
            enumOf.TryAdd(first.Type, enums[^1]);
            return enums[^1];
        }

        Member Name(Shape shape, Storage storage, bool isObserved)
        {
            var camel = Identifiers.Camel(shape.Name, "Value");
            var property = isObserved ? MemberNames.Take(Identifiers.Pascal(shape.Name, "Value")) : null;
            return new Member(
                shape, storage, variables[shape.Columns[0]].IsInput, property, MemberNames.Take("_" + camel), ParameterNames.Take(camel));
        }
    }

    public Statement Statement { get; }

    public SourceSpan Place => new(Statement.File);

    public string Class { get; }

    public string Observation { get; }

    public string Recorder { get; }

    /// <summary>The names that no member, parameter or local may take.</summary>
    public NameScope Types { get; }

    public NameScope MemberNames { get; }

    /// <summary>Holds each member's <see cref="Member.Parameter"/>.</summary>
    public NameScope ParameterNames { get; }

    public ImmutableArray<Member> Members { get; } = [];

    public IReadOnlyList<Storage> Enums => enums;

    public List<Member> Inputs => [.. Members.Where(member => member.IsInput)];

    public List<Member> Outputs => [.. Members.Where(member => member is { IsInput: false, Property: not null })];

    /// <summary>A name for a further type, which no member or parameter has either.</summary>
    public string TypeName(string wanted)
    {
        var name = Types.Take(wanted);
        while (MemberNames.Owns(name) || ParameterNames.Owns(name))
        {
            name = Types.Take(wanted);
        }

        return name;
    }

    private string StemOf(string? given)
    {
        var name = given ?? Identifiers.Pascal(Statement.Name, "Machine");
        if (given is not null && (!Identifiers.IsValid(given) || Types.Has(given)))
        {
            var cause = Types.Has(given) ? "Generated code uses that word for something else." : "Write a C# identifier.";
            throw new InputException(GenerationCodes.BadName, Place, $"'{given}' cannot name the class. {cause}");
        }

        return Types.Has(name) ? name + "Machine" : name;
    }
}
