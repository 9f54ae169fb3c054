namespace ZkMc.Schemes;

/// <summary>The clear part of a commitment. All but the last two fields must equal the verifier's own.</summary>
/// <param name="Scheme">Decides what the shape and the commitment's body mean.</param>
/// <param name="Setup">Null for a scheme that needs none.</param>
/// <param name="Deadlock">As in the spec.</param>
/// <param name="Observed">Sorted by name.</param>
/// <param name="HiddenCount">After padding.</param>
/// <param name="Shape">In the scheme's own encoding.</param>
internal sealed record Header(
    SchemeKind Scheme,
    Digest? Setup,
    DeadlockMode Deadlock,
    ImmutableArray<Variable> Observed,
    int HiddenCount,
    ReadOnlyMemory<byte> Shape)
{
    public int VariableCount => Observed.Length + HiddenCount;

    public static Header Read(ByteReader file)
    {
        var reader = new ByteReader(file.Block(FileLimits.HeaderBytes, "the header's size in bytes"));
        var scheme = (SchemeKind)reader.Choice(SchemeRegistry.All.Length, "the scheme");
        var setup = SchemeRegistry.Of(scheme).NeedsSetup ? reader.Digest() : null;
        var deadlock = (DeadlockMode)reader.Choice(2, "the deadlock mode");
        var observed = reader.List(FileLimits.Variables, "the number of variables", () => new Variable(reader.Name(), ReadType(reader)));
        Container.RequireSorted(observed.Select(variable => variable.Name), "observed variables");
        var hidden = reader.Number(FileLimits.Variables - observed.Length, "the number of hidden variables");
        var header = new Header(scheme, setup, deadlock, observed, hidden, reader.Block());
        reader.End();
        return header;
    }

    /// <summary>
    /// The observed variables, then unbounded ones named hidden0, hidden1, …, with underscores in front if a name is taken.
    /// </summary>
    public ImmutableArray<Variable> Variables()
    {
        var taken = Observed.Select(variable => variable.Name).ToHashSet(StringComparer.Ordinal);
        var variables = Observed.ToBuilder();
        for (var i = 0; i < HiddenCount; i++)
        {
            var name = Text.Invariant($"hidden{i}");
            while (taken.Contains(name))
            {
                name = "_" + name;
            }

            variables.Add(new Variable(name, VariableType.Unbounded));
        }

        return variables.ToImmutable();
    }

    /// <summary>The content of the block that <see cref="Read"/> reads.</summary>
    public byte[] Encode()
    {
        var writer = new ByteWriter();
        writer.Number((int)Scheme);
        if (Setup is not null)
        {
            writer.Digest(Setup);
        }

        writer.Number((int)Deadlock);
        writer.List(Observed, variable =>
        {
            writer.Name(variable.Name);
            WriteType(writer, variable.Type);
        });
        writer.Number(HiddenCount);
        writer.Block(Shape.Span);
        return writer.ToArray();
    }

    private static void WriteType(ByteWriter writer, VariableType type)
    {
        writer.Number((int)type.Kind);
        if (type.Kind == TypeKind.Range)
        {
            writer.Integer(type.Min);
            writer.Integer(type.Max);
        }
        else if (type.Kind == TypeKind.Enum)
        {
            writer.List(type.ValueNames, writer.Name);
        }
    }

    private static VariableType ReadType(ByteReader reader)
    {
        var type = (TypeKind)reader.Choice(4, "a variable's type") switch
        {
            TypeKind.Unbounded => VariableType.Unbounded,
            TypeKind.Range => VariableType.Range(reader.Integer(FileLimits.BoundBytes), reader.Integer(FileLimits.BoundBytes)),
            TypeKind.Bool => VariableType.Bool,
            _ => VariableType.Enum(reader.List(FileLimits.HeaderBytes, "the number of value names", reader.Name)),
        };
        return type.Min <= type.Max ? type : throw RejectedException.Malformed("a variable's type has no values");
    }
}
