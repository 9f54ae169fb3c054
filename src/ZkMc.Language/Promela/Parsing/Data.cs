namespace ZkMc.Language.Promela;

internal abstract record DataType
{
    /// <summary>How many integers it holds.</summary>
    public abstract int Size { get; }
}

/// <param name="Name">As it is declared, such as "byte", "chan" or "mtype:fruit".</param>
/// <param name="Bits">How many of a value's bits it keeps.</param>
/// <param name="IsSigned">Whether the highest of them counts negative.</param>
internal sealed record Scalar(string Name, int Bits, bool IsSigned = false) : DataType
{
    public static Scalar Int { get; } = new("int", 32, IsSigned: true);

    public override int Size => 1;

    public long Min => IsSigned ? -(1L << (Bits - 1)) : 0;

    public long Max => Min + (1L << Bits) - 1;

    public bool IsChannel => Name == "chan";

    /// <summary>Where SPIN's verifier has no bit field, as in an array, a <c>bit</c> or a <c>bool</c> takes a whole byte.</summary>
    public Scalar Unpacked => Bits == 1 ? this with { Bits = 8 } : this;

    /// <summary>In a message of several fields, even an array's element has just its one bit.</summary>
    public Scalar Packed => Name is "bit" or "bool" ? this with { Bits = 1 } : this;

    public long Wrap(long value) => ((value - Min) & (Max - Min)) + Min;
}

internal sealed record ArrayType(DataType Element, int Length) : DataType
{
    public override int Size => Element.Size * Length;
}

/// <summary>A <c>typedef</c>, whose fields are declared as variables are.</summary>
internal sealed record Structure(Scope Fields) : DataType
{
    public override int Size => Fields.Leaves.Count;
}

/// <param name="Capacity">0 for a rendezvous.</param>
/// <param name="Fields">Of a message, with structures written out.</param>
internal sealed record ChannelShape(int Capacity, List<Scalar> Fields);

/// <summary>One integer of a variable.</summary>
/// <param name="Name">Such as "nodes[3].next".</param>
/// <param name="Type">What it can hold.</param>
/// <param name="At">Where it is declared.</param>
/// <param name="Initial">Its first value, if not 0.</param>
/// <param name="Creates">Set if it starts as the number of a new channel.</param>
internal sealed record Leaf(string Name, Scalar Type, Word At, Expression? Initial = null, ChannelShape? Creates = null);

/// <summary>The variables of the model, of a block or of a structure.</summary>
/// <param name="parent">Where other names are looked for.</param>
/// <param name="leaves">Gains the integers. The blocks of one process share theirs.</param>
/// <param name="isLocal">Whether it lies in a process.</param>
internal sealed class Scope(Scope? parent, List<Leaf> leaves, bool isLocal)
{
    public Scope? Parent => parent;

    public List<Leaf> Leaves => leaves;

    public bool IsLocal => isLocal;

    public Dictionary<string, Reference> Variables { get; } = [];

    public IEnumerable<Scope> Outwards()
    {
        for (var scope = this; scope is not null; scope = scope.Parent)
        {
            yield return scope;
        }
    }

    public Reference? Find(string name) => Variables.GetValueOrDefault(name) ?? parent?.Find(name);
}
